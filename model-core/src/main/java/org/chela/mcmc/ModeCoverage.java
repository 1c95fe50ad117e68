package org.chela.mcmc;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chela.diagnostics.Convergence;
import org.chela.mcmc.adapt.SharedTuning;
import org.chela.mcmc.modes.ModePartition;

/**
 * Checks that the draws cover the known modes, which R-hat and the effective sample size cannot.
 *
 * @param parameters the estimated parameters' names
 * @param column gives a parameter's draws by chain and iteration
 */
record ModeCoverage(
    SharedTuning tuning, int chains, List<String> parameters, Function<String, double[][]> column) {

  /** The diagnostics, with a warning for each way in which the draws fall short. */
  Convergence check(Convergence found) {
    Convergence checked = truncatesATail() ? found.doubted(truncatedTail()) : found;
    ModePartition modes = ModePartition.of(tuning.separate(), 0);
    if (IntStream.range(0, Math.min(chains, modes.count()))
        .anyMatch(mode -> sharesARegion(mode) && visitors(modes, mode) == 0)) {
      checked =
          checked.doubted(
              "The chains left a mode that may hold over 1% of the posterior and did not return, so"
                  + " the draws may miss part of it. Ask for more draws or more chains.");
    }
    // The modes beyond the number of chains had none of their own.
    long missed =
        IntStream.range(chains, modes.count())
            .filter(mode -> visitors(modes, mode) < chains)
            .count();
    int unweighed = tuning.partition().withoutChains();
    return missed + unweighed == 0
        ? checked
        : checked.doubted(withoutChains(modes.count() + unweighed, modes.count() - missed));
  }

  private boolean truncatesATail() {
    return tuning
        .partition()
        .truncatesATail(i -> Stream.of(draws(i)).flatMapToDouble(Arrays::stream).toArray());
  }

  private String truncatedTail() {
    return ("Two modes of the posterior overlap in %s, and the chains miss the tail of one, so"
            + " the modes' shares may be wrong. Fix that parameter, or give it a prior or"
            + " narrower bounds.")
        .formatted(
            Arrays.stream(tuning.partition().parameters())
                .mapToObj(parameters::get)
                .collect(joining(" or ")));
  }

  /** Warm-up does not hold a chain in such a mode. */
  private boolean sharesARegion(int mode) {
    return tuning.hasBarriers(tuning.partition().modeOf(tuning.separate().get(mode).point()));
  }

  /** How many chains have a draw close to a mode. */
  private long visitors(ModePartition modes, int mode) {
    double[][][] separating = new double[parameters.size()][][];
    Arrays.stream(modes.parameters()).forEach(i -> separating[i] = draws(i));
    return IntStream.range(0, chains)
        .filter(chain -> modes.isVisited(mode, i -> separating[i][chain]))
        .count();
  }

  /** If there were chains to spare, the modes went without because none could start there. */
  private String withoutChains(int modes, long covered) {
    String advice =
        chains > covered
            ? "The model is undefined right beside the others: compare the optima with jitter."
            : "Set chains to %s or more.".formatted(modes);
    return ("There are %s separate modes that may each hold over 1%% of the posterior, but only %s"
            + " had a chain, so the draws may miss part of it. %s")
        .formatted(modes, covered, advice);
  }

  private double[][] draws(int parameter) {
    return column.apply(parameters.get(parameter));
  }
}
