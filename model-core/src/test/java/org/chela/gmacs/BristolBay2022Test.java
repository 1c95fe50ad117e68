package org.chela.gmacs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.chela.fit.Fit;
import org.chela.fit.Fitter;
import org.chela.input.LocalFolder;
import org.chela.input.Settings;
import org.chela.model.Model;
import org.chela.model.RecordedModel;
import org.chela.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The 2.01.E layout: three fits against Table 5b of the 2022 Bristol Bay report, as printed. */
class BristolBay2022Test {
  private static Model model(String name, Map<String, String> settings) {
    return new GmacsReader()
        .read(
            new LocalFolder(Shared.path("reference/gmacs/bbrkc-2022/" + name)),
            Settings.of(settings));
  }

  private static double published(String name, String column) {
    List<String> lines =
        ReferenceCase.lines(Shared.path("reference/gmacs/bbrkc-2022/expected.csv"));
    String row =
        lines.stream().filter(line -> line.startsWith(name + ",")).findFirst().orElseThrow();
    return Double.parseDouble(
        row.split(",", -1)[List.of(lines.get(0).split(",", -1)).indexOf(column)]);
  }

  @ParameterizedTest
  @ValueSource(strings = {"21.1b", "22.0", "22.0a"})
  void fitGivesThePublishedFigures(String name) {
    RecordedModel model = new RecordedModel(model(name, Map.of()));
    Fit fit = new Fitter(1, () -> {}).fit(model);
    Map<String, Double> results = model.quantities().named(fit.point());
    assertThat(fit.converged()).isTrue();
    assertThat(model.estimated()).hasSize((int) published(name, "estimated_parameters"));
    assertThat(fit.objective()).isCloseTo(published(name, "objective"), within(0.005));
    Map.of("bmsy", "bmsy_t", "ofl", "ofl_t", "abc", "abc_t")
        .forEach(
            (ours, theirs) ->
                assertThat(results.get(ours))
                    .as(ours)
                    .isCloseTo(published(name, theirs), within(0.005)));
    assertThat(results.get("mmb_projected"))
        .isCloseTo(published(name, "mmb_t"), withinPercentage(0.01));
    assertThat(model.named(fit.point()).get("q[1]"))
        .isCloseTo(published(name, "nmfs_q"), within(1e-3));
    assertThat(results.get("fmsy")).isCloseTo(published(name, "f35"), within(5e-4));
    assertThat(results.get("fofl")).isCloseTo(published(name, "f_ofl"), within(5e-4));
    if (name.equals("21.1b")) {
      // Table 9a, in million crab. The control file does not say which males are legal.
      assertThat(results.get("mature_males[2022]") / 1e6).isCloseTo(8.658, within(5e-4));
      assertThat(results.get("mature_females[2022]") / 1e6).isCloseTo(10.201, within(5e-4));
      assertThat(results).doesNotContainKey("legal_males[2022]");
    }
  }

  /** At the start, every residual is the bias correction but the first, which also has Rbar/R0. */
  @Test
  void firstResidualIsAboutUnfishedRecruitmentUnlessMended() {
    ToDoubleFunction<String> cost =
        arithmetic -> {
          Model model = model("21.1b", Map.of("arithmetic", arithmetic));
          return new Evaluated(model, SimulatedStock.starts(model))
              .with("log_r0", 15.5)
              .result("Stock_recruitment");
        };
    double sd = StrictMath.exp(-0.10536);
    assertThat(cost.applyAsDouble("gmacs") - cost.applyAsDouble("male-recruitment"))
        .isCloseTo(
            Evaluated.normal(1 + sd * sd / 2, sd) - Evaluated.normal(sd * sd / 2, sd),
            within(1e-9));
  }
}
