package org.chela.steps.retro;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.chela.testing.Folders.column;
import static org.chela.testing.Folders.number;
import static org.chela.testing.Folders.summary;
import static org.chela.testing.Folders.toy;
import static org.chela.testing.InProcess.step;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.chela.analysis.Analysis;
import org.chela.fit.Estimate;
import org.chela.fit.Fitter;
import org.chela.model.RecordedModel;
import org.chela.results.Results;
import org.chela.results.review.Review;
import org.chela.results.summary.RetroSummary;
import org.chela.store.Place;
import org.chela.testing.SummaryKeys;
import org.chela.testing.Toy;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The peels, against the closed forms of the {@link Toy}. */
class RetroStepTest {
  @TempDir Path folder;
  private Path out;

  @BeforeEach
  void nameTheResults() {
    out = folder.resolve("out");
  }

  @Test
  void aPeelThatFailsIsOneStatusRow() {
    assertThat(step("retro", toy(folder, ""), out, "peels=7").converged()).isFalse();
    assertThat(column(out, "select peel from {peels} where status = 'failed'")).containsExactly(7);
    // The geometric means of the first 7, 6, ... 2 values, over that of all.
    double rho = (Math.pow(1.6, 1 / 7.0) + 1 + Math.pow(0.8, 0.2) + 1 + 1 + Math.sqrt(0.5)) / 6 - 1;
    assertThat(summary(out).number("retro.mohnsRho")).isCloseTo(rho, within(1e-6));
    assertThat(number(out, "select max(year) from {retro} where peel = 2")).isEqualTo(2006);
  }

  /**
   * One peel's ln(1 + rho) is the mean of 7 normal errors less the mean of all 8, whose sd is
   * 0.2*sqrt(1/7 - 1/8). The tolerances are 3.5 Monte Carlo errors of 400 replicates.
   */
  @Test
  void theNullDistributionIsThatOfTheClosedForm() {
    step("retro", toy(folder, ""), out, "peels=1", "replicates=400");
    double sd = Toy.SD * Math.sqrt(1 / 7.0 - 1 / 8.0);
    SummaryKeys chance = summary(out).part("retro.null");
    assertThat(chance.number("replicates")).isEqualTo(400);
    assertThat(chance.number("q025")).isCloseTo(Math.expm1(-1.96 * sd), within(0.47 * sd));
    assertThat(chance.number("q975")).isCloseTo(Math.expm1(1.96 * sd), within(0.47 * sd));
    // The observed ln(1.6)/7 lies 2.51 sd out, where the two-sided p is 0.012.
    assertThat(chance.number("pValue")).isBetween(0.004, 0.045);
    assertThat(Review.of(new Results(Place.of(out.toString())).summary(), List.of()).cautions())
        .anyMatch(text -> text.contains("more than chance"));
  }

  @Test
  void replicatesAreExtendedAndKept() {
    Path model = toy(folder, "");
    step("retro", model, out, "peels=2", "replicates=5");
    step("retro", model, out, "peels=2", "replicates=12");
    step("retro", model, out, "peels=2");
    step("retro", model, folder.resolve("unbroken"), "peels=2", "replicates=12");
    assertThat(summary(out).part("retro"))
        .isEqualTo(summary(folder.resolve("unbroken")).part("retro"));
    assertThat(number(out, "select count(distinct rho) from {retro_null}")).isEqualTo(12);
  }

  /** Biomass is 100 with a log sd of 0.2/sqrt(8), and the peel's is 1.6^(1/7) times that. */
  @Test
  void theAdjustedBiomassIsSetAgainstItsInterval() {
    step("retro", toy(folder, ""), out, "peels=1");
    SummaryKeys biomass = summary(out).part("retro.adjusted.biomass");
    assertThat(biomass.number("adjusted")).isCloseTo(100 / Math.pow(1.6, 1 / 7.0), within(1e-4));
    assertThat(biomass.number("q05"))
        .isCloseTo(100 * Math.exp(-1.645 * Toy.SD / Math.sqrt(8)), within(0.02));
    assertThat(biomass.flag("outside")).isFalse();
    assertThat(summary(out).number("referencePoints.ofl")).isCloseTo(20, within(1e-5));
  }

  /**
   * In Tier 4 the OFL is proportional to the stock times 1 - exp(-F), with F on the rule's slope.
   */
  @Test
  void theAdjustedOflFollowsTheControlRule() {
    Path conf = Path.of(System.getProperty("chela.root"), "conf");
    RecordedModel model =
        Analysis.read(conf.resolve("norton-sound-21.0.toml").toString())
            .sources(Optional.empty())
            .values()
            .stream()
            .map(source -> source.model(source.digest()))
            .findFirst()
            .orElseThrow();
    Estimate full = Estimate.of(model, new Fitter().fit(model));
    RetroSummary.RhoAdjusted adjusted =
        new RhoAdjustment(model, full, Map.of("ofl", 0.1 * full.quantity("ofl")))
            .at(1)
            .orElseThrow();
    double status = full.quantity("status");
    assertThat(status).isBetween(1.0, 2.0);
    double share = Math.expm1(-0.18 * (status / 2 - 0.1) / 0.9) / Math.expm1(-0.18);
    assertThat(adjusted.status().adjusted()).isCloseTo(status / 2, within(1e-9));
    assertThat(adjusted.ofl().adjusted()).isCloseTo(full.quantity("ofl") * share / 2, within(1e-9));
    assertThat(adjusted.ofl().outside()).contains(true);
    assertThat(adjusted.status().outside()).isEmpty();
  }

  /** A peel's log biomass is normal about the mean of its n values, with an sd of 0.2/sqrt(n). */
  @Test
  void eachPeelHasItsPosteriorAndVerdict() {
    assertThat(step("retro", toy(folder, ""), out, "peels=1", "posterior=true").converged())
        .isTrue();
    double median = 100 * Math.pow(1.6, 1 / 7.0);
    assertThat(number(out, "select q95 from {retro_posterior} where peel = 1 and year = 2007"))
        .isCloseTo(median * Math.exp(1.645 * Toy.SD / Math.sqrt(7)), withinPercentage(1.5));
    SummaryKeys posterior = summary(out).part("retro.posterior");
    double sd = Toy.SD * Math.sqrt(1 / 7.0 + 1 / 8.0);
    assertThat(posterior.number("q05"))
        .isCloseTo(median / 100 * Math.exp(-1.645 * sd) - 1, within(0.025));
    assertThat(posterior.parts("peels").stream().map(peel -> peel.text("verdict")))
        .containsExactly("converged", "converged");
  }

  @Test
  void anOptionThatCannotApplyIsRefused() {
    assertThatThrownBy(() -> step("retro", toy(folder, ""), out, "draws=100"))
        .hasMessageContaining("--draws");
    assertThatThrownBy(() -> step("retro", toy(folder, ""), out, "leave-out=true"))
        .hasMessageContaining("no series to spare");
  }
}
