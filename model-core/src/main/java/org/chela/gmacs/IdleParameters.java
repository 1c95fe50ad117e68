package org.chela.gmacs;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.chela.autodiff.Graph;
import org.chela.autodiff.Scalar;
import org.chela.checks.Warnings;
import org.chela.gmacs.likelihood.ObjectiveFunction;
import org.chela.model.Parameter;

/** Looks for estimated parameters that the objective's graph never reaches. */
final class IdleParameters {
  private IdleParameters() {}

  static List<String> warnings(GmacsModel model) {
    Graph graph = new Graph();
    List<Parameter> parameters = model.parameters();
    Scalar[] values = model.starts();
    Map<Scalar, String> names = new LinkedHashMap<>();
    for (int i = 0; i < values.length; i++) {
      if (parameters.get(i).isEstimated()) {
        values[i] = graph.inputs(1)[0];
        names.put(values[i], parameters.get(i).name());
      }
    }
    Map<String, Scalar> components =
        new LinkedHashMap<>(model.objective(values, GmacsModel.LAST_PHASE).components());
    components.remove(ObjectiveFunction.PRIORS);
    List<Scalar> idle =
        graph.unused(Scalar.sum(components.values()), names.keySet().toArray(new Scalar[0]));
    return idle.isEmpty()
        ? List.of()
        : List.of(
            "estimated, but with no effect on the objective beyond a prior: "
                + Warnings.some(idle.stream().map(names::get).toList()));
  }
}
