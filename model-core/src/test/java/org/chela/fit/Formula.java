package org.chela.fit;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.chela.autodiff.Scalar;
import org.chela.model.Description;
import org.chela.model.Fits;
import org.chela.model.Model;
import org.chela.model.Objective;
import org.chela.model.Parameter;
import org.chela.model.RecordedModel;

/** A model that is one formula. Its quantities are the sum of its parameters, and the first. */
public record Formula(
    List<Parameter> parameters,
    Function<Scalar[], Scalar> formula,
    Function<Scalar[], Map<String, Scalar>> offsets,
    List<LogisticCurve> logisticCurves)
    implements Model {
  public static RecordedModel of(Function<Scalar[], Scalar> formula, Parameter... parameters) {
    return new RecordedModel(
        new Formula(List.of(parameters), formula, values -> Map.of(), List.of()));
  }

  /** The same formula, declaring these ridges. */
  public static RecordedModel withRidges(
      RecordedModel plain, Function<Scalar[], Map<String, Scalar>> offsets) {
    Formula model = (Formula) plain.model();
    return new RecordedModel(
        new Formula(model.parameters, model.formula, offsets, model.logisticCurves));
  }

  /** The same formula, declaring this curve. */
  public static RecordedModel withCurve(RecordedModel plain, LogisticCurve curve) {
    Formula model = (Formula) plain.model();
    return new RecordedModel(
        new Formula(model.parameters, model.formula, model.offsets, List.of(curve)));
  }

  /** Estimated in phase 1 between -10 and 10. */
  public static Parameter free(String name, double start) {
    return new Parameter(name, start, -10, 10, 1);
  }

  @Override
  public Description description() {
    return new Description("formula", "formula", "t", 1, 1, Optional.empty(), Map.of(), List.of());
  }

  @Override
  public Objective objective(Scalar[] values, int phase) {
    return new Objective(Map.of("formula", formula.apply(values)), Scalar.ZERO);
  }

  @Override
  public Map<String, Scalar> quantities(Scalar[] values) {
    return Map.of("ofl", Scalar.sum(List.of(values)), "first", values[0]);
  }

  @Override
  public Map<String, Scalar> ridges(Scalar[] values, double[] estimate) {
    return offsets.apply(values);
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
    return new Formula(replaced, formula, offsets, logisticCurves);
  }
}
