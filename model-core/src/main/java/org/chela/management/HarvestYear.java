package org.chela.management;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.chela.autodiff.Scalar;
import org.chela.model.Forecast;

/** One year of one stock: its limits, and what an F does to it. It belongs to one thread. */
final class HarvestYear {
  /** Keeps catch equations defined where nothing else kills. */
  static final double LEAST_F = 1e-10;

  /** A fixed catch is chased with up to this multiple of FMSY. */
  static final double MOST_EFFORT = 20;

  private static final int MOST_TRIALS = 200;

  // Places among the limits, and in an outcome.
  private static final int OFL = 0;
  private static final int RETAINED_OFL = 1;
  private static final int STATE_LIMIT = 2;
  private static final int FIRST_FOFL = 3;
  static final int BIOMASS = 0;
  static final int RETAINED = 1;
  static final int DEAD = 2;
  static final int FIRST_FLEET = 3;

  private final BrentSolver solver = new BrentSolver(1e-9, 1e-12);
  private final double[] limits;
  private final UnaryOperator<double[]> outcomes;

  /** {@code outcomes} goes from each directed fleet's F to the values of {@link #outcome}. */
  HarvestYear(double[] limits, UnaryOperator<double[]> outcomes) {
    this.limits = limits;
    this.outcomes = outcomes;
  }

  /** A year of a forecast at constant parameters. For one use that is quicker than recording. */
  static HarvestYear of(
      Forecast forecast,
      Scalar[] numbers,
      Scalar[] recruits,
      Optional<StateStrategy> state,
      boolean bycatch) {
    return new HarvestYear(
        values(limits(forecast, numbers, state)),
        fishing ->
            values(outcome(forecast.advance(numbers, recruits, Scalar.each(fishing), bycatch))));
  }

  private static double[] values(List<Scalar> constants) {
    return constants.stream().mapToDouble(Scalar::value).toArray();
  }

  /** The OFL, its retained part, the state's limit and each F_OFL. */
  static List<Scalar> limits(Forecast forecast, Scalar[] numbers, Optional<StateStrategy> state) {
    Forecast.Limit limit = forecast.overfishingLimit(numbers);
    Scalar stateLimit =
        state
            .map(strategy -> strategy.limit(forecast.census(numbers), forecast::census))
            .orElse(Scalar.of(Double.NaN));
    List<Scalar> outputs = new ArrayList<>(List.of(limit.total(), limit.retained(), stateLimit));
    outputs.addAll(List.of(limit.fishing()));
    return outputs;
  }

  /** Biomass, the retained and the dead catch, each fleet's dead catch and the next numbers. */
  static List<Scalar> outcome(Forecast.Year year) {
    List<Scalar> outputs =
        new ArrayList<>(
            List.of(year.biomass(), year.retainedCatch(), Scalar.sum(year.deadCatch())));
    outputs.addAll(year.deadCatch());
    outputs.addAll(List.of(year.next()));
    return outputs;
  }

  double ofl() {
    return limits[OFL];
  }

  double retainedOfl() {
    return limits[RETAINED_OFL];
  }

  double stateLimit() {
    return limits[STATE_LIMIT];
  }

  /** Each directed fleet's F_OFL. */
  double[] limitFishing() {
    return Arrays.copyOfRange(limits, FIRST_FOFL, limits.length);
  }

  /** The outcome at a share of the nominal F. The next call may overwrite it. */
  double[] advance(double[] nominal, double share) {
    double[] fishing = new double[nominal.length];
    Arrays.setAll(fishing, fleet -> share * nominal[fleet]);
    return outcomes.apply(fishing);
  }

  /** The state's limit binds unless it exceeds the retained part of the ABC. */
  double cappedShare(double[] nominal, double abcShare) {
    return stateLimit() <= abcShare * retainedOfl()
        ? shareWithin(nominal, RETAINED, stateLimit())
        : shareWithin(nominal, DEAD, abcShare * ofl());
  }

  /** The largest share of the nominal F, up to 1, at which a catch stays within a limit. */
  double shareWithin(double[] nominal, int kindOfCatch, double limit) {
    double excess = advance(nominal, 1)[kindOfCatch] - limit;
    if (!(excess > 0)) {
      return Double.isNaN(excess) ? Double.NaN : 1;
    }
    if (!(advance(nominal, LEAST_F)[kindOfCatch] < limit)) {
      return LEAST_F;
    }
    return solver.solve(
        MOST_TRIALS, share -> advance(nominal, share)[kindOfCatch] - limit, LEAST_F, 1);
  }
}
