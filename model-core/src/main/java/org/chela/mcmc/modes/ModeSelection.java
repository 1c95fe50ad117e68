package org.chela.mcmc.modes;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chela.model.RecordedModel;

/**
 * The modes that get chains: the separate ones that may hold over 1% of the posterior, or those of
 * most mass if there are too few chains for all.
 *
 * @param partition the regions of the chosen modes
 * @param chosen the approximation at each of the partition's modes
 * @param separate all separate modes, beginning with the chosen ones
 * @param screened the approximations at all optima that passed the {@link ModeScreen}
 */
public record ModeSelection(
    ModePartition partition,
    List<LaplaceApproximation> chosen,
    List<PosteriorMode> separate,
    List<LaplaceApproximation> screened) {
  /** Weighs the optima, and chooses at most one mode for each chain. */
  public static ModeSelection of(
      RecordedModel model, List<double[]> optima, int chains, int threads, Runnable poll) {
    ModeScreen.Screened screened = ModeScreen.of(model, optima, threads, poll);
    List<LaplaceApproximation> separate = separate(screened.kept());
    List<LaplaceApproximation> chosen = heaviest(separate, chains);
    ModePartition partition =
        ModePartition.of(
            chosen.stream().map(LaplaceApproximation::mode).toList(), screened.unweighed().size());
    List<PosteriorMode> all =
        Stream.concat(chosen.stream(), separate.stream())
            .map(LaplaceApproximation::mode)
            .distinct()
            .toList();
    return new ModeSelection(partition, chosen, all, screened.kept());
  }

  /** Where a mode's chains start in turn: the mode, then the other optima in its region by mass. */
  public List<double[]> startingPoints(int mode) {
    LaplaceApproximation own = chosen.get(mode);
    return Stream.concat(
            Stream.of(own),
            screened.stream()
                .filter(other -> !other.mode().equals(own.mode()))
                .sorted(Comparator.comparing(other -> -other.logMass())))
        .map(each -> each.mode().point())
        .filter(point -> partition.modeOf(point) == mode)
        .toList();
  }

  /**
   * The separate modes, in the order of their first optima. An optimum that is not separate from an
   * earlier one belongs to that one's mode, which takes the larger of their masses.
   */
  private static List<LaplaceApproximation> separate(List<LaplaceApproximation> optima) {
    List<LaplaceApproximation> modes = new ArrayList<>();
    for (LaplaceApproximation optimum : optima) {
      int k = 0;
      while (k < modes.size() && optimum.mode().isSeparateFrom(modes.get(k).mode())) {
        k++;
      }
      if (k == modes.size()) {
        modes.add(optimum);
      } else if (optimum.logMass() > modes.get(k).logMass()) {
        LaplaceApproximation known = modes.get(k);
        modes.set(k, new LaplaceApproximation(known.mode(), known.transform(), optimum.logMass()));
      }
    }
    return modes;
  }

  /** The modes of most mass, up to a limit, in their original order. */
  private static List<LaplaceApproximation> heaviest(List<LaplaceApproximation> modes, int limit) {
    return IntStream.range(0, modes.size())
        .boxed()
        .sorted(Comparator.comparing(k -> -modes.get(k).logMass()))
        .limit(limit)
        .sorted()
        .map(modes::get)
        .toList();
  }
}
