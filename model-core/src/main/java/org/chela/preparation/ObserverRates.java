package org.chela.preparation;

import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * What observers saw, in crab or in pounds, in the form in which each estimator uses it.
 *
 * @param discardsPerLift in the observed pots, as is {@code totalPerLift}
 * @param lnr2 discards per lift over the observed vessels' season landings per lift
 * @param sub2 total catch per lift over those landings per lift, less 1
 * @param ratio discards over retained catch in the observed pots
 */
record ObserverRates(
    double discardsPerLift, double totalPerLift, double lnr2, double sub2, double ratio) {
  static ObserverRates of(double discardsPerLift, double totalPerLift, double landedPerLift) {
    return new ObserverRates(
        discardsPerLift,
        totalPerLift,
        discardsPerLift / landedPerLift,
        totalPerLift / landedPerLift - 1,
        discardsPerLift / (totalPerLift - discardsPerLift));
  }

  static ObserverRates mean(List<ObserverRates> years) {
    return new ObserverRates(
        mean(years, ObserverRates::discardsPerLift),
        mean(years, ObserverRates::totalPerLift),
        mean(years, ObserverRates::lnr2),
        mean(years, ObserverRates::sub2),
        mean(years, ObserverRates::ratio));
  }

  static <T> double mean(List<T> items, ToDoubleFunction<T> value) {
    return items.stream().mapToDouble(value).reduce(0, Double::sum) / items.size();
  }

  /** The discards of a fleet that made these lifts and landed this much. */
  double discards(Discards.RaisingMethod method, double lifts, double landed) {
    return switch (method) {
      case LNR -> lifts * discardsPerLift;
      case LNR2 -> landed * lnr2;
      case SUB -> lifts * totalPerLift - landed;
      case SUB2 -> landed * sub2;
      case RATIO -> landed * ratio;
    };
  }
}
