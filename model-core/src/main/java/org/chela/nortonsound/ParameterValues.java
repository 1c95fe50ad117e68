package org.chela.nortonsound;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.chela.autodiff.Scalar;
import org.chela.model.Parameter;

/** The parameters' values, by name. */
final class ParameterValues {
  private final Map<String, Scalar> byName = new HashMap<>();

  ParameterValues(List<Parameter> parameters, Scalar[] values) {
    for (int i = 0; i < values.length; i++) {
      byName.put(parameters.get(i).name(), values[i]);
    }
  }

  Scalar get(String name) {
    return Objects.requireNonNull(byName.get(name), name);
  }

  /** The log of the recruits in class 2 over those in class 3. */
  Scalar r2() {
    return get("r1").plus(get("r2_minus_r1"));
  }

  /** The natural value of the parameter {@code log_NAME}. */
  Scalar exp(String name) {
    return get("log_" + name).exp();
  }
}
