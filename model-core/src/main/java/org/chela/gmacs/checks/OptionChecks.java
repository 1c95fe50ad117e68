package org.chela.gmacs.checks;

import java.util.List;
import java.util.stream.IntStream;
import org.chela.checks.Warnings;
import org.chela.gmacs.likelihood.IncrementFit;
import org.chela.gmacs.spec.Curve;
import org.chela.gmacs.spec.Dimensions;
import org.chela.gmacs.spec.Growth;
import org.chela.gmacs.spec.Growth.Probability.ProbabilityForm;
import org.chela.gmacs.spec.GrowthData;
import org.chela.gmacs.spec.GrowthData.IncrementUse;
import org.chela.gmacs.spec.Observations.CatchRow;
import org.chela.gmacs.spec.Observations.CatchSeries;
import org.chela.gmacs.spec.Observations.Fate;
import org.chela.gmacs.spec.Specification;

/** Looks for options of the control file that are at odds with the data or with each other. */
record OptionChecks(Specification spec, LocatedWarnings findings) {
  void check() {
    findUnfittedIncrements();
    findIgnoredMolting();
    findImpossibleCatches();
    if (spec.observations().effortSetsF()) {
      findUncalibratedEffort();
    }
  }

  private void findUncalibratedEffort() {
    int number = 0;
    for (CatchSeries series : spec.observations().catches()) {
      number++;
      List<CatchRow> rows =
          series.rows().stream()
              .filter(row -> spec.dimensions().isFitted(row.sample().year()))
              .toList();
      for (int sex = 0; sex < spec.dimensions().sexes(); sex++) {
        int ofSex = sex;
        if (rows.stream().anyMatch(CatchRow::hasEffortAlone)
            && rows.stream()
                .noneMatch(
                    row ->
                        row.calibratesEffort()
                            && row.effort() > 0
                            && row.sample().sexes().includes(ofSex))) {
          findings.add(
              "catch frame "
                  + number
                  + " averages no row with effort for "
                  + Dimensions.sexName(sex)
                  + "s, so its rows with effort alone set their F to 0, as in GMACS, unless a later frame sets it again");
        }
      }
    }
  }

  private void findUnfittedIncrements() {
    GrowthData growth = spec.observations().growth();
    boolean unfitted =
        growth.increments().stream()
            .map(
                record ->
                    spec.biology()
                        .growth()
                        .get(spec.biology().femalesGrowAsMales() ? Dimensions.MALE : record.sex()))
            .anyMatch(sex -> !IncrementFit.applies(growth, sex.increment()));
    if (unfitted && growth.use() != IncrementUse.NOWHERE) {
      findings.add(
          "the molt increments are not fitted: GMACS has no such likelihood for this increment model");
    }
  }

  /** A control file that moves past 2.20.28 must have its curve types 5 and 6 exchanged. */
  private void findImpossibleCatches() {
    List<String> fleets =
        spec.observations().catches().stream()
            .flatMap(series -> series.rows().stream())
            .filter(row -> row.observed() > 0 && isImpossible(row))
            .map(row -> spec.fleets().get(row.sample().fleet()).name())
            .distinct()
            .toList();
    if (!fleets.isEmpty()) {
      findings.add(
          "a flat retention curve rules out the recorded catch of "
              + Warnings.some(fleets)
              + "; curve types 5 and 6 changed places in 2.20.29");
    }
  }

  private boolean isImpossible(CatchRow row) {
    Curve.Form excluding = row.fate() == Fate.RETAINED ? Curve.Form.ZERO : Curve.Form.ONE;
    List<Curve> retention = spec.fleets().get(row.sample().fleet()).retention();
    return row.fate() != Fate.TOTAL
        && IntStream.range(0, retention.size())
            .filter(row.sample().sexes()::includes)
            .allMatch(
                sex -> retention.get(sex) instanceof Curve.Own own && own.form() == excluding);
  }

  private void findIgnoredMolting() {
    List<Growth> sexes = spec.biology().growth();
    if (spec.biology().femalesGrowAsMales()
        && sexes.size() == 2
        && sexes.get(Dimensions.FEMALE).molting().form() == ProbabilityForm.CERTAIN
        && sexes.get(Dimensions.MALE).molting().form() != ProbabilityForm.CERTAIN) {
      findings.add(
          "females molt as males do in every year, as documented; under their molt type 1, GMACS 2.20.32b copies only the last year, so its results differ");
    }
  }
}
