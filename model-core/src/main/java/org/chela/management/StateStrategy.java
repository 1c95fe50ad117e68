package org.chela.management;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.chela.autodiff.Scalar;
import org.chela.autodiff.Vector;
import org.chela.input.InputException;
import org.chela.input.Settings;
import org.chela.model.Description;
import org.chela.model.Forecast.Census;
import org.chela.model.Forecast.Sex;

/** A State of Alaska harvest strategy: the most that may be retained, in the model's unit. */
sealed interface StateStrategy {
  List<String> KEYS =
      List.of("state-strategy", "state-weights", "pounds-per-unit", "crab-per-unit");

  /** From the stock at the start of a year, and of each {@code fitted} year. */
  Scalar limit(Census census, IntFunction<Census> fitted);

  static Optional<StateStrategy> of(Settings settings, Description model) {
    return switch (settings.choice(
        "state-strategy", List.of("none", "st-matthew", "bristol-bay", "norton-sound"))) {
      case "st-matthew" -> Optional.of(StMatthew.of(settings, model));
      case "bristol-bay" ->
          Optional.of(
              new BristolBay(
                  millionPounds(settings),
                  1e6 / unit(settings, "crab-per-unit", "crab in one unit of abundance")));
      case "norton-sound" -> Optional.of(new NortonSound(millionPounds(settings)));
      default -> Optional.empty();
    };
  }

  /** A model's units are labels, often wrong ones, so a threshold needs them stated. */
  private static double unit(Settings settings, String key, String meaning) {
    double value = settings.number(key, 0);
    if (value <= 0) {
      throw settings.invalid(key, "the " + meaning + ", which this state strategy needs");
    }
    return value;
  }

  private static double millionPounds(Settings settings) {
    return 1e6 / unit(settings, "pounds-per-unit", "pounds in one unit of biomass");
  }

  private static Scalar weight(List<Scalar> numbers, Sex sex) {
    return Vector.of(numbers).dot(Vector.of(sex.weights()));
  }

  /** {@code below} under the threshold, and {@code from} at it and above. */
  private static Scalar step(Scalar value, double threshold, double below, Scalar from) {
    return Scalar.of(threshold).minus(value).ifPositive(Scalar.of(below), from);
  }

  /**
   * Closed below half the 1982-2012 mean of mature males; then up to 10% of them, in proportion to
   * their abundance, and at most 25% of legal males.
   */
  record StMatthew(int firstYear, int lastYear, double matureWeight, double legalWeight)
      implements StateStrategy {
    private static StMatthew of(Settings settings, Description model) {
      List<Double> weights = settings.numbers("state-weights", List.of());
      if (weights.size() != 2) {
        throw settings.invalid("state-weights", "the mean weights of a mature and of a legal male");
      }
      int first = Math.max(1982, model.firstYear());
      int last = Math.min(2012, model.lastYear());
      if (first > last) {
        throw settings.invalid("state-strategy", "a model with years in 1982-2012 for st-matthew");
      }
      return new StMatthew(first, last, weights.get(0), weights.get(1));
    }

    @Override
    public Scalar limit(Census census, IntFunction<Census> fitted) {
      List<Scalar> past = new ArrayList<>();
      for (int year = firstYear; year <= lastYear; year++) {
        past.addAll(fitted.apply(year).males().mature());
      }
      Scalar mature = Scalar.sum(census.males().mature());
      Scalar ratio = mature.dividedBy(Scalar.sum(past)).times(lastYear - firstYear + 1);
      Scalar harvest =
          step(ratio, 0.5, 0, ratio.min(Scalar.ONE).times(mature).times(0.1 * matureWeight));
      return harvest.min(Scalar.sum(census.males().legal()).times(0.25 * legalWeight));
    }
  }

  /**
   * Closed below 8.4 million mature females or 14.5 million lb of effective spawning biomass; then
   * 10%, 12.5% or 15% of mature males, and at most half the legal males, at their mean weight.
   */
  record BristolBay(double millionPounds, double millionCrab) implements StateStrategy {
    @Override
    public Scalar limit(Census census, IntFunction<Census> fitted) {
      Sex males = census.males();
      Sex females =
          census
              .females()
              .orElseThrow(
                  () ->
                      new InputException(
                          "state-strategy: expected a model with females for bristol-bay, found one sex"));
      Scalar matureFemales = Scalar.sum(females.mature());
      Scalar effective =
          BristolBayCrab.effectiveSpawningBiomass(census.sizes(), males, females)
              .dividedBy(millionPounds);
      Scalar rate =
          step(
              effective,
              14.5,
              0,
              step(effective, 34.75, 0.1, step(effective, 55, 0.125, Scalar.of(0.15))));
      Scalar openRate = step(matureFemales, 8.4 * millionCrab, 0, rate);
      Vector legal = BristolBayCrab.legalMales(census.sizes(), males);
      Scalar shareOfLegal =
          openRate.times(Scalar.sum(males.mature())).dividedBy(legal.sum()).min(Scalar.of(0.5));
      return weight(legal.elements(), males).times(shareOfLegal);
    }
  }

  /** The guideline harvest level since 2012: 0, 7%, 13% or 15% of legal male biomass. */
  record NortonSound(double millionPounds) implements StateStrategy {
    @Override
    public Scalar limit(Census census, IntFunction<Census> fitted) {
      Scalar legal = weight(census.males().legal(), census.males());
      Scalar pounds = legal.dividedBy(millionPounds);
      return legal.times(
          step(pounds, 1.25, 0, step(pounds, 2, 0.07, step(pounds, 3, 0.13, Scalar.of(0.15)))));
    }
  }
}
