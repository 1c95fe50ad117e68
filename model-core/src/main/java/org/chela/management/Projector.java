package org.chela.management;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.UniformRandomProvider;
import org.chela.autodiff.Replay;
import org.chela.management.Projection.Trajectory;

/** Projects one parameter vector at a time. An instance belongs to one thread. */
public final class Projector {
  // Places in the outputs of the plan's programs.
  private static final int OFL = 0;
  private static final int RETAINED_OFL = 1;
  private static final int STATE_LIMIT = 2;
  private static final int FIRST_FOFL = 3;
  private static final int BIOMASS = 0;
  private static final int RETAINED = 1;
  private static final int DEAD = 2;
  private static final int FIRST_FLEET = 3;

  /** Keeps catch equations defined where nothing else kills. */
  private static final double LEAST_F = 1e-10;

  /** A fixed catch is chased with up to this multiple of FMSY. */
  private static final double MOST_EFFORT = 20;

  private static final int MOST_TRIALS = 200;

  private record Replays(Replay limits, Replay year) {}

  private final ProjectionPlan plan;
  private final Replay baselineReplay;
  private final Map<ProjectionPlan.Dynamics, Replays> replays = new HashMap<>();
  private final BrentSolver solver = new BrentSolver(1e-9, 1e-12);
  private final double[] limits;
  private final double[] inputs;
  private final double[] outcome;

  /** Those of the year that is being projected. */
  private Replays current;

  Projector(ProjectionPlan plan) {
    this.plan = plan;
    this.baselineReplay = plan.baseline.newReplay();
    for (ProjectionPlan.Dynamics dynamics : plan.dynamics) {
      replays.computeIfAbsent(
          dynamics, own -> new Replays(own.limits().newReplay(), own.year().newReplay()));
    }
    this.current = replaysOf(0);
    this.limits = new double[plan.dynamics.get(0).limits().outputCount()];
    this.inputs = new double[plan.shape.numbers() + plan.shape.sexes() + plan.shape.fleets()];
    this.outcome = new double[plan.dynamics.get(0).year().outputCount()];
  }

  /** {@code point} holds the estimated parameters. Where the model is undefined, values are NaN. */
  public Projection project(double[] point, UniformRandomProvider random) {
    double[] values = new double[plan.baseline.outputCount()];
    baselineReplay.run(point, values);
    Baseline baseline = Baseline.of(values, plan.shape);
    for (Replays each : replays.values()) {
      each.limits().hold(point);
      each.year().hold(point);
    }
    int windowStart = plan.recruitment.firstYear() - (plan.firstYear() - plan.shape.years());
    List<Trajectory> trajectories = new ArrayList<>();
    for (int replicate = 1; replicate <= plan.replicates(); replicate++) {
      FutureRecruits recruits =
          new FutureRecruits(plan.recruitment, baseline, windowStart, plan.years(), random);
      for (Strategy strategy : plan.strategies()) {
        trajectories.add(follow(strategy, replicate, baseline, recruits));
      }
    }
    return new Projection(baseline.bmsy(), trajectories);
  }

  private Trajectory follow(
      Strategy strategy, int replicate, Baseline baseline, FutureRecruits future) {
    List<Projection.Year> years = new ArrayList<>();
    double[] numbers = baseline.numbers();
    double[] biomass = new double[plan.years()];
    double[] firstNominal = {};
    int firstNumber = FIRST_FLEET + plan.fleets().size();
    for (int year = 0; year < plan.years(); year++) {
      double[] recruits = future.of(year, biomass);
      System.arraycopy(numbers, 0, inputs, 0, numbers.length);
      System.arraycopy(recruits, 0, inputs, numbers.length, recruits.length);
      current = replaysOf(year);
      current.limits().run(numbers, limits);
      double[] nominal = nominalFishing(strategy, baseline);
      firstNominal = year == 0 ? nominal : firstNominal;
      double share = allowedShare(strategy, nominal);
      biomass[year] = advance(nominal, share)[BIOMASS];
      years.add(
          new Projection.Year(
              plan.firstYear() + year,
              biomass[year],
              StatUtils.sum(recruits),
              share * StatUtils.sum(nominal),
              outcome[RETAINED],
              outcome[DEAD],
              Arrays.copyOfRange(outcome, FIRST_FLEET, firstNumber),
              limits[OFL],
              plan.abcShare * limits[OFL],
              plan.abcShare * limits[RETAINED_OFL],
              limits[STATE_LIMIT]));
      numbers = Arrays.copyOfRange(outcome, firstNumber, outcome.length);
    }
    return new Trajectory(strategy, replicate, firstNominal, years);
  }

  private Replays replaysOf(int year) {
    return Objects.requireNonNull(replays.get(plan.dynamics.get(year)));
  }

  private double[] nominalFishing(Strategy strategy, Baseline baseline) {
    double[] fishing = new double[plan.shape.fleets()];
    for (int fleet = 0; fleet < fishing.length; fleet++) {
      fishing[fleet] =
          switch (strategy.kind()) {
            case CONSTANT_F -> strategy.level() + LEAST_F;
            case SHARE_OF_CURRENT_F ->
                (strategy.level() + LEAST_F) * baseline.currentFishing()[fleet];
            case SHARE_OF_FMSY -> (strategy.level() + LEAST_F) * baseline.targetFishing()[fleet];
            case FIXED_CATCH -> MOST_EFFORT * baseline.targetFishing()[fleet];
            case OFL, ABC, STATE -> limits[FIRST_FOFL + fleet];
          };
    }
    return fishing;
  }

  /** The share of the nominal F that the limits leave. Bycatch is never reduced. */
  private double allowedShare(Strategy strategy, double[] nominal) {
    return switch (strategy.kind()) {
      case OFL -> 1;
      case ABC -> shareWithin(nominal, DEAD, plan.abcShare * limits[OFL]);
      case STATE -> cappedShare(nominal);
      case CONSTANT_F, SHARE_OF_CURRENT_F, SHARE_OF_FMSY ->
          strategy.capped() ? cappedShare(nominal) : 1;
      case FIXED_CATCH ->
          Math.min(
              shareWithin(nominal, RETAINED, strategy.level()),
              strategy.capped() ? cappedShare(nominal) : 1);
    };
  }

  /** The state's limit binds unless it exceeds the retained part of the ABC. */
  private double cappedShare(double[] nominal) {
    return limits[STATE_LIMIT] <= plan.abcShare * limits[RETAINED_OFL]
        ? shareWithin(nominal, RETAINED, limits[STATE_LIMIT])
        : shareWithin(nominal, DEAD, plan.abcShare * limits[OFL]);
  }

  private double shareWithin(double[] nominal, int kindOfCatch, double limit) {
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

  private double[] advance(double[] nominal, double share) {
    for (int fleet = 0; fleet < nominal.length; fleet++) {
      inputs[inputs.length - nominal.length + fleet] = share * nominal[fleet];
    }
    current.year().run(inputs, outcome);
    return outcome;
  }
}
