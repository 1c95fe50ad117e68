package org.chela.management;

import static org.chela.management.HarvestYear.BIOMASS;
import static org.chela.management.HarvestYear.DEAD;
import static org.chela.management.HarvestYear.FIRST_FLEET;
import static org.chela.management.HarvestYear.LEAST_F;
import static org.chela.management.HarvestYear.MOST_EFFORT;
import static org.chela.management.HarvestYear.RETAINED;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.UniformRandomProvider;
import org.chela.autodiff.Replay;
import org.chela.management.Projection.Trajectory;

/** Projects one parameter vector at a time. An instance belongs to one thread. */
public final class Projector {
  private record Replays(Replay limits, Replay year) {}

  private final ProjectionPlan plan;
  private final Replay baselineReplay;
  private final Map<ProjectionPlan.Dynamics, Replays> replays = new HashMap<>();
  private final double[] inputs;
  private final double[] outcome;

  Projector(ProjectionPlan plan) {
    this.plan = plan;
    this.baselineReplay = plan.baseline.newReplay();
    for (ProjectionPlan.Dynamics dynamics : plan.dynamics) {
      replays.computeIfAbsent(
          dynamics, own -> new Replays(own.limits().newReplay(), own.year().newReplay()));
    }
    this.inputs = new double[plan.shape.numbers() + plan.shape.sexes() + plan.shape.fleets()];
    this.outcome = new double[plan.dynamics.get(0).year().outputCount()];
  }

  /** {@code point} holds the estimated parameters. Where the model is undefined, values are NaN. */
  public Projection project(double[] point, UniformRandomProvider random) {
    Baseline baseline = hold(point);
    List<Trajectory> trajectories = new ArrayList<>();
    for (int replicate = 1; replicate <= plan.replicates(); replicate++) {
      FutureRecruits recruits = recruits(baseline, random);
      for (Strategy strategy : plan.strategies()) {
        trajectories.add(follow(strategy, replicate, baseline, recruits));
      }
    }
    return new Projection(baseline.bmsy(), trajectories);
  }

  /** Takes up a parameter vector. */
  Baseline hold(double[] point) {
    double[] values = new double[plan.baseline.outputCount()];
    baselineReplay.run(point, values);
    for (Replays each : replays.values()) {
      each.limits().hold(point);
      each.year().hold(point);
    }
    return Baseline.of(values, plan.shape);
  }

  FutureRecruits recruits(Baseline baseline, UniformRandomProvider random) {
    int windowStart = plan.recruitment.firstYear() - (plan.firstYear() - plan.shape.years());
    return new FutureRecruits(plan.recruitment, baseline, windowStart, plan.years(), random);
  }

  /** A projected year, counted from 0. It holds until the next is begun. */
  HarvestYear begin(int year, double[] numbers, double[] recruits) {
    Replays current = Objects.requireNonNull(replays.get(plan.dynamics.get(year)));
    System.arraycopy(numbers, 0, inputs, 0, numbers.length);
    System.arraycopy(recruits, 0, inputs, numbers.length, recruits.length);
    double[] limits = new double[plan.dynamics.get(year).limits().outputCount()];
    current.limits().run(numbers, limits);
    return new HarvestYear(
        limits,
        fishing -> {
          System.arraycopy(fishing, 0, inputs, inputs.length - fishing.length, fishing.length);
          current.year().run(inputs, outcome);
          return outcome;
        });
  }

  /** The numbers that start the year after one with this outcome. */
  double[] next(double[] result) {
    return Arrays.copyOfRange(result, FIRST_FLEET + plan.fleets().size(), result.length);
  }

  private Trajectory follow(
      Strategy strategy, int replicate, Baseline baseline, FutureRecruits future) {
    List<Projection.Year> years = new ArrayList<>();
    double[] numbers = baseline.numbers();
    double[] biomass = new double[plan.years()];
    double[] firstNominal = {};
    for (int year = 0; year < plan.years(); year++) {
      double[] recruits = future.of(year, biomass);
      HarvestYear stock = begin(year, numbers, recruits);
      double[] nominal = nominalFishing(strategy, baseline, stock.limitFishing());
      firstNominal = year == 0 ? nominal : firstNominal;
      double share = allowedShare(strategy, stock, nominal);
      double[] result = stock.advance(nominal, share);
      biomass[year] = result[BIOMASS];
      years.add(
          new Projection.Year(
              plan.firstYear() + year,
              biomass[year],
              StatUtils.sum(recruits),
              share * StatUtils.sum(nominal),
              result[RETAINED],
              result[DEAD],
              Arrays.copyOfRange(result, FIRST_FLEET, FIRST_FLEET + plan.fleets().size()),
              stock.ofl(),
              plan.abcShare * stock.ofl(),
              plan.abcShare * stock.retainedOfl(),
              stock.stateLimit()));
      numbers = next(result);
    }
    return new Trajectory(strategy, replicate, firstNominal, years);
  }

  private double[] nominalFishing(Strategy strategy, Baseline baseline, double[] atLimit) {
    double[] fishing = new double[plan.shape.fleets()];
    for (int fleet = 0; fleet < fishing.length; fleet++) {
      fishing[fleet] =
          switch (strategy.kind()) {
            case CONSTANT_F -> strategy.level() + LEAST_F;
            case SHARE_OF_CURRENT_F ->
                (strategy.level() + LEAST_F) * baseline.currentFishing()[fleet];
            case SHARE_OF_FMSY -> (strategy.level() + LEAST_F) * baseline.targetFishing()[fleet];
            case FIXED_CATCH -> MOST_EFFORT * baseline.targetFishing()[fleet];
            case OFL, ABC, STATE -> atLimit[fleet];
          };
    }
    return fishing;
  }

  /** The share of the nominal F that the limits leave. Bycatch is never reduced. */
  private double allowedShare(Strategy strategy, HarvestYear stock, double[] nominal) {
    return switch (strategy.kind()) {
      case OFL -> 1;
      case ABC -> stock.shareWithin(nominal, DEAD, plan.abcShare * stock.ofl());
      case STATE -> stock.cappedShare(nominal, plan.abcShare);
      case CONSTANT_F, SHARE_OF_CURRENT_F, SHARE_OF_FMSY ->
          strategy.capped() ? stock.cappedShare(nominal, plan.abcShare) : 1;
      case FIXED_CATCH ->
          Math.min(
              stock.shareWithin(nominal, RETAINED, strategy.level()),
              strategy.capped() ? stock.cappedShare(nominal, plan.abcShare) : 1);
    };
  }
}
