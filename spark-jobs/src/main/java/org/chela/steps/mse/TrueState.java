package org.chela.steps.mse;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.chela.input.InputException;
import org.chela.model.Parameter;
import org.chela.results.datasets.Datasets;
import org.chela.results.datasets.DrawFile;
import org.chela.results.summary.McmcSummary;
import org.chela.steps.StoredSteps;
import org.chela.steps.posterior.PosteriorKind;
import org.chela.store.Frame;
import org.chela.store.Parquet;
import org.chela.store.Place;

/**
 * The parameters of one replicate's true stock.
 *
 * @param draw its number among the posterior draws; 0 for the fit
 */
record TrueState(int draw, double[] point) {
  private static final double GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

  /**
   * One stored draw for each replicate. Multiples of the golden ratio spread any number of them
   * evenly over the chains, so more replicates leave the earlier ones as they are.
   */
  static List<TrueState> ofDraws(StoredSteps stored, int replicates) {
    McmcSummary.Chains chains =
        stored
            .summary(PosteriorKind.KIND, McmcSummary.class)
            .flatMap(McmcSummary::chains)
            .orElseThrow(
                () ->
                    new InputException(
                        "mse: expected posterior draws, found none; repeat mcmc, or give --true-states fit"));
    int count = chains.chains() * chains.drawsPerChain();
    List<Integer> chosen =
        IntStream.rangeClosed(1, replicates)
            .mapToObj(replicate -> 1 + (int) (count * (replicate * GOLDEN_RATIO % 1)))
            .toList();
    List<String> names = stored.model().estimated().stream().map(Parameter::name).toList();
    Map<Integer, TrueState> states = new HashMap<>();
    for (DrawFile file : DrawFile.all(chains.chains(), chains.drawsPerChain())) {
      int first = file.firstDraw();
      List<Integer> within =
          chosen.stream().filter(draw -> draw >= first && draw < first + file.count()).toList();
      if (within.isEmpty()) {
        continue;
      }
      Place place = Datasets.DRAWS.part(stored.results().place(), file.name());
      if (!place.exists()) {
        throw new InputException(
            place + ": expected the draws that mcmc wrote, found no file; repeat mcmc");
      }
      Frame frame = Parquet.read(place, Set.copyOf(names)::contains);
      within.forEach(
          draw -> states.put(draw, new TrueState(draw, frame.rows(names, draw - first, 1).get(0))));
    }
    return chosen.stream().map(draw -> Objects.requireNonNull(states.get(draw))).toList();
  }
}
