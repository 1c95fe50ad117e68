package org.chela.gmacs.spec;

import java.util.List;

/** Tag recaptures or molt increments. A peel keeps them all. */
public record GrowthData(
    List<Recapture> recaptures,
    double tagEmphasis,
    List<ObservedIncrement> increments,
    IncrementLikelihood likelihood,
    IncrementUse use) {

  /** {@code period} numbers the growth matrices by first appearance, from 0. */
  public record Recapture(
      int sex,
      int releaseClass,
      int recaptureClass,
      int yearsAtLiberty,
      int period,
      int fleet,
      int year,
      int count) {
    public Recapture observing(int newClass, int newCount) {
      return new Recapture(
          sex, releaseClass, newClass, yearsAtLiberty, period, fleet, year, newCount);
    }
  }

  public record ObservedIncrement(int sex, double size, double increment, double cv) {}

  /** The distribution of an increment about its mean. */
  public enum IncrementLikelihood {
    LOGNORMAL,
    GAMMA
  }

  /** Where increments enter the objective; it differs between versions. */
  public enum IncrementUse {
    NOWHERE,
    AS_TAGGING,
    OWN_TERM
  }

  public GrowthData with(
      List<Recapture> newRecaptures, double newTagEmphasis, List<ObservedIncrement> newIncrements) {
    return new GrowthData(newRecaptures, newTagEmphasis, newIncrements, likelihood, use);
  }
}
