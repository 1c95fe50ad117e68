package org.chela.model;

import java.util.List;
import java.util.Optional;
import org.chela.autodiff.Scalar;
import org.chela.input.Settings;

/**
 * A stock's dynamics after its last fitted year, at one parameter vector. {@code numbers} is the
 * population at the start of a year, in an order of the model's choosing; {@code recruits} is by
 * sex; {@code fishing} is the fully selected F of each directed fleet.
 */
public interface Forecast {
  /** The projection that the model's own files ask for, in the keys of a projection table. */
  Settings defaults();

  /** The fleets of {@link Year#deadCatch}. */
  List<String> fleets();

  /** The numbers at the start of the first projected year. */
  Scalar[] numbers();

  /** The recruits of a fitted year. */
  Scalar[] recruits(int year);

  /** The recent mean F of each directed fleet. */
  Scalar[] currentFishing();

  /** Each directed fleet's F at the MSY proxy. */
  Scalar[] targetFishing();

  /** The male share of future recruits. */
  Scalar maleShare();

  /**
   * The dynamics of one projected year. Years that share their dynamics should return the same
   * object, since a projection records each object once.
   */
  default Forecast inYear(int year) {
    return this;
  }

  /**
   * The log of mean recruitment in a fitted or projected year, up to a constant. Recruits that are
   * taken from one year for another are scaled by the change in it.
   */
  default Scalar logRecruitmentLevel(int year) {
    return Scalar.ZERO;
  }

  /** One year; with {@code bycatch} the other fleets fish at their recent mean. */
  Year advance(Scalar[] numbers, Scalar[] recruits, Scalar[] fishing, boolean bycatch);

  /** The control rule, applied to a year that starts with these numbers. */
  Limit overfishingLimit(Scalar[] numbers);

  /** The steady state that one recruit a year (sexes together) sustains, bycatch included. */
  Year perRecruit(Scalar[] fishing);

  /** The numbers and weights by size that the state's harvest strategies look at. */
  Census census(Scalar[] numbers);

  /** {@link #census} at the start of a fitted year. */
  Census census(int year);

  /**
   * One year's outcome.
   *
   * @param next the numbers that start the following year
   * @param biomass the year's mature male biomass
   * @param retainedCatch the weight that is retained
   * @param deadCatch the weight killed by each of {@link Forecast#fleets()}, discards included
   */
  record Year(Scalar[] next, Scalar biomass, Scalar retainedCatch, List<Scalar> deadCatch) {}

  /**
   * The control rule's result for one year.
   *
   * @param total the OFL, as a weight of dead catch
   * @param retained its retained part
   * @param fishing the F_OFL of each directed fleet
   */
  record Limit(Scalar total, Scalar retained, Scalar[] fishing) {}

  /**
   * The population by size and sex.
   *
   * @param sizes the class midpoints, in mm
   * @param males the male crab
   * @param females the female crab, if the model has them
   */
  record Census(double[] sizes, Sex males, Optional<Sex> females) {}

  /**
   * One sex, by size class.
   *
   * @param mature the numbers of mature crab
   * @param legal the numbers of legal crab
   * @param weights the weight of one crab
   */
  record Sex(List<Scalar> mature, List<Scalar> legal, double[] weights) {}
}
