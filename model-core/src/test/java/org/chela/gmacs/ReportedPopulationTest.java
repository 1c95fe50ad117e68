package org.chela.gmacs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.chela.autodiff.Scalar;
import org.chela.input.LocalFolder;
import org.chela.model.Fits;
import org.chela.model.Model;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the report draws of a population, against GMACS's Gmacsall.out at the optimum. */
class ReportedPopulationTest {
  private static final String BRISTOL_BAY = "bbrkc-2025";
  private static final Map<String, Fits> FITS = new HashMap<>();

  @ParameterizedTest
  @CsvSource({"bbrkc-2025, female, 2025", "snow-2025, male, 2000", "aigkc-east-2024, male, 2023"})
  void numbersAtSizeAreThoseOfTheReportedSeason(String stock, String sex, int year) {
    double[] numbers = curve(stock, "numbers", sex + "[" + year + "]").y();
    double[] expected = printed(stock, "N(" + sex + "s):", year + " ");

    assertThat(numbers).hasSizeGreaterThan(10);
    for (int i = 0; i < numbers.length; i++) {
      assertThat(numbers[i]).isCloseTo(expected[i], within(1e-6 * (1 + expected[i])));
    }
  }

  /** GMACS prints the size before the molt across its columns. */
  @Test
  void aRowOfTheGrowthMatrixIsWhereAMolterGoes() {
    String stock = "aigkc-east-2024";
    List<String> lines = after(stock, "growth_matrix_male_1:");
    double[] row = curve(stock, "growth matrix", "male[108.0]").y();

    assertThat(row)
        .containsExactly(
            IntStream.range(0, 17).mapToDouble(to -> numbers(lines.get(to))[1]).toArray(),
            within(1e-7));
  }

  /** There was no survey in 2020. GMACS prints the catchability to four digits. */
  @Test
  void anIndexIsPredictedInAYearWithoutASurvey() {
    double[] numbers = printed(BRISTOL_BAY, "N(males):", "2020 ");
    double[] selectivity = printed(BRISTOL_BAY, "Year Sex Fleet Sel", "2020 male NMFS_Trawl");
    double[] weights = printed(BRISTOL_BAY, "Sex Maturity Year", "male 1 2020");
    double selected =
        IntStream.range(0, numbers.length)
            .mapToDouble(i -> numbers[i] * selectivity[i] * weights[i])
            .sum();
    Fits.Series series = fits(BRISTOL_BAY).indices().get(0);
    double[] index = curve(BRISTOL_BAY, "index", series.name() + "[" + series.unit() + "]").y();

    assertThat(index[2020 - 1975]).isCloseTo(0.9305 * selected, withinPercentage(0.01));
    assertThat(series.points())
        .allSatisfy(point -> assertThat(index[point.year() - 1975]).isEqualTo(point.predicted()));
  }

  /** The projection file's time to recruitment is 6. The summary's columns 1, 8 and 11 are used. */
  @Test
  void recruitsArePairedWithTheBiomassOfTheirParents() {
    Fits.Curve pairs = curve(BRISTOL_BAY, "stock and recruitment", "lag[6]");
    double[] later = printed(BRISTOL_BAY, "Summary:", "1981 ");

    assertThat(pairs.x()).hasSize(2024 - 1975 + 1 - 6);
    assertThat(pairs.x()[0])
        .isCloseTo(printed(BRISTOL_BAY, "Summary:", "1975 ")[0], withinPercentage(1e-4));
    assertThat(pairs.y()[0]).isCloseTo(later[7] + later[10], withinPercentage(1e-4));
  }

  /** Each group of this stock has one selectivity, so its counts give back GMACS's likelihood. */
  @Test
  void recapturesGiveTheTaggingLikelihood() {
    String stock = "nsrkc-2024";
    double cost = 0;
    for (Fits.Curve observed : fits(stock).curves()) {
      if (observed.kind().equals("observed recaptures")) {
        double[] predicted = curve(stock, "predicted recaptures", observed.name()).y();
        double crab = Arrays.stream(observed.y()).sum();
        assertThat(Arrays.stream(predicted).sum()).isCloseTo(crab, within(1e-9));
        for (int i = 0; i < predicted.length; i++) {
          cost -= observed.y()[i] * Math.log(predicted[i] / crab + 1e-5);
        }
      }
    }
    assertThat(cost).isCloseTo(ReferenceCase.of(stock).reported("Tagging_data"), within(1e-4));
  }

