package org.chela.gmacs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.chela.model.Parameter;
import org.chela.model.RecordedModel;
import org.chela.testing.BoxPoints;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Anywhere within the bounds, a likelihood term is above its mathematical floor or is undefined.
 */
class LikelihoodFloorsTest {
  private static final int POINTS = 200;
  private static final String CPUE_CATCHABILITY = "0.02  0.001 1 0 0   0    1";

  @Test
  void noTermOfARealAssessmentFallsBelowItsFloor() {
    for (ReferenceCase reference : ReferenceCasesTest.optima()) {
      assertAboveFloors(reference.atPoint());
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "tags-by-size",
        "beta-and-gamma-priors",
        "estimated-sample-sizes",
        "robust-normal",
        "dirichlet-multinomial",
        "tail-compression",
        "discard-compositions",
        "maximum-retention"
      })
  void noTermOfASimulatedStockFallsBelowItsFloor(String variant) {
    assertAboveFloors(SimulatedStock.of(variant).recorded());
  }

  /** A knife edge above the last class but one selects 1e-130 of the smaller tagged crab. */
  @Test
  void tagsKeepTheirChancesWhereSelectivityUnderflows() {
    RecordedModel model = ReferenceCase.of("aigkc-east-2026").atPoint();
    double[] point = model.start();
    int midpoint = 0;
    while (!model.estimated().get(midpoint).name().startsWith("log_selectivity")) {
      midpoint++;
    }
    double fitted = model.components().named(point).get("Tagging_data");
    point[midpoint] = 5.17;
    point[midpoint + 1] = -4.605;
    assertThat(model.components().named(point).get("Tagging_data")).isGreaterThan(fitted);
  }

  @Test
  void tagsAreUndefinedUnderAMoltingProbabilityAboveOne() {
    SimulatedStock free = SimulatedStock.of("tags-by-size").with("molt options", "3 0  1 0");
    String row = " 0 2 0 0 0 2  0 0 0 0 0 0 0\n";
    assertThat(Evaluated.of(free.with("molting", ("1" + row).repeat(5))).result("Tagging_data"))
        .isFinite();
    assertThat(Evaluated.of(free.with("molting", ("1.1" + row).repeat(5))).result("Tagging_data"))
        .isNaN();
  }

  /** The lognormal, and the gamma and beta with a shape above 1, have no density at 0. */
  @ParameterizedTest
  @CsvSource({"2 0.02 0.5, -0.01", "2 0.02 0.5, 0", "4 3 100, 0", "3 2 2, -1", "3 2 2, 1"})
  void aValueThatItsPriorRulesOutIsUndefined(String prior, double value) {
    Evaluated stock = withCatchabilityRow("0.02 -1 1 " + prior + " 1");
    assertThat(stock.result("Priors")).isFinite();
    assertThat(stock.with("q[2]", value).result("Priors")).isNaN();
  }

  /** The exponential density is its rate at 0, and the beta(1, 3) density is 3. */
  @ParameterizedTest
  @ValueSource(strings = {"4 1 3", "3 1 3"})
  void aPriorWithAShapeOfOneHoldsOnItsBound(String prior) {
    double flat = withCatchabilityRow("0.02 0 1 0 0 0 1").result("Priors");
    assertThat(withCatchabilityRow("0.02 0 1 " + prior + " 1").with("q[2]", 0).result("Priors"))
        .isCloseTo(flat - StrictMath.log(3), within(1e-10));
  }

  @Test
  void aPriorThatRulesOutItsStartCostsNothingAsInGmacs() {
    assertThat(withCatchabilityRow("-0.02 -0.5 0.5 2 0.02 0.5 1").result("Priors"))
        .isEqualTo(withCatchabilityRow("-0.02 -0.5 0.5 0 0 0 1").result("Priors"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"estimated-sample-sizes", "dirichlet", "dirichlet-multinomial"})
  void aSampleSizeThatRoundingSwampsIsUndefined(String variant) {
    assertThat(Evaluated.of(SimulatedStock.of(variant)).with("log_vn[1]", 40).result("Size_data"))
        .isNaN();
  }

  private static Evaluated withCatchabilityRow(String row) {
    return Evaluated.of(
        SimulatedStock.of().edit("catchability", text -> text.replace(CPUE_CATCHABILITY, row)));
  }

  private static void assertAboveFloors(RecordedModel model) {
    Floors floors = new Floors(((GmacsModel) model.model()).spec());
    double priors = floors.priors(model.estimated().stream().map(Parameter::name).toList());
    List<String> names = model.model().parameters().stream().map(Parameter::name).toList();
    int defined = 0;
    for (double[] point : BoxPoints.of(model, POINTS)) {
      double[] values = model.values(point);
      Map<String, Double> least =
          new HashMap<>(floors.byComponent(name -> values[names.indexOf(name)]));
      least.put("Priors", priors);
      Map<String, Double> terms = model.components().named(point);
      least.forEach(
          (name, floor) -> {
            if (!Double.isNaN(terms.get(name))) {
              assertThat(terms.get(name))
                  .as("%s of %s", name, model.model().description().name())
                  .isGreaterThanOrEqualTo(floor - 1e-9 * Math.abs(floor));
            }
          });
      defined += terms.values().stream().allMatch(Double::isFinite) ? 1 : 0;
    }
    assertThat(defined).as("points at which every term is defined").isGreaterThan(POINTS / 10);
  }
}
