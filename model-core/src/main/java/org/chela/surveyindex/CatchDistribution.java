package org.chela.surveyindex;

import java.util.Arrays;
import java.util.List;
import org.chela.autodiff.Expression;
import org.chela.autodiff.Scalar;
import org.chela.model.Parameter;

/**
 * The distribution of a haul's density y, given one or more linear predictors and the {@code shape}
 * parameters.
 */
interface CatchDistribution {

  /** For each linear predictor, what its parameters' names start with. */
  List<String> prefixes();

  /** Each predictor's value, roughly, for hauls with these densities. */
  double[] predictors(double[] densities);

  /** The shape parameters, started for hauls with these densities. */
  List<Parameter> shape(double[] densities);

  <T extends Expression<T>> T mean(List<T> predictors);

  /** The negative log density of y, or the negative log probability of a y of 0. */
  Scalar misfit(double y, List<Scalar> predictors, List<Scalar> shape);

  /** The probability of y or less, for constant predictors and shape. */
  double cumulative(double y, List<Scalar> predictors, List<Scalar> shape);

  /** The share of densities above 0, kept from 0 and 1 by half a haul. */
  static double encounterRate(double[] densities) {
    return (Arrays.stream(densities).filter(y -> y > 0).count() + 0.5) / (densities.length + 1);
  }
}
