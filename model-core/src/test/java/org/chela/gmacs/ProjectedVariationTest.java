package org.chela.gmacs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.chela.gmacs.LayoutsTest.inLayoutOf;
import static org.chela.gmacs.NewerLayouts.inVersion41;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.commons.rng.simple.RandomSource;
import org.chela.autodiff.Scalar;
import org.chela.autodiff.Vector;
import org.chela.input.Settings;
import org.chela.management.Projection;
import org.chela.management.ProjectionPlan;
import org.chela.model.Forecast;
import org.chela.model.RecordedModel;
import org.junit.jupiter.api.Test;

/**
 * From GMACS 2.20.39, what varies over time goes on through the four projection years, 2009 to
 * 2012.
 */
class ProjectedVariationTest {
  private static final String VERSION = "gmacs-version";
  private static final SimulatedStock STOCK = inLayoutOf(37, SimulatedStock.of());

  /** The groups of the simulated stock, with others for its first and third. */
  private static SimulatedStock withGroups(SimulatedStock stock, String first, String third) {
    return stock.with("block groups", "3  1 2 1  " + first + "  2003 2004 2007 2008  " + third);
  }

  private static SimulatedStock withProjectionYears(
      SimulatedStock stock, String mortality, String growth, String selectivity) {
    return stock
        .with(
            "projection",
            "2012 1 1 0.2 0 1 -1  2001 2008 2001 2008 2005 2008 "
                + mortality
                + " 2008 0 0 "
                + growth
                + " "
                + selectivity
                + " 2008")
        .with("future recruitment", "1 5 2002 2002 1000 0.6 0 -999");
  }

  private static List<Projection.Year> project(Evaluated stock, String... settings) {
    RecordedModel model = new RecordedModel(stock.model()).startingAt(stock.values());
    return ProjectionPlan.of(
            model,
            settings.length == 0 ? Settings.NONE : Settings.of(Map.of(settings[0], settings[1])))
        .newProjector()
        .project(model.start(), RandomSource.SPLIT_MIX_64.create(1L))
        .trajectories()
        .get(0)
        .years();
  }

  @Test
  void aBlockThatEndsInZeroCoversTheLastSurvey() {
    SimulatedStock open = withGroups(STOCK, "2004 2006", "2006 0");
    assertThat(Evaluated.of(open, VERSION, "2.20.39").index(0, 8) / Evaluated.of(open).index(0, 8))
        .isCloseTo(0.95 / 0.9, within(1e-12));
    assertThat(open.model().description().doubts())
        .anyMatch(
            text -> text.contains("changed in 2.20.39") && text.contains("under 2.20.37 and"));
  }

  @Test
  void eachProjectionYearHasADeviation() {
    SimulatedStock open =
        withGroups(STOCK, "2004 2006", "2006 0")
            .with("mean recruitment", "6.7 0 12 0 0 0 1  0 0 0 0 1 3 0.3");
    Evaluated later = Evaluated.of(open, VERSION, "2.20.39");
    assertThat(later.model().parameters()).hasSize(open.model().parameters().size() + 4);
    assertThat(
            later.with("log_rbar_dev[2012]", 0.6).result("Penalties") - later.result("Penalties"))
        .isCloseTo(1.1 * 2 * 2 / 2, within(1e-6));
    assertThat(open.model().description().doubts())
        .anyMatch(text -> text.contains("under 2.20.39"));
  }

  @Test
  void yearlyWeightsRunThroughTheProjectionYears() {
    SimulatedStock byYear = inLayoutOf(37, SimulatedStock.of("weights-by-year"));
    SimulatedStock longer =
        byYear.edit(
            "weights",
            text ->
                text.replace("2.40\n", "2.40\n" + "9 9 9 9 9\n".repeat(4))
                    + "9 9 9 9 9\n".repeat(4));
    assertThat(longer.model().description().facts().get("arithmetic")).contains("2.20.39");
    assertThat(longer.results()).isEqualTo(byYear.results());
  }

  @Test
  void yearsThatNoBlockCoversAddATable() {
    SimulatedStock tables = inLayoutOf(37, SimulatedStock.of("growth-table"));
    SimulatedStock covered =
        withGroups(tables, "2001 2009", "2006 2009").with("growth options", "1 0 0  1 0 1");
    SimulatedStock added = covered.edit("growth tables", text -> text + "0.2 ".repeat(25) + "\n");
    assertThat(added.model().description().facts().get("arithmetic")).contains("2.20.39");
    assertThat(added.results()).isEqualTo(covered.results());
  }

