package org.chela.surveyindex;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.special.Gamma;
import org.chela.autodiff.Expression;
import org.chela.autodiff.Scalar;
import org.chela.model.Parameter;

/**
 * One predictor is the logit of the chance of any catch. The other is the logarithm of the mean of
 * a gamma density where there is one.
 */
final class DeltaGamma implements CatchDistribution {

  @Override
  public List<String> prefixes() {
    return List.of("encounter_", "positive_");
  }

  @Override
  public double[] predictors(double[] densities) {
    double rate = CatchDistribution.encounterRate(densities);
    double mean = Arrays.stream(densities).filter(y -> y > 0).average().orElseThrow();
    return new double[] {StrictMath.log(rate / (1 - rate)), StrictMath.log(mean)};
  }

  @Override
  public List<Parameter> shape(double[] densities) {
    return List.of(new Parameter("log_gamma_shape", 0, -5, 5, 1));
  }

  @Override
  public <T extends Expression<T>> T mean(List<T> predictors) {
    return predictors.get(0).logistic().times(predictors.get(1).exp());
  }

  @Override
  public Scalar misfit(double y, List<Scalar> predictors, List<Scalar> shape) {
    Scalar encounter = predictors.get(0).times(y > 0 ? -1 : 1).exp().plus(1).log();
    if (y == 0) {
      return encounter;
    }
    double logY = StrictMath.log(y);
    Scalar k = shape.get(0).exp();
    Scalar logScaled = shape.get(0).plus(logY).minus(predictors.get(1));
    return encounter.plus(logScaled.exp()).minus(logScaled.times(k)).plus(k.logGamma().plus(logY));
  }

  @Override
  public double cumulative(double y, List<Scalar> predictors, List<Scalar> shape) {
    double chance = predictors.get(0).logistic().value();
    double k = shape.get(0).exp().value();
    return 1 - chance * Gamma.regularizedGammaQ(k, k * y / predictors.get(1).exp().value());
  }
}
