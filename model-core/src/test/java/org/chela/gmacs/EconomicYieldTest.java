package org.chela.gmacs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.chela.gmacs.LayoutsTest.inLayoutOf;
import static org.chela.gmacs.NewerLayouts.withEconomics;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.chela.autodiff.Scalar;
import org.chela.model.Forecast;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The maximum economic yield, against a closed form and against a long run of the stock. */
class EconomicYieldTest {
  private static final String MULTIPLIER = "fmey_multiplier";

  /**
   * Every male weighs 1, is caught and is kept, between the shares 0.3 and 0.7 of M = 0.25. With R
   * recruits and s = exp(-M), the catch is R*exp(-0.3M)*(1 - u)/(1 - s*u), for u = exp(-F). Its
   * slope is R*exp(-0.3M)*(1 - s)*u/(1 - s*u)^2, which at the maximum is the cost of F over the
   * price.
   */
  @Test
  void profitPeaksWhereMarginalRevenueIsTheCost() {
    SimulatedStock flat =
        inLayoutOf(37, QuirksTest.FLAT)
            .with("fixed curves", "1 ".repeat(45))
            .with("weights", "2" + " 1".repeat(10))
            .edit(
                "fishing",
                text -> text.replace("0.01 1 ", "1e-14 1 ").replace("1 -1  -12", "1 -1  -40"));
    Evaluated stock = Evaluated.of(withEconomics(flat, 1, "3 3 3 3 3  20 0 0  90 0 0  1"));
    double recruits = stock.result("mean_recruits[male]") * Math.exp(-0.3 * 0.25);
    double s = Math.exp(-0.25);
    double k = 20 * 90 / (3 * recruits * (1 - s));
    double middle = 2 * k * s + 1;
    double u = (middle - Math.sqrt(middle * middle - 4 * k * k * s * s)) / (2 * k * s * s);
    assertThat(stock.result("fmey")).isCloseTo(-Math.log(u), within(1e-6));
    assertThat(stock.result(MULTIPLIER)).isCloseTo(-Math.log(u) / 0.3, within(1e-5));
    assertThat(stock.result("mey_profit"))
        .isCloseTo(
            3 * recruits * (1 - u) / (1 - s * u) + 1800 * Math.log(u), withinPercentage(1e-5));
    assertThat(warnings(stock)).noneMatch(text -> text.contains("profit"));
  }

  /** As GMACS finds it: by running the stock for many years under the curve. */
  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void theEquilibriumUnderACurveIsThatOfALongRun(int option) {
    // Projections average the same years as the reference points.
    SimulatedStock same =
        inLayoutOf(37, SimulatedStock.of())
            .edit("projection", text -> text.replace("2008  0 0", "2008  2008 0"));
    Evaluated stock = Evaluated.of(withEconomics(same, 1, "2 2 2 2 2  10 0 0  30 0 0 " + option));
    double b0 = stock.result("b0");
    double r0 = stock.result("mean_recruits[male]");
    double h = 0.75;
    DoubleUnaryOperator curve =
        option == 2
            ? b -> r0 / b0 * b * Math.pow(5 * h, 1.25 * (1 - b / b0))
            : b -> 4 * h * r0 * b / ((1 - h) * b0 + (5 * h - 1) * b);
    Forecast forecast = stock.model().forecast(Scalar.each(stock.values())).orElseThrow();
    DoubleUnaryOperator profit =
        f -> 2 * settled(forecast, curve, f).retainedCatch().value() - 300 * f;
    double fmey = stock.result("fmey");
    assertThat(profit.applyAsDouble(fmey))
        .isCloseTo(stock.result("mey_profit"), withinPercentage(1e-4))
        .isGreaterThan(profit.applyAsDouble(0.99 * fmey))
        .isGreaterThan(profit.applyAsDouble(1.01 * fmey));
    double lastTrial = fmey * (1 - 0.001 / stock.result(MULTIPLIER));
    assertThat(stock.result("bmey"))
        .isCloseTo(settled(forecast, curve, lastTrial).biomass().value(), withinPercentage(1e-4));
  }

  @Test
  void aFisheryThatNeverPaysIsWarnedOf() {
    Evaluated stock =
        Evaluated.of(
            withEconomics(
                inLayoutOf(37, SimulatedStock.of()), 1, "1 1 1 1 1  1000 0 0  1000 0 0  1"));
    assertThat(warnings(stock))
        .anyMatch(text -> text.contains("no F was found at which profit peaks"));
  }

  @Test
  void theAleutianEconomicModelIsRead() {
    Evaluated stock = Evaluated.of(EditedCase.of("aigkc-east-mey").files());
    assertThat(stock.model().description().facts())
        .containsEntry("layout", "GMACS 2.20.40 to 2.20.47")
        .containsEntry(
            "arithmetic", "GMACS 2.20.40 (the newest of this layout that a published model uses)");
    assertThat(stock.result("objective")).isFinite();
    assertThat(stock.result("fmey")).isPositive();
    assertThat(warnings(stock)).isEmpty();
  }

  private static List<String> warnings(Evaluated stock) {
    return stock.model().warnings(SimulatedStock.results(stock.model(), stock.values()));
  }

  private static Forecast.Year settled(Forecast forecast, DoubleUnaryOperator curve, double f) {
    Scalar[] fishing = {Scalar.of(f)};
    Forecast.Year year =
        forecast.advance(forecast.numbers(), forecast.recruits(2008), fishing, true);
    for (int i = 0; i < 600; i++) {
      Scalar half = Scalar.of(curve.applyAsDouble(year.biomass().value()) / 2);
      year = forecast.advance(year.next(), new Scalar[] {half, half}, fishing, true);
    }
    return year;
  }
}
