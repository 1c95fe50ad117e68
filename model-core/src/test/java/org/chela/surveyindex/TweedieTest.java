package org.chela.surveyindex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.chela.autodiff.Scalar;
import org.chela.fit.Fit;
import org.chela.fit.Fitter;
import org.chela.input.InputFile;
import org.chela.input.Row;
import org.chela.input.Table;
import org.chela.laplace.MixedFormula;
import org.chela.model.Parameter;
import org.chela.model.RecordedModel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The Tweedie distribution against R's. */
class TweedieTest {
  private final Tweedie tweedie = new Tweedie();

  /** From mgcv's ldTweedie. The fourth is where the series gives way, and the fifth beyond. */
  @ParameterizedTest
  @CsvSource({
    "0.01, 2, 1.5, 1.4, -3.006434779, 1e-8",
    "3, 2, 1.5, 1.1, -1.869726243, 1e-8",
    "5, 2, 0.8, 1.9, -3.201208426, 1e-8",
    "160, 150, 0.5, 1.5, -4.435160479, 1e-4",
    "900, 800, 0.3, 1.3, -7.401280957, 1e-6"
  })
  void hasTheDensity(double y, double mean, double phi, double p, double expected, double error) {
    List<Scalar> shape = List.of(Scalar.of(Math.log(phi)), Scalar.of(p));
    List<Scalar> predictor = List.of(Scalar.of(Math.log(mean)));
    assertThat(-tweedie.misfit(y, predictor, shape).value()).isCloseTo(expected, within(error));
    double step = 1e-4 * y;
    double slope =
        (tweedie.cumulative(y + step, predictor, shape)
                - tweedie.cumulative(y - step, predictor, shape))
            / (2 * step);
    assertThat(Math.log(slope)).isCloseTo(expected, within(1e-5));
  }

  /**
   * The data are simulated. The figures are those of glmmTMB 1.1.5, with TMB 1.9.2, for y ~ x + (1
   * | group) and family = tweedie(), whose power is 1 + logistic(psi).
   */
  @Test
  void aMixedModelAgreesWithGlmmTmb() throws IOException {
    List<Row> rows;
    try (InputStream data = getClass().getResourceAsStream("simulated-groups.csv")) {
      rows = Table.read(new InputFile("groups", data.readAllBytes()), "group", "x", "y").rows();
    }
    List<Parameter> parameters = new ArrayList<>();
    List.of("intercept", "slope", "log_phi", "log_sd", "psi")
        .forEach(name -> parameters.add(new Parameter(name, 0, -5, 5, 1)));
    for (int group = 1; group <= 40; group++) {
      parameters.add(new Parameter("group" + group, 0, -10, 10, 1, true));
    }
    RecordedModel model =
        new RecordedModel(
            new MixedFormula(parameters, Set.of("log_sd"), x -> joint(rows, x), x -> Map.of()));
    Fit fit = new Fitter().fit(model);
    double[] errors = new Fitter().uncertainty(model, fit.point()).parameterErrors();
    assertThat(fit.status()).isEqualTo(Fit.Status.CONVERGED);
    assertThat(fit.objective()).isCloseTo(551.2675427, within(1e-6));
    double[][] expected = {
      {0.8823901383, 0.1449920558},
      {0.7346601110, 0.1178854912},
      {0.4412585713, 0.0796240659},
      {-0.2177828582, 0.1470628323},
      {-0.1828740732, 0.1337267407},
      {-0.5862089496, 0.4239740292},
      {0.1165322899, 0.3679043803},
      {0.4578957835, 0.3537189831}
    };
    for (int i = 0; i < expected.length; i++) {
      assertThat(fit.point()[i]).isCloseTo(expected[i][0], withinPercentage(0.01));
      assertThat(errors[i]).isCloseTo(expected[i][1], withinPercentage(0.01));
    }
    assertThat(new Fitter(3, () -> {}).uncertainty(model, fit.point()).parameterErrors())
        .containsExactly(errors);
  }

  private Scalar joint(List<Row> rows, Scalar[] x) {
    List<Scalar> terms = new ArrayList<>();
    for (Row row : rows) {
      Scalar predictor =
          x[0].plus(x[1].times(row.number("x", "a number", any -> true)))
              .plus(x[4 + row.count("group")]);
      terms.add(
          tweedie.misfit(
              row.nonNegative("y"), List.of(predictor), List.of(x[2], x[4].logistic().plus(1))));
    }
    for (int i = 5; i < x.length; i++) {
      terms.add(MixedFormula.normal(x[i], x[3].exp()));
    }
    return Scalar.sum(terms);
  }
}
