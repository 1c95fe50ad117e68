package org.chela.gmacs.spec;

import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * One assessment.
 *
 * @param lastPhase parameters of a later phase stay fixed
 * @param quirks those of GMACS's unintended results that are reproduced
 * @param periodSections before 2.20, the rows of gmacs.par, even those that act on nothing
 */
public record Specification(
    Labels labels,
    Dimensions dimensions,
    Observations observations,
    Biology biology,
    Recruitment recruitment,
    List<Fleet> fleets,
    Penalties penalties,
    Management management,
    int lastPhase,
    Set<Quirk> quirks,
    Set<Revision> revisions,
    Map<PeriodSection, List<Declared>> periodSections) {

  /** What only reports need. The units are names: GMACS converts none. */
  public record Labels(
      String stock, String weightUnit, String numbersUnit, Set<Reported> withErrors) {}

  /** What GMACS's own reports can give standard errors for, in the order of the flags. */
  public enum Reported {
    REFERENCE_POINTS,
    RECRUITS,
    BIOMASS,
    MEAN_F,
    UNFISHED_BIOMASS
  }

  public boolean has(Quirk quirk) {
    return quirks.contains(quirk);
  }

  public boolean has(Revision revision) {
    return revisions.contains(revision);
  }

  public Specification peeled(int years) {
    return with(dimensions.peeled(years), observations, quirks, revisions);
  }

  /** With one more year, whose seasons have these shares of M, and the data that include it. */
  public Specification extended(double[] mortalityShares, Observations longer) {
    return with(dimensions.extended(mortalityShares), longer, quirks, revisions);
  }

  public Specification with(Observations replaced) {
    return with(dimensions, replaced, quirks, revisions);
  }

  public Specification with(Set<Quirk> newQuirks, Set<Revision> newRevisions) {
    return with(dimensions, observations, newQuirks, newRevisions);
  }

  private Specification with(
      Dimensions newDimensions,
      Observations newObservations,
      Set<Quirk> newQuirks,
      Set<Revision> newRevisions) {
    return new Specification(
        labels,
        newDimensions,
        newObservations,
        biology,
        recruitment,
        fleets,
        penalties,
        management,
        lastPhase,
        newQuirks,
        newRevisions,
        periodSections);
  }
}
