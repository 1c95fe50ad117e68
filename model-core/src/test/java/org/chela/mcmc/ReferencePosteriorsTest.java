package org.chela.mcmc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.math3.stat.StatUtils;
import org.chela.autodiff.Scalar;
import org.chela.autodiff.Vector;
import org.chela.diagnostics.Convergence;
import org.chela.diagnostics.Mixing;
import org.chela.fit.Formula;
import org.chela.model.Parameter;
import org.chela.model.RecordedModel;
import org.chela.testing.Shared;
import org.junit.jupiter.api.Test;

/** Means against posteriordb's, within 4 standard errors: a false alarm 1 in 15,000 for each. */
class ReferencePosteriorsTest {
  @Test
  void eightSchools() throws IOException {
    Vector y = Vector.of(field("eight_schools", "y"));
    Vector sigma = Vector.of(field("eight_schools", "sigma"));
    List<Parameter> parameters = new ArrayList<>();
    for (int j = 0; j < 8; j++) {
      parameters.add(Formula.free("z" + j, 0));
    }
    parameters.add(new Parameter("mu", 0, -100, 100, 1));
    parameters.add(new Parameter("tau", 1, 0, 500, 1));
    Sample sample =
        sample(
            Formula.of(
                p -> {
                  Vector z = Vector.generate(8, j -> p[j]);
                  Vector residuals = z.times(p[9]).plus(p[8]).minus(y).dividedBy(sigma);
                  return residuals
                      .dot(residuals)
                      .plus(z.dot(z))
                      .plus(p[8].dividedBy(5).squared())
                      .times(0.5)
                      .plus(p[9].dividedBy(5).squared().plus(1).log());
                },
                parameters.toArray(Parameter[]::new)));
    double[][] mu = sample.column("mu");
    double[][] tau = sample.column("tau");
    for (int j = 0; j < 8; j++) {
      double[][] theta = sample.column("z" + j);
      for (int chain = 0; chain < theta.length; chain++) {
        for (int i = 0; i < theta[chain].length; i++) {
          theta[chain][i] = mu[chain][i] + tau[chain][i] * theta[chain][i];
        }
      }
      assertMean("eight_schools", j, theta);
    }
    assertMean("eight_schools", 8, mu);
    assertMean("eight_schools", 9, tau);
  }

  @Test
  void kilpisjarvi() throws IOException {
    String data = "kilpisjarvi_mod";
    Vector x = Vector.of(field(data, "x"));
    Vector y = Vector.of(field(data, "y"));
    Vector priorMean = Vector.of(field(data, "pmualpha")[0], field(data, "pmubeta")[0]);
    Vector priorSd = Vector.of(field(data, "psalpha")[0], field(data, "psbeta")[0]);
    Sample sample =
        sample(
            Formula.of(
                p -> {
                  Vector residuals = x.times(p[1]).plus(p[0]).minus(y).dividedBy(p[2]);
                  Vector prior = Vector.of(List.of(p[0], p[1])).minus(priorMean).dividedBy(priorSd);
                  Scalar squares = residuals.dot(residuals).plus(prior.dot(prior));
                  return squares.times(0.5).plus(p[2].log().times(y.size()));
                },
                new Parameter("alpha", 9, -1000, 1000, 1),
                new Parameter("beta", 0, -1, 1, 1),
                new Parameter("sigma", 1, 0, 100, 1)));
    assertMean(data, 0, sample.column("alpha"));
    assertMean(data, 1, sample.column("beta"));
    assertMean(data, 2, sample.column("sigma"));
  }

  private static Sample sample(RecordedModel model) {
    Sample sample =
        new Sampler(model, SamplerSettings.DEFAULT.withLength(600, 5000))
            .run(List.of(model.start()), 1, 1, () -> {});
    assertThat(sample.convergence().verdict()).isEqualTo(Convergence.Verdict.CONVERGED);
    return sample;
  }

  private static void assertMean(String posterior, int index, double[][] chains)
      throws IOException {
    double[] all = Arrays.stream(chains).flatMapToDouble(Arrays::stream).toArray();
    // Poor mixing must not widen the tolerance, so at least a tenth of the draws count as
    // effective.
    double effective = Math.max(Mixing.of("", chains).essBulk(), all.length / 10.0);
    double ownError = Math.sqrt(StatUtils.variance(all) / effective);
    double error = Math.hypot(ownError, field(posterior + "_means", "mcse_mean")[index]);
    assertThat(StatUtils.mean(all))
        .isCloseTo(field(posterior + "_means", "mean_value")[index], within(4 * error));
  }

  /** A number or flat array of a JSON file. */
  private static double[] field(String file, String key) throws IOException {
    String text = Files.readString(Shared.path("reference/sampler/" + file + ".json"));
    Matcher found = Pattern.compile('"' + key + "\":\\s*(?:\\[([^]]*)|([^,}]*))").matcher(text);
    assertThat(found.find()).as(key).isTrue();
    String numbers = found.group(found.group(1) == null ? 2 : 1);
    return Pattern.compile(",").splitAsStream(numbers).mapToDouble(Double::parseDouble).toArray();
  }
}