  /** The last columns are the first legal and mature classes: 135 and 120 mm in Bristol Bay. */
  @ParameterizedTest
  @CsvSource({"bbrkc-2025, 2025, 15, 12", "smbkc-2024, 1990, 3, 2", "aigkc-east-2024, 2023, 8, 4"})
  void abundanceSumsGmacssNumbers(String stock, int year, int firstLegal, int firstMature) {
    double[] males = printed(stock, "N(males):", year + " ");
    Map<String, Scalar> quantities = quantities(stock);

    assertThat(quantities.get("legal_males[" + year + "]").value())
        .isCloseTo(sumFrom(males, firstLegal), withinPercentage(1e-4));
    assertThat(quantities.get("mature_males[" + year + "]").value())
        .isCloseTo(sumFrom(males, firstMature), withinPercentage(1e-4));
    assertThat(quantities.containsKey("mature_females[" + year + "]"))
        .isEqualTo(stock.equals(BRISTOL_BAY));
  }

  /** GMACS's N(females_mature) counts the immature too, so the table by group is read. */
  @Test
  void snowCrabAreMatureByStateAndHaveNoEffectiveSpawningBiomass() {
    Map<String, Scalar> quantities = quantities("snow-2025");

    assertThat(quantities.get("mature_females[2025]").value())
        .isCloseTo(
            sumFrom(
                printed("snow-2025", "# N(females_mature_new)", "2025 female mature new_shell"), 1),
            withinPercentage(1e-4));
    assertThat(quantities.get("mature_males[2025]").value())
        .isCloseTo(
            sumFrom(printed("snow-2025", "N(males_mature):", "2025 "), 1), withinPercentage(1e-4));
    assertThat(quantities).doesNotContainKey("effective_spawning_biomass[2025]");
  }

  /** In 1982 the males were too few to mate every female, and in 2025 they were enough. */
  @ParameterizedTest
  @CsvSource({"1982, false", "2025, true"})
  void effectiveSpawningBiomassIsLimitedByTheMales(int year, boolean enough) {
    double[] males = printed(BRISTOL_BAY, "N(males):", year + " ");
    double[] females = printed(BRISTOL_BAY, "N(females):", year + " ");
    double[] weights = printed(BRISTOL_BAY, "Sex Maturity Year", "female 1 1982");
    double[] matings = {1, 1.2, 1.4, 1.6, 1.8, 2.1, 2.4, 2.7, 3};
    double mated =
        IntStream.range(0, 9).mapToDouble(i -> matings[i] * males[11 + i]).sum()
            / sumFrom(females, 6);
    double biomass = IntStream.range(5, 20).mapToDouble(i -> females[i] * weights[i]).sum();

    assertThat(mated > 1).isEqualTo(enough);
    assertThat(quantities(BRISTOL_BAY).get("effective_spawning_biomass[" + year + "]").value())
        .isCloseTo(biomass * Math.min(1, mated), withinPercentage(0.01));
  }

  private static double sumFrom(double[] numbers, int firstClass) {
    return Arrays.stream(numbers).skip(firstClass - 1).sum();
  }

  private static Map<String, Scalar> quantities(String stock) {
    GmacsModel model = (GmacsModel) ReferenceCase.of(stock).model();
    return Abundance.of(
        model.posterior(Scalar.each(optimum(stock, model)), GmacsModel.LAST_PHASE).population());
  }

  private static Fits fits(String stock) {
    return FITS.computeIfAbsent(
        stock,
        name -> {
          Model model = ReferenceCase.of(name).model();
          return model.fits(optimum(name, model));
        });
  }

  private static double[] optimum(String stock, Model model) {
    return model.readValues(
        new LocalFolder(ReferenceCase.of(stock).folder().resolve("optimum")).require("gmacs.par"));
  }

  private static Fits.Curve curve(String stock, String kind, String name) {
    return fits(stock).curves().stream()
        .filter(curve -> curve.kind().equals(kind) && curve.name().equals(name))
        .findFirst()
        .orElseThrow();
  }

  private static List<String> after(String stock, String heading) {
    return ReferenceCase.lines(ReferenceCase.of(stock).folder().resolve("optimum/Gmacsall.out"))
        .stream()
        .dropWhile(line -> !line.startsWith(heading))
        .skip(1)
        .map(line -> line.strip().replaceAll("\\s+", " "))
        .toList();
  }

  /** The numbers after {@code start}, on the first line under a heading that has it. */
  private static double[] printed(String stock, String heading, String start) {
    String line =
        after(stock, heading).stream().filter(each -> each.startsWith(start)).findFirst().get();
    return numbers(line.substring(start.length()));
  }

  private static double[] numbers(String text) {
    return Arrays.stream(text.strip().split(" ")).mapToDouble(Double::parseDouble).toArray();
  }
}
