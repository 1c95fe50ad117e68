package org.chela.laplace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.chela.autodiff.Scalar;
import org.chela.autodiff.Vector;
import org.chela.fit.Estimate;
import org.chela.fit.Fit;
import org.chela.fit.Fitter;
import org.chela.fit.Jitter;
import org.chela.fit.Profile;
import org.chela.fit.WarmStart;
import org.chela.input.InputException;
import org.chela.input.LocalFolder;
import org.chela.input.Settings;
import org.chela.model.Fits;
import org.chela.model.Model;
import org.chela.model.ModelReader;
import org.chela.model.Parameter;
import org.chela.model.RecordedModel;
import org.chela.testing.Shared;
import org.junit.jupiter.api.Test;

/** The Laplace approximation against results that are exact. */
class LaplaceTest {
  private final Fitter fitter = new Fitter();

  /** The Pribilof random walk, by the Kalman filter. */
  private final RecordedModel kalman =
      new RecordedModel(
          ModelReader.of("random-walk")
              .read(
                  new LocalFolder(Shared.root().resolve("conf/pribilof-2023")),
                  Settings.of(Map.of("natural-mortality", "0.22"))));

  /** The same walk with each year's log biomass as a random effect. */
  private RecordedModel states() {
    List<Fits.Point> surveys = kalman.model().fits(kalman.start()).indices().get(0).points();
    int first = surveys.get(0).year();
    List<Parameter> parameters = new ArrayList<>(List.of(kalman.estimated().get(0)));
    for (int year = first; year <= surveys.get(surveys.size() - 1).year(); year++) {
      parameters.add(new Parameter("mmb[" + year + "]", 5, -20, 20, 1, true));
    }
    return new RecordedModel(
        new MixedFormula(
            parameters,
            Set.of("sigma"),
            x -> {
              List<Scalar> terms = new ArrayList<>();
              for (int i = 2; i < x.length; i++) {
                terms.add(MixedFormula.normal(x[i].minus(x[i - 1]), x[0]));
              }
              for (Fits.Point survey : surveys) {
                Scalar error = x[1 + survey.year() - first].minus(Math.log(survey.observed()));
                terms.add(MixedFormula.normal(error, Scalar.of(survey.logSd())));
              }
              return Scalar.sum(terms);
            },
            x -> {
              Map<String, Scalar> biomass = new LinkedHashMap<>();
              for (int i = 1; i < x.length; i++) {
                biomass.put(parameters.get(i).name(), x[i].exp());
              }
              return biomass;
            }));
  }

  @Test
  void equalsTheKalmanFilterOnThePribilofWalk() {
    Estimate exact = Estimate.of(kalman, fitter.fit(kalman));
    RecordedModel model = states();
    Estimate laplace = Estimate.of(model, fitter.fit(model));
    assertThat(laplace.fit().status()).isEqualTo(Fit.Status.CONVERGED);
    assertThat(laplace.fit().objective()).isCloseTo(exact.fit().objective(), within(1e-9));
    assertThat(laplace.fit().point()[0]).isCloseTo(exact.fit().point()[0], within(1e-7));
    var exactErrors = fitter.uncertainty(kalman, exact.fit().point());
    var errors = fitter.uncertainty(model, laplace.fit().point());
    assertThat(errors.parameterErrors()[0])
        .isCloseTo(exactErrors.parameterErrors()[0], withinPercentage(1e-4));
    assertThat(laplace.quantities())
        .hasSize(15)
        .allSatisfy(
            (name, biomass) -> {
              assertThat(biomass).isCloseTo(exact.quantity(name), withinPercentage(1e-4));
              assertThat(errors.quantityErrors().get(name))
                  .isCloseTo(exactErrors.quantityErrors().get(name), withinPercentage(1e-4));
            });
  }

  @Test
  void theWalksOwnInnovationsCanBeRandom() {
    Model mixed =
        kalman
            .model()
            .withParameters(
                kalman.estimated().stream()
                    .map(each -> each.withRandom(each.name().startsWith("innovation")))
                    .toList());
    assertThat(fitter.fit(new RecordedModel(mixed)).objective())
        .isCloseTo(fitter.fit(kalman).objective(), within(1e-9));
  }

  @Test
  void profilesJitterAndRefitsUseTheMarginalLikelihood() {
    RecordedModel model = states();
    Fit exact = fitter.fit(kalman);
    double[] fitted = fitter.fit(model).point();
    assertThat(Profile.at(fitter, model, fitted, "sigma", 0.4).estimate().fit().objective())
        .isCloseTo(
            Profile.at(fitter, kalman, exact.point(), "sigma", 0.4).estimate().fit().objective(),
            within(1e-9));
    assertThat(Jitter.DEFAULT.run(fitter, model, 1, 1).estimate().fit().objective())
        .isCloseTo(exact.objective(), within(1e-9));
    assertThat(WarmStart.at(fitter, model, fitted).refit(model.model()).orElseThrow().point()[0])
        .isCloseTo(exact.point()[0], within(1e-7));
    assertThatThrownBy(() -> Profile.parameter(model.model(), "mmb[2004]", 5))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("found the random mmb[2004]");
  }

  /** exp(u) is gamma with shape k, for which the approximation is Stirling's formula. */
  @Test
  void aSkewedEffectHasTheClosedFormsGradientAndMean() {
    double k = 3.5;
    for (int count : new int[] {3, 30}) {
      boolean[] random = new boolean[count + 1];
      Arrays.fill(random, 1, count + 1, true);
      LaplaceIntegral integral =
          new Integrand(
                  random,
                  x -> {
                    Vector u = Vector.of(List.of(x).subList(1, x.length));
                    return count == 3
                        ? u.exp().minus(u.times(x[0])).sum()
                        : Scalar.sum(
                            u.elements().stream().map(e -> e.exp().minus(e.times(x[0]))).toList());
                  })
              .newIntegral();
      double[] start = new double[count + 1];
      start[0] = k;
      ConditionalMode mode = integral.modeFrom(start).orElseThrow();
      double stirling = k * Math.log(k) - k + Math.log(2 * Math.PI / k) / 2;
      assertThat(mode.marginal()).isCloseTo(-count * stirling, within(1e-9));
      assertThat(integral.gradient(mode)[0])
          .isCloseTo(count * (0.5 / k - Math.log(k)), within(1e-9));
      assertThat(integral.means(mode, x -> new double[] {Math.exp(x[1])})[0])
          .isCloseTo(k, within(1e-6));
    }
  }

  @Test
  void anEffectWithoutAModeIsAStatus() {
    Model improper =
        new MixedFormula(
            List.of(new Parameter("a", 0, -1, 1, 1), new Parameter("u", 0, -1, 1, 1, true)),
            Set.of(),
            x -> x[0].squared().minus(x[1].squared()),
            x -> Map.of());
    Fit fit = fitter.fit(new RecordedModel(improper));
    assertThat(fit.status()).isEqualTo(Fit.Status.UNDEFINED);
    assertThat(fit.cause()).contains("no mode of the random effects");
  }
}
