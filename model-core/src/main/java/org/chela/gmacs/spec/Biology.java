package org.chela.gmacs.spec;

import java.util.List;
import java.util.OptionalInt;

/**
 * Weight, maturity, growth and natural mortality.
 *
 * @param weights by sex and maturity state, then year from the first, then class
 * @param mature by sex and class: the input maturity ogive
 * @param functionalMaturity with two states, whether the ogive also applies to mature crab
 * @param maturesByPremoltSize whether the chance of maturing is that of the class before the molt
 * @param spawningWeights by sex: its share in spawning biomass
 * @param growth by sex, as declared
 * @param femalesGrowAsMales whether females take the males' growth and molting instead
 * @param mortality by sex and maturity state
 * @param equilibriumYears the length of the run that stands for an equilibrium
 */
public record Biology(
    double[][][] weights,
    double[][] mature,
    double[][] legal,
    boolean functionalMaturity,
    boolean terminalMolt,
    boolean maturesByPremoltSize,
    double[] spawningWeights,
    List<Growth> growth,
    boolean femalesGrowAsMales,
    List<Mortality> mortality,
    int equilibriumYears) {

  /** The natural mortality of one sex and maturity state. */
  public sealed interface Mortality {}

  /** All as in an earlier state. */
  public record MirroredMortality(int source) implements Mortality {}

  /**
   * A rate with its own parameters.
   *
   * @param relativeTo the earlier state of whose base rate this is a log multiple
   * @param knots years of a spline of log offsets {@code knotValues}
   * @param variesLike the earlier state whose changes over time are copied
   */
  public record OwnMortality(
      Varying rate,
      OptionalInt relativeTo,
      List<SizeStep> steps,
      List<Declared> knots,
      List<Declared> knotValues,
      OptionalInt variesLike)
      implements Mortality {}

  /**
   * A new level from {@code firstClass} upward.
   *
   * @param multiplies whether the value is a multiple of the base rate, as before 2.20
   */
  public record SizeStep(int firstClass, Declared value, boolean multiplies) {}
}
