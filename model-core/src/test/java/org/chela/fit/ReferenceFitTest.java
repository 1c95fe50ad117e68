package org.chela.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.chela.gmacs.ReferenceCase;
import org.chela.model.Quantities;
import org.chela.model.RecordedModel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Fits of real assessments against GMACS's results. */
class ReferenceFitTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "nsrkc-2024",
        "nsrkc-2024-v32b",
        "bbrkc-2025",
        "bbrkc-2024",
        "smbkc-2024",
        "aigkc-east-2024",
        "aigkc-east-2026",
        "tanner-2024"
      })
  void reachesGmacsObjectiveFromTheStartingValues(String name) {
    Stock stock = Stock.named(name);
    assertThat(stock.fit().converged()).as(stock.fit().cause()).isTrue();
    assertThat(stock.fit().objective()).isCloseTo(stock.gmacsObjective(), within(1e-5));
    String ofl = ReferenceCase.of(name).expected().get("ofl");
    if (!ofl.isEmpty()) {
      assertThat(stock.quantities().get(Quantities.OFL))
          .isCloseTo(Double.parseDouble(ofl), withinPercentage(0.01));
    }
  }

  @Test
  void snowCrabReachesALowerOptimumThanGmacs() {
    Stock stock = Stock.named("snow-2025");
    assertThat(stock.fit().converged()).as(stock.fit().cause()).isTrue();
    assertThat(stock.fit().objective()).isLessThan(stock.gmacsObjective());
  }

  /** Its authors took their fixed values, F among them, from a pin file. */
  @Test
  void tanner2025ReachesGmacsObjectiveGivenItsFixedValues() {
    ReferenceCase tanner = ReferenceCase.of("tanner-2025");
    Fit fit = new Fitter().fit(tanner.atPoint(), new RecordedModel(tanner.model()).start());
    assertThat(fit.converged()).as(fit.cause()).isTrue();
    assertThat(fit.objective()).isLessThan(tanner.reported("Total") + 1e-5);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "nsrkc-2024-v32b",
        "bbrkc-2025",
        "bbrkc-2024",
        "smbkc-2024",
        "nsrkc-2024",
        "aigkc-east-2024"
      })
  void standardErrorsAreThoseOfGmacs(String name) {
    Stock stock = Stock.named(name);
    Map<String, Double> errors =
        new Fitter().uncertainty(stock.model(), stock.fit().point()).quantityErrors();
    List<String[]> report = stock.table("optimum/Gmacsall.out");
    Map.of("BMSY", Quantities.BMSY, "OFL(tot)", Quantities.OFL)
        .forEach(
            (label, quantity) ->
                assertThat(errors.get(quantity))
                    .as(quantity)
                    .isCloseTo(
                        Double.parseDouble(report.get(find(report, label))[3]),
                        withinPercentage(1e-3)));
    if (name.startsWith("aigkc")) {
      // That run did not ask for the errors of biomass.
      return;
    }
    // The summary's columns are the year, the biomass, its logarithm and that one's error.
    for (int line = find(report, "Summary:") + 2; report.get(line).length > 3; line++) {
      String[] row = report.get(line);
      assertThat(errors.get(Quantities.indexed(Quantities.BIOMASS, row[0])))
          .as(row[0])
          .isCloseTo(
              Double.parseDouble(row[1]) * Double.parseDouble(row[3]), withinPercentage(1e-3));
    }
  }

  @Test
  void threadsDoNotChangeAFit() {
    Stock stock = Stock.named("smbkc-2024");
    assertThat(new Fitter(2, () -> {}).fit(stock.model()).point()).isEqualTo(stock.fit().point());
  }

  @Test
  void jitterOfBristolBayAgreesOnAnOptimumBelowThePublishedOne() {
    Stock stock = Stock.named("bbrkc-2025");
    List<Jitter.Run> runs =
        IntStream.rangeClosed(1, 10)
            .mapToObj(run -> Jitter.DEFAULT.run(new Fitter(), stock.model(), 1, run))
            .toList();
    Optimum best = Optimum.group(runs).get(0);
    assertThat(best.objective()).isLessThan(stock.gmacsObjective() - 1e-3);
    assertThat(best.share()).isGreaterThanOrEqualTo(0.9);
  }

  /** At a distance of one standard error, a quadratic profile has risen by one half. */
  @Test
  void aProfilePassesThroughTheFitAndRisesAsItsStandardErrorSays() {
    Stock stock = Stock.named("smbkc-2024");
    Fitter fitter = new Fitter();
    double[] point = stock.fit().point();
    String name = stock.model().estimated().get(0).name();
    double error = fitter.uncertainty(stock.model(), point).parameterErrors()[0];
    double[] rises =
        IntStream.of(-1, 0, 1)
            .mapToObj(i -> Profile.at(fitter, stock.model(), point, name, point[0] + i * error))
            .mapToDouble(profile -> profile.estimate().fit().objective() - stock.gmacsObjective())
            .toArray();
    assertThat(rises[1]).isCloseTo(0, within(1e-5));
    assertThat((rises[0] + rises[2]) / 2).isCloseTo(0.5, within(0.02));
  }

  private static int find(List<String[]> rows, String label) {
    return rows.stream().map(row -> row[0]).toList().indexOf(label);
  }
}
