package org.chela.mcmc.adapt;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.chela.mcmc.algebra.Matrices;
import org.chela.mcmc.modes.JumpLength;
import org.chela.mcmc.modes.JumpTuning;
import org.chela.mcmc.modes.ModePartition;
import org.chela.mcmc.modes.ModeTuning;
import org.chela.mcmc.modes.PosteriorMode;

/**
 * Joins regions whose warm-up draws turn out not to be separate. Laplace's approximation can be far
 * narrower than a mode, and a boundary through probable values bars a way that NUTS would take.
 *
 * @param tuning with the regions that remain
 * @param results with each chain in one of those
 */
record RegionMerging(SharedTuning tuning, List<WindowResult> results) {
  /** A region with fewer draws has too uncertain a spread. */
  private static final int FEWEST_DRAWS = 100;

  /** Joins pairs of regions for as long as any can be joined. */
  RegionMerging merged() {
    List<PosteriorMode> spreads = new ArrayList<>();
    for (int k = 0; k < tuning.partition().count(); k++) {
      if (draws(k).size() < FEWEST_DRAWS) {
        return this;
      }
      spreads.add(spread(draws(k)));
    }
    if (spreads.stream().anyMatch(each -> !(StatUtils.min(each.deviations()) > 0))) {
      // The draws of a stuck chain say nothing of its region.
      return this;
    }
    for (int later = 1; later < spreads.size(); later++) {
      for (int earlier = 0; earlier < later; earlier++) {
        if (!spreads.get(earlier).isSeparateFrom(spreads.get(later))) {
          RegionMerging joined = joined(earlier, later, spreads);
          if (joined.holdsItsChains()) {
            return joined.merged();
          }
        }
      }
    }
    return this;
  }

  /** The draws of a region's chains. */
  WarmupDraws draws(int region) {
    return WarmupDraws.joined(
        results.stream()
            .filter(each -> each.mode() == region)
            .map(each -> each.chain().draws())
            .toList());
  }

  /** The new boundaries follow the spread of the draws. The earlier region's transform is kept. */
  private RegionMerging joined(int earlier, int later, List<PosteriorMode> spreads) {
    List<PosteriorMode> remaining = new ArrayList<>(spreads);
    remaining.set(earlier, spread(WarmupDraws.joined(List.of(draws(earlier), draws(later)))));
    remaining.remove(later);
    List<ModeTuning> modes = new ArrayList<>(tuning.modes());
    modes.remove(later);
    return new RegionMerging(
        tuning.with(
            tuning.window(),
            ModePartition.of(remaining, tuning.partition().withoutChains()),
            modes,
            JumpTuning.even(JumpLength.SHORT, modes.size())),
        results.stream()
            .map(
                each ->
                    each.in(
                        each.mode() == later
                            ? earlier
                            : each.mode() - (each.mode() > later ? 1 : 0)))
            .toList());
  }

  private boolean holdsItsChains() {
    return results.stream()
        .allMatch(each -> tuning.partition().modeOf(each.chain().draws().last()) == each.mode());
  }

  /** The mean and standard deviation of each parameter. */
  private static PosteriorMode spread(WarmupDraws draws) {
    double[] deviations = new double[draws.dimension()];
    for (int i = 0; i < deviations.length; i++) {
      deviations[i] = Math.sqrt(StatUtils.populationVariance(draws.coordinate(i)));
    }
    return new PosteriorMode(Matrices.mean(draws.positions()), deviations);
  }
}
