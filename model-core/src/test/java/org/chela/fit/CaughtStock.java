package org.chela.fit;

import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.chela.autodiff.Scalar;
import org.chela.model.Description;
import org.chela.model.Fits;
import org.chela.model.Model;
import org.chela.model.Objective;
import org.chela.model.Parameter;
import org.chela.model.RecordedModel;

/** A formula in x that predicts a catch of 1 t exactly where x < 0, and 1,000 t elsewhere. */
public record CaughtStock(Model formula) implements Model {
  public static RecordedModel of(UnaryOperator<Scalar> objective, double start) {
    return new RecordedModel(
        new CaughtStock(Formula.of(x -> objective.apply(x[0]), Formula.free("x", start)).model()));
  }

  @Override
  public Description description() {
    return formula.description();
  }

  @Override
  public List<Parameter> parameters() {
    return formula.parameters();
  }

  @Override
  public Objective objective(Scalar[] values, int phase) {
    return formula.objective(values, phase);
  }

  @Override
  public Map<String, Scalar> quantities(Scalar[] values) {
    return formula.quantities(values);
  }

  @Override
  public Fits fits(double[] values) {
    Fits.Point point = new Fits.Point(1, 1, values[0] < 0 ? 1 : 1000, 0.1);
    return new Fits(
        List.of(), List.of(new Fits.Series("pots", "t", List.of(point))), List.of(), List.of());
  }

  @Override
  public Model peel(int years) {
    return this;
  }

  @Override
  public Model withParameters(List<Parameter> parameters) {
    return new CaughtStock(formula.withParameters(parameters));
  }
}
