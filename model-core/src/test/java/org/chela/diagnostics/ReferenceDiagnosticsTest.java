package org.chela.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.chela.fit.Estimate;
import org.chela.fit.Fitter;
import org.chela.fit.Stock;
import org.chela.input.Folder;
import org.chela.input.InputFile;
import org.chela.input.LocalFolder;
import org.chela.input.MemoryFolder;
import org.chela.input.Settings;
import org.chela.model.Fits;
import org.chela.model.Model;
import org.chela.model.ModelReader;
import org.chela.model.Quantities;
import org.chela.model.RecordedModel;
import org.chela.testing.Shared;
import org.junit.jupiter.api.Test;

/** Diagnostics of real assessments against GMACS's and the authors' results. */
class ReferenceDiagnosticsTest {
  private static List<Peel> tenPeels(Stock stock) {
    return tenPeels(stock.model(), stock);
  }

  private static List<Peel> tenPeels(RecordedModel model, Stock stock) {
    return IntStream.rangeClosed(1, 10)
        .mapToObj(years -> Peel.fit(new Fitter(), model, stock.fit().point(), years))
        .toList();
  }

  private static Fits bristolBay() {
    Stock stock = Stock.named("bbrkc-2025");
    return stock.model().model().fits(stock.model().values(stock.fit().point()));
  }

  @Test
  void nortonSoundPeelsMatchGmacs() {
    Stock stock = Stock.named("nsrkc-2024-v32b");
    assertStoredPeels(stock, tenPeels(stock), 0.2151);
  }

  /** The authors ran their peels with a weight of 0.001, not 0.5, on the bycatch F deviations. */
  @Test
  void aleutianPeelsMatchGmacsUnderTheWeightThatTheyWereRunWith() {
    Folder folder = new LocalFolder(Shared.path("reference/gmacs/aigkc-east-2024"));
    List<InputFile> files = new ArrayList<>();
    for (String name : folder.names()) {
      String text = folder.require(name).text();
      files.add(
          InputFile.ofText(name, text.replaceAll("0\\.5( +0\\.0000 # GF_Bycatch)", "0.001$1")));
    }
    Model model = ModelReader.of("gmacs").read(new MemoryFolder("peels", files), Settings.NONE);
    Stock stock = Stock.named("aigkc-east-2024");
    assertStoredPeels(stock, tenPeels(new RecordedModel(model), stock), 0.4510);
  }

  private static void assertStoredPeels(Stock stock, List<Peel> peels, double rho) {
    List<String[]> table = stock.table("retro.csv");
    for (Peel peel : peels) {
      String[] row = table.get(peel.years());
      Estimate estimate = peel.best();
      assertThat(estimate.fit().point()).hasSize(Integer.parseInt(row[1]));
      assertThat(estimate.fit().objective()).isCloseTo(Double.parseDouble(row[2]), within(1e-3));
      assertThat(estimate.quantity(Quantities.indexed(Quantities.BIOMASS, row[4])))
          .isCloseTo(Double.parseDouble(row[5]), withinPercentage(0.1));
      assertThat(estimate.quantity(Quantities.OFL)).isPositive();
    }
    assertThat(MohnsRho.of(Quantities.BIOMASS, stock.quantities(), peels).rho())
        .isCloseTo(rho, within(5e-5));
  }

  /**
   * The value is from GMACS 2.20.16, run on this case's unchanged files with a peel of one year.
   */
  @Test
  void anAleutianPeelMatchesGmacs() {
    Stock stock = Stock.named("aigkc-east-2024");
    Peel peel = Peel.fit(new Fitter(), stock.model(), stock.fit().point(), 1);
    assertThat(peel.best().fit().objective()).isCloseTo(3313.69267210, within(1e-3));
  }

  /** The value is the one that the assessment's authors publish. */
  @Test
  void bristolBayHasItsPublishedRho() {
    Stock stock = Stock.named("bbrkc-2025");
    assertThat(MohnsRho.of(Quantities.BIOMASS, stock.quantities(), tenPeels(stock)).rho())
        .isCloseTo(0.1823, within(2e-4));
  }

  /** Here and below, the values are those of GMACS's report, which has four decimals. */
  @Test
  void bristolBayHasGmacsFrancisWeights() {
    assertThat(Francis.weights(bristolBay()).values().stream().mapToDouble(w -> w).toArray())
        .containsExactly(
            new double[] {0.4144, 0.2348, 0.2084, 0.3641, 0.4181, 0.0998, 0.1417, 0.5406},
            within(5e-5));
  }

  @Test
  void bristolBayHasGmacsResidualStatistics() {
    double[] sdnr = {20.4107, 36.4425, 154.5528, 130.8057, 242.9633, 128.3018, 86.1669, 56.7037};
    double[] medians = {0.0755, 0.4075, 0.5843, 0.4306, 0.6272, 0.6179, 0.6412, 0.5618};
    List<Residuals> residuals =
        bristolBay().compositions().stream().map(Residuals::pearson).toList();
    for (int i = 0; i < sdnr.length; i++) {
      assertThat(residuals.get(i).sdnr()).isCloseTo(sdnr[i], withinPercentage(0.01));
      assertThat(residuals.get(i).medianAbsolute()).isCloseTo(medians[i], within(5e-5));
    }
  }
}