  /** The covariate is 0 but for 2011, and one standardising year leaves it as it is. */
  @Test
  void resampledRecruitsFollowALinkOfTheirMeanIntoTheFuture() {
    SimulatedStock linked =
        withProjectionYears(withGroups(STOCK, "2004 0", "2006 2009"), "2008", "2008", "2008")
            .with("environment", "0 1  2011 2011  1 2011 2")
            .with("treatments", "1 1  1 1 2005 2005")
            .with("mean recruitment", "6.7 0 12 0 0 0 1  0 0 1 1 0 1 0")
            .with("leading extras", "1.5 1 3 0 1 1 -1 0");
    Evaluated stock = Evaluated.of(linked);
    double source = stock.result("recruits[2002]");
    // GMACS takes the logarithm of the coefficient.
    assertThat(project(stock).stream().mapToDouble(Projection.Year::recruits).toArray())
        .containsExactly(new double[] {source, source, source * 1.5 * 1.5, source}, within(1e-9));
  }

  /** M has a block from 2010 on. Biomass is taken after 0.3 of the year's M. */
  @Test
  void aNegativeYearGivesEachProjectedYearItsOwnMortality() {
    SimulatedStock stock = withGroups(STOCK, "2010 0", "2006 2009");
    Evaluated own = Evaluated.of(withProjectionYears(stock, "-2008", "2008", "2008"));
    Evaluated mean =
        Evaluated.of(withProjectionYears(stock, "2008", "2008", "2008"), VERSION, "2.20.39");
    assertThat(own.result("ofl")).isEqualTo(mean.result("ofl"));
    List<Projection.Year> yearly = project(own, "years", "6");
    assertThat(yearly.get(0).biomass())
        .isCloseTo(project(mean).get(0).biomass(), withinPercentage(1e-9));
    assertThat(yearly.get(1).biomass() / project(mean).get(1).biomass())
        .isCloseTo(Math.exp(-0.3 * 0.25 * Math.expm1(0.2)), within(1e-9));
  }

  /**
   * A model whose block starts in 2009 must project as one whose last fitted year is in the block.
   */
  @Test
  void negativeYearsGiveEachProjectedYearItsOwnGrowthAndSelectivity() {
    SimulatedStock stock =
        STOCK
            .with(
                "mortality",
                "0 0 0 0 0 0 0 0 0 0 0 0 0\n".repeat(2) + "0.25 0.05 1 0 0 0 -1\n".repeat(2))
            .with(
                "molting",
                "120 80 180 0 0 0 -1  1 0 0 0 0 0 0\n0.1 0.02 0.5 0 0 0 -1  0 0 0 0 0 0 0\n95 80 180 0 0 0 -1 0")
            .with(
                "pot selectivity",
                "100 60 140 0 0 0 -1  1 0 0 0 0 0 0\n7 1 30 0 0 0 -1  0 0 0 0 0 0 0\n80 60 140 0 0 0 -1 0")
            .with(
                "retention", "102 80 130 0 0 0 -1  0 0 0 0 0 0 0\n4 1 20 0 0 0 -1  0 0 0 0 0 0 0");
    Forecast own =
        forecast(
            withProjectionYears(
                withGroups(stock, "2010 0", "2006 2009"), "2008", "-2008", "-2008"));
    Forecast blocked =
        forecast(
            withProjectionYears(withGroups(stock, "2008 0", "2006 2009"), "2008", "2008", "2008"));
    Function<Forecast, double[]> outcome =
        forecast ->
            Vector.of(
                    List.of(
                        forecast
                            .advance(
                                own.numbers(),
                                own.recruits(2002),
                                new Scalar[] {Scalar.of(0.5)},
                                false)
                            .next()))
                .values();
    assertThat(outcome.apply(own.inYear(2010)))
        .containsExactly(outcome.apply(blocked), within(1e-9));
    assertThat(outcome.apply(own.inYear(2009)))
        .containsExactly(outcome.apply(own))
        .isNotEqualTo(outcome.apply(own.inYear(2010)));
    assertThat(own.inYear(2030)).isSameAs(own.inYear(2012));
  }

  @Test
  void projectionType3FishesAtAMultipleOfFmsyWithoutTheCap() {
    Evaluated stock =
        Evaluated.of(
            inVersion41(
                STOCK
                    .edit("projection", text -> text.replace("2012 1 2 0 0.2", "2012 3 1 1.5"))
                    .with("limits", "1 0 2 1.5 1.8 1000 0")));
    assertThat(project(stock))
        .hasSize(4)
        .allSatisfy(
            year -> assertThat(year.fishing()).isCloseTo(1.5 * stock.result("fmsy"), within(1e-9)));
  }

  @Test
  void resamplingStopsAtTheLastYear() {
    assertThat(
            forecast(STOCK.with("future recruitment", "1 5 2001 2030 1000 0.6 0 -999"))
                .defaults()
                .values())
        .containsEntry("resample-to", "2008");
  }

  private static Forecast forecast(SimulatedStock stock) {
    Evaluated evaluated = Evaluated.of(stock, VERSION, "2.20.39");
    return evaluated.model().forecast(Scalar.each(evaluated.values())).orElseThrow();
  }
}
