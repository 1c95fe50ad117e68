package org.chela.datalimited;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.chela.checks.Warnings;
import org.chela.fit.Estimate;
import org.chela.fit.Fitter;
import org.chela.input.Folder;
import org.chela.input.InputFile;
import org.chela.input.LocalFolder;
import org.chela.input.MemoryFolder;
import org.chela.input.Settings;
import org.chela.model.Model;
import org.chela.model.ModelReader;
import org.chela.model.RecordedModel;
import org.chela.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Published figures are from Jackson and Daly's 2023 Pribilof golden king crab assessment. */
class DataLimitedTest {
  private static final Folder PRIBILOF =
      new LocalFolder(Shared.root().resolve("conf/pribilof-2023"));
  private static final String HEADER =
      "year,retained_t,bycatch_ratio,crab_bycatch_t,groundfish_bycatch_t\n";

  @Test
  void averageCatchMatchesTheReport() {
    Model model = read("average-catch", PRIBILOF, "");
    SummaryStatistics draws = bootstrap(model);

    assertThat(quantities(model).get("ofl")).isCloseTo(94.7, within(0.05));
    assertThat(quantities(model).get("abc")).isCloseTo(71.1, within(0.05));
    assertThat(draws.getMean()).isCloseTo(94.7, within(0.7));
    assertThat(draws.getStandardDeviation() / draws.getMean()).isCloseTo(0.26, within(0.02));
    assertThat(model.description().doubts()).hasSize(2).allMatch(d -> d.contains("confidential"));
  }

  /** The mean of two draws from {10, 30} has variance 50; the 2% is four standard errors. */
  @Test
  void knownValuesGetThePlainBootstrap() {
    Model model = read("average-catch", series("1993/94,10,0.5,1,NA\n1994/95,30,,,2\n"), "");

    assertThat(quantities(model).get("ofl")).isEqualTo(1.5 * 20 + 1 + 2);
    assertThat(bootstrap(model).getStandardDeviation())
        .isCloseTo(1.5 * Math.sqrt(50), withinPercentage(2));
    assertThat(model.description().doubts()).isEmpty();
  }

  @Test
  void confidentialValuesNeedASummaryOfTheSameYears() {
    Folder alone = series("1993,CF,0,0,0\n1994,30,,,\n");
    Folder stale =
        new MemoryFolder(
            "stale",
            List.of(alone.require("tier5_series.csv"), PRIBILOF.require("tier5_summaries.csv")));

    assertThatThrownBy(() -> read("average-catch", alone, ""))
        .hasMessageContainingAll("tier5_series.csv, line 2: column retained_t", "tier5_summaries");
    assertThatThrownBy(() -> read("average-catch", stale, ""))
        .hasMessageContaining("tier5_summaries.csv, line 2: column n: expected 2");
  }

