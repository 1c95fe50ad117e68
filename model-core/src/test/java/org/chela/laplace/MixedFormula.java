package org.chela.laplace;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.chela.autodiff.Scalar;
import org.chela.model.Description;
import org.chela.model.Fits;
import org.chela.model.Model;
import org.chela.model.Objective;
import org.chela.model.Parameter;

/** A model with random effects that is no more than its joint objective and derived quantities. */
public record MixedFormula(
    List<Parameter> parameters,
    Set<String> varianceParameters,
    Function<Scalar[], Scalar> joint,
    Function<Scalar[], Map<String, Scalar>> derived)
    implements Model {

  /** The negative log density of a normal error. */
  public static Scalar normal(Scalar error, Scalar sd) {
    return error.dividedBy(sd).squared().times(0.5).plus(sd.times(Math.sqrt(2 * Math.PI)).log());
  }

  @Override
  public Description description() {
    return new Description("formula", "", "", 0, 0, Optional.empty(), Map.of(), List.of());
  }

  @Override
  public Objective objective(Scalar[] values, int phase) {
    return new Objective(Map.of("joint", joint.apply(values)), Scalar.ZERO);
  }

  @Override
  public Map<String, Scalar> quantities(Scalar[] values) {
    return derived.apply(values);
  }

  @Override
  public Fits fits(double[] values) {
    return new Fits(List.of(), List.of(), List.of(), List.of());
  }

  @Override
  public Model peel(int years) {
    return this;
  }

  @Override
  public Model withParameters(List<Parameter> replaced) {
    return new MixedFormula(replaced, varianceParameters, joint, derived);
  }
}
