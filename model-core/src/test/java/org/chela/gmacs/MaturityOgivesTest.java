package org.chela.gmacs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.chela.gmacs.LayoutsTest.inLayoutOf;
import static org.chela.gmacs.NewerOptionsTest.population;

import java.util.Collections;
import java.util.Map;
import org.apache.commons.rng.simple.RandomSource;
import org.chela.gmacs.population.Population;
import org.chela.model.Model;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Observed shares of mature males, against closed forms. The model's edges are 60, 75, 90, 105, 120
 * and 140.
 */
class MaturityOgivesTest {
  private static final String COMPONENT = "Maturity_ogive_data";

  private static SimulatedStock stock(String variant, String... rows) {
    return inLayoutOf(37, SimulatedStock.of(variant))
        .with(
            "growth data",
            "0 0\n1 Binomial 0.5  3  80 100 102 130\n"
                + rows.length
                + "\n"
                + String.join("\n", rows));
  }

  private static SimulatedStock withRows(String... rows) {
    return stock("two-shells-terminal-molt", rows);
  }

  /** The second bin lies inside one class, so it runs on to that class's end. */
  @ParameterizedTest
  @CsvSource({
    "1, 0.3, 0 0.6666666666666666 0.6666666666666666 0 0",
    "2, 0, 0 0 0.3333333333333333 0 0",
    "3, 1, 0 0 0.2 1 0.5"
  })
  void aRowIsBinomialAboutTheShareThatTheSurveySees(int bin, double observed, String overlap) {
    Evaluated stock = Evaluated.of(withRows("2005 1 3 1 1 90 " + bin + " 40 " + observed + " 0"));
    Population population = population(stock);
    double[] seen = new double[2];
    for (int size = 0; size < 5; size++) {
      double selected =
          1 / (1 + Math.exp(-(population.spec().dimensions().midpoints()[size] - 62) / 9));
      for (int maturity = 0; maturity < 2; maturity++) {
        seen[maturity] +=
            Double.parseDouble(overlap.split(" ", -1)[size])
                * selected
                * population.numbers(2005, 0).of(0, maturity, 0).get(size).value();
      }
    }
    double p = seen[0] / (seen[0] + seen[1]);
    double mature = observed == 0 ? 0 : observed * Math.log(p / observed);
    double immature = observed == 1 ? 0 : (1 - observed) * Math.log((1 - p) / (1 - observed));
    assertThat(stock.result(COMPONENT))
        .isPositive()
        .isCloseTo(-0.5 * 40 * (mature + immature), within(1e-7));
  }

  @Test
  void aYearsFirstRowGivesItsSeasonAndFleetAndLaterYearsDoNotCount() {
    String first = "2005 1 3 1 1 90 1 40 0.3 0";
    SimulatedStock odd =
        withRows(first, "2005 3 1 2 1 110 3 40 0.9 0", "2010 1 3 1 1 90 1 40 0.3 0");
    assertThat(odd.results().get(COMPONENT))
        .isEqualTo(withRows(first, "2005 1 3 1 1 110 3 40 0.9 0").results().get(COMPONENT));
    assertThat(odd.model().description().doubts())
        .anyMatch(text -> text.contains("its year's first row"));
  }

  /** Under the truth, twice the cost of a row is close to chi-square with one degree of freedom. */
  @Test
  void ogivesAreWeightedAndSimulatedWithTheOtherData() {
    Evaluated stock =
        Evaluated.of(
            withRows(
                Collections.nCopies(400, "2005 1 3 1 1 90 1 500 0.99 0").toArray(String[]::new)));
    Model simulated =
        stock
            .model()
            .simulate(stock.values(), RandomSource.XO_RO_SHI_RO_128_PP.create(1))
            .withWeights(Map.of("maturity_ogives", 2.0));
    assertThat(new Evaluated(simulated, stock.values()).result(COMPONENT))
        .isCloseTo(400, within(4 * Math.sqrt(800)));
  }

  @Test
  void ogivesNeedNewShellCrabOfBothStates() {
    assertThatThrownBy(stock("terminal-molt")::model)
        .hasMessageContainingAll("maturity-ogive flag", "two shell conditions");
  }
}