  @ParameterizedTest
  @CsvSource({"0.18, 93.1", "0.22, 113.7"})
  void exploitationRateMatchesTheReport(String rate, double limit) {
    Model model = read("exploitation-rate", PRIBILOF, "exploitation-rate=" + rate);

    assertThat(quantities(model).get("ofl")).isCloseTo(limit, within(0.05));
    assertThat(bootstrap(model).getMean()).isCloseTo(limit, withinPercentage(0.5));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "name=23.0                              | 2.55 | 0.101 | 507 | 584 | 85.9 | 100.4",
        "replace-cv=2002,0.4                    | 2.37 | 0.052 | 524 | 550 | 75.7 | 86.4",
        "first-year=2008                        | 1.21 | 0     | 576 | 576 | 75.6 | 86.3",
        "first-year=2008 log-sigma-penalty=-1.5 | 1.68 | 0.166 | 573 | 633 | 91.9 | 104.9",
        "first-year=2008 log-sigma-prior=-2.3,1 | 2.27 | 0.081 | 576 | 597 | 81.3 | 92.8"
      })
  void randomWalksMatchTheReport(
      String settings,
      double objective,
      double sigma,
      double target,
      double biomass,
      double lowLimit,
      double highLimit) {
    Map.of(0.18, lowLimit, 0.22, highLimit)
        .forEach(
            (mortality, limit) -> {
              RecordedModel model = walk(settings + " natural-mortality=" + mortality);
              Estimate fit = Estimate.of(model, new Fitter().fit(model));

              assertThat(fit.fit().converged()).as(fit.fit().cause()).isTrue();
              assertThat(fit.fit().objective()).isCloseTo(objective, within(0.04));
              assertThat(fit.quantities().getOrDefault("sigma", fit.fit().point()[0]))
                  .isCloseTo(sigma, within(0.004));
              assertThat(fit.quantity("bmsy")).isCloseTo(target, withinPercentage(1.5));
              assertThat(fit.quantity("mmb[2016]")).isCloseTo(biomass, withinPercentage(1.5));
              assertThat(fit.quantity("ofl")).isCloseTo(limit, withinPercentage(1.5));
            });
  }

  /** Given sigma, the states' covariance is the inverse of their tridiagonal precision. */
  @Test
  void innovationsGiveTheStatesTheirExactCovariance() {
    RecordedModel model = walk("natural-mortality=0.22");
    double[] point = model.start();
    int years = point.length - 1;
    RealMatrix precision = MatrixUtils.createRealMatrix(years, years);
    for (int i = 1; i < years; i++) {
      double step = 1 / (point[0] * point[0]);
      precision.addToEntry(i, i, step);
      precision.addToEntry(i - 1, i - 1, step);
      precision.addToEntry(i, i - 1, -step);
      precision.addToEntry(i - 1, i, -step);
    }
    for (Survey survey : Survey.read(PRIBILOF, Settings.NONE, new Warnings())) {
      precision.addToEntry(survey.year() - 2002, survey.year() - 2002, 1 / survey.variance());
    }
    double[] biomass = model.quantities().evaluate(point);
    RealMatrix factor =
        MatrixUtils.createRealMatrix(model.quantities().jacobian(point))
            .getSubMatrix(0, years - 1, 1, years);
    for (int i = 0; i < years; i++) {
      factor.setRowVector(i, factor.getRowVector(i).mapDivide(biomass[i]));
    }

    assertThat(
            factor.multiply(factor.transpose()).subtract(MatrixUtils.inverse(precision)).getNorm())
        .isLessThan(1e-12);
  }

  @Test
  void aPeelCarriesTheWalkPastItsLastSurvey() {
    Model model = walk("natural-mortality=0.22").model();
    Map<String, Double> peeled = quantities(model.peel(1));

    assertThat(peeled.get("mmb[2015]")).isEqualTo(peeled.get("mmb[2012]"));
    assertThat(peeled).doesNotContainKey("mmb[2016]");
    assertThat(model.peel(1).description().doubts())
        .anyMatch(text -> text.matches("this peel takes BMSY from \\d+-2012 instead of \\d+-2016"));
    assertThatThrownBy(() -> model.peel(13)).hasMessageContaining("at most 12");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "name=x | natural-mortality: expected a rate",
        "natural-mortalty=0.2 | did you mean natural-mortality?",
        "natural-mortality=0.2 replace-cv=2003,0.4 | replace-cv: expected pairs",
        "natural-mortality=0.2 first-year=2016 | at least two surveys from 2016"
      })
  void badSettingsAreRefused(String settings, String message) {
    assertThatThrownBy(() -> walk(settings)).hasMessageContaining(message);
  }

  private static RecordedModel walk(String settings) {
    return new RecordedModel(read("random-walk", PRIBILOF, settings));
  }

  private static Folder series(String rows) {
    return new MemoryFolder("test", List.of(InputFile.ofText("tier5_series.csv", HEADER + rows)));
  }

  private static Model read(String kind, Folder folder, String settings) {
    Map<String, String> values = new HashMap<>();
    for (String setting : settings.split(" ", -1)) {
      int equals = setting.indexOf('=');
      if (equals > 0) {
        values.put(setting.substring(0, equals), setting.substring(equals + 1));
      }
    }
    return ModelReader.of(kind).read(folder, Settings.of(values));
  }

  private static Map<String, Double> quantities(Model model) {
    RecordedModel recorded = new RecordedModel(model);
    return recorded.quantities().named(recorded.start());
  }

  private static SummaryStatistics bootstrap(Model model) {
    UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(1L);
    Model.Bootstrap bootstrap = model.bootstrap().orElseThrow();
    SummaryStatistics draws = new SummaryStatistics();
    for (int i = 0; i < 20_000; i++) {
      draws.addValue(bootstrap.draw(random).get("ofl"));
    }
    return draws;
  }
}
