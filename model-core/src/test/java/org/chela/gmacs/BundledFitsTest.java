package org.chela.gmacs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import org.chela.fit.Fit;
import org.chela.fit.Fitter;
import org.chela.input.LocalFolder;
import org.chela.input.Settings;
import org.chela.model.RecordedModel;
import org.chela.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Fits of the stocks that the project holds, against GMACS 2.20.32b's fits of the same files. */
class BundledFitsTest {
  private record GmacsEstimate(String name, double estimate, double standardError) {}

  @ParameterizedTest
  @ValueSource(strings = {"base", "tier-4", "terminal-molt", "two-shells-terminal-molt"})
  void aSimulatedStockHasTheFitOfGmacs(String variant) {
    List<String[]> rows =
        SimulatedStock.resource("fits.csv")
            .lines()
            .map(line -> line.split(",", -1))
            .filter(cells -> cells[0].equals(variant))
            .toList();
    assertThat(rows.get(0)[1]).isEqualTo("objective");
    assertFit(
        SimulatedStock.of(variant).recorded(),
        Double.parseDouble(rows.get(0)[2]),
        rows.stream()
            .skip(1)
            .map(
                row ->
                    new GmacsEstimate(
                        row[1], Double.parseDouble(row[2]), Double.parseDouble(row[3])))
            .toList());
  }

  @Test
  void theExampleHasTheFitOfGmacs() {
    LocalFolder example = new LocalFolder(Shared.root().resolve("conf/norton-sound"));
    assertFit(
        new RecordedModel(new GmacsReader().read(example, Settings.NONE)),
        2162.53733315740,
        List.of(
            new GmacsEstimate("bmsy", 4615.04996876, 445.74900811),
            new GmacsEstimate("status", 1.26792084, 0.17989061),
            new GmacsEstimate("ofl", 960.07921172, 139.25799515)));
  }

  private static void assertFit(
      RecordedModel model, double objective, List<GmacsEstimate> expected) {
    Fitter fitter = new Fitter();
    Fit fit = fitter.fit(model);
    assertThat(fit.converged()).as(fit.cause()).isTrue();
    assertThat(fit.objective()).isCloseTo(objective, within(1e-5));
    Map<String, Double> estimates = model.quantities().named(fit.point());
    Map<String, Double> errors = fitter.uncertainty(model, fit.point()).quantityErrors();
    assertThat(expected).extracting(GmacsEstimate::name).contains("ofl");
    for (GmacsEstimate reported : expected) {
      assertThat(estimates.get(reported.name()))
          .as(reported.name())
          .isCloseTo(reported.estimate(), withinPercentage(0.01));
      assertThat(errors.get(reported.name()))
          .as("error of " + reported.name())
          .isCloseTo(reported.standardError(), withinPercentage(0.001));
    }
  }
}
