package org.chela.gmacs.reader.dialect;

import java.util.Collections;
import java.util.EnumSet;
import java.util.Set;
import java.util.stream.Stream;
import org.chela.gmacs.spec.Composition;
import org.chela.gmacs.spec.Curve;
import org.chela.gmacs.spec.Dimensions;
import org.chela.gmacs.spec.Management;
import org.chela.gmacs.spec.Observations.CatchRow;
import org.chela.gmacs.spec.Penalties.PenaltyKind;
import org.chela.gmacs.spec.Quirk;
import org.chela.gmacs.spec.Revision;
import org.chela.gmacs.spec.Specification;
import org.chela.gmacs.spec.Variation;

/** Turns a version into the quirks and revisions that the model sees. */
public final class Arithmetic {
  private final Dialect dialect;
  private final Specification spec;
  private final Dimensions dimensions;
  private final Set<Quirk> quirks = EnumSet.allOf(Quirk.class);
  private final Set<Revision> revisions = EnumSet.noneOf(Revision.class);

  private Arithmetic(Dialect dialect, Specification spec) {
    this.dialect = dialect;
    this.spec = spec;
    this.dimensions = spec.dimensions();
  }

  /** {@code spec} has those quirks already that its own options rule out or in. */
  public static Specification apply(Dialect dialect, Specification spec) {
    Arithmetic arithmetic = new Arithmetic(dialect, spec);
    arithmetic.quirks.retainAll(spec.quirks());
    arithmetic.quirks.removeIf(quirk -> !dialect.reproduces(quirk));
    arithmetic.population();
    arithmetic.selectivity();
    arithmetic.likelihoods();
    arithmetic.penalties();
    arithmetic.referencePoints();
    return spec.with(arithmetic.quirks, arithmetic.revisions);
  }

  private void population() {
    boolean twoByTwo = dimensions.shells() == 2 && dimensions.maturities() == 2;
    revise(Revision.IMMATURE_OLD_SHELLS_MOLT, Change.IMMATURE_OLD_SHELLS, twoByTwo);
    revise(Revision.PADDED_LOG_BIOMASS, Change.PADDED_LOG_BIOMASS, false);
    revise(Revision.PADDED_LOG_UNFISHED_BIOMASS, Change.PADDED_LOG_UNFISHED_BIOMASS, false);
    keep(
        Quirk.IMMATURE_SHELLS, !twoByTwo || !revisions.contains(Revision.IMMATURE_OLD_SHELLS_MOLT));
  }

  private void selectivity() {
    boolean plateau =
        spec.fleets().stream()
            .flatMap(fleet -> Stream.concat(fleet.capture().stream(), fleet.retention().stream()))
            .anyMatch(
                curve ->
                    curve instanceof Curve.Own own
                        && own.form() == Curve.Form.DOUBLE_NORMAL_WITH_PLATEAU_SHARE);
    keep(Quirk.PLATEAU_SHARE, plateau && !dialect.has(Change.PLATEAU_SHARE));
    keep(Quirk.PLATEAU_MAXIMUM, plateau && !dialect.has(Change.PLATEAU_MAXIMUM));
  }

  private void likelihoods() {
    keep(
        Quirk.DOUBLED_RECRUITMENT,
        dimensions.sexes() == 2
            && dialect.has(Change.DOUBLED_RECRUITMENT)
            && !dialect.has(Change.SINGLE_RECRUITMENT));
    keep(Quirk.MALE_RECRUITMENT, !dialect.has(Change.BLOCK_GROUPS));
    boolean unusedRows =
        spec.observations().catches().stream()
            .flatMap(series -> series.rows().stream())
            .map(CatchRow::sample)
            .anyMatch(sample -> !dimensions.isFitted(sample.year()));
    keep(Quirk.UNUSED_CATCH_CONSTANTS, dialect.has(Change.UNUSED_CATCH_CONSTANTS, unusedRows));
    revise(Revision.INFORMATIVE_CATCH_ROWS, Change.INFORMATIVE_CATCH_ROWS, false);
    revise(Revision.PADDED_DIRICHLET_MULTINOMIAL, Change.PADDED_DIRICHLET_MULTINOMIAL, false);
    revise(
        Revision.WIDE_MULTINOMIAL_OFFSET,
        Change.WIDE_MULTINOMIAL_OFFSET,
        spec.observations().compositions().stream()
            .anyMatch(
                composition ->
                    composition.likelihood() == Composition.Likelihood.OFFSET_MULTINOMIAL));
    revise(
        Revision.CAPTURE_RATE_IN_COMPOSITIONS,
        Change.CAPTURE_RATES,
        spec.observations().compositions().stream()
            .anyMatch(composition -> composition.mixesCaptureRates(dimensions.sexes())));
  }

  private void penalties() {
    boolean meanF = spec.penalties().weight(PenaltyKind.MEAN_F) != 0;
    revise(Revision.FEMALE_MEAN_F, Change.FEMALE_MEAN_F, meanF && dimensions.sexes() == 2);
    revise(Revision.MEAN_F_IN_ALL_SEASONS, Change.MEAN_F_SEASONS, meanF);
    boolean smoothed = spec.penalties().weight(PenaltyKind.RECRUITMENT_SMOOTHNESS) != 0;
    if (dialect.isSnowCrabBranch(dimensions)
        || dialect.has(Change.RECRUITMENT_SMOOTHNESS, smoothed)) {
      revisions.add(Revision.RECRUITMENT_SMOOTHNESS_TO_THE_END);
    }
    revise(Revision.SMOOTHNESS_BY_PERIOD, Change.BLOCK_GROUPS, false);
    revise(Revision.SEPARATE_MATURATION, Change.MATURATION, false);
  }

  private void referencePoints() {
    Management management = spec.management();
    boolean wanted = management.wanted();
    int tier = management.rule().tier();
    keep(
        Quirk.FORECAST_MORTALITY,
        dialect.has(Change.FORECAST_MORTALITY, wanted)
            && !dialect.has(Change.MENDED_FORECAST_MORTALITY, wanted));
    revise(
        Revision.PROJECTED_MEAN_RECRUITMENT,
        Change.PROJECTED_VARIATION,
        wanted && !spec.recruitment().logMean().variation().equals(Variation.NONE));
    Management.Windows windows = management.referenceWindows();
    boolean unequal = windows.seasons().length() != windows.mortality().length();
    // The early build of 2.01.E gave the published results without this quirk.
    keep(
        Quirk.SEASON_LENGTHS,
        dialect.layout() != Layout.V01_EARLY
            && !dialect.has(Change.MEAN_SEASON_LENGTHS, wanted && unequal));
    revise(Revision.CLOSURE_BY_UNFISHED_STATUS, Change.CLOSURE, wanted);
    revise(
        Revision.GROWTH_YEAR_SEASONS,
        Change.EQUILIBRIUM_SEASONS,
        wanted && windows.growth().last() != dimensions.dataLastYear());
    revise(
        Revision.SHARED_TIER_4_F,
        Change.SHARED_TIER_4_F,
        wanted && tier == 4 && Collections.frequency(management.directed(), true) > 1);
  }

  private void revise(Revision revision, Change change, boolean matters) {
    if (dialect.has(change, matters)) {
      revisions.add(revision);
    }
  }

  private void keep(Quirk quirk, boolean present) {
    if (!present) {
      quirks.remove(quirk);
    }
  }
}
