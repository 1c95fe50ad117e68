package org.chela.fit;

import java.util.List;
import org.chela.fit.optimiser.Box;
import org.chela.input.InputException;
import org.chela.input.Spelling;
import org.chela.model.Model;
import org.chela.model.Parameter;
import org.chela.model.RecordedModel;

/**
 * One point of a likelihood profile: the best fit with one parameter held at a value, on the scale
 * on which it is estimated. An estimated parameter keeps its prior, so that the profile passes
 * through the full fit's objective.
 *
 * @param parameter the name of the parameter that is held
 * @param value the value at which it is held
 * @param estimate the fit of all the others
 */
public record Profile(String parameter, double value, Estimate estimate) {

  /**
   * Fits from the full fit and from the starting values, and keeps the better.
   *
   * @param fitted the point of the full fit
   * @throws InputException as {@link #parameter(Model, String, double...)} does
   */
  public static Profile at(
      Fitter fitter, RecordedModel model, double[] fitted, String name, double value) {
    Parameter parameter = parameter(model.model(), name, value);
    RecordedModel profiled = model;
    Box box = Box.of(model.estimated());
    if (parameter.isEstimated()) {
      int index = model.estimated().indexOf(parameter);
      box.lower()[index] = value;
      box.upper()[index] = value;
    } else {
      double[] values = model.values(model.start());
      values[model.model().parameters().indexOf(parameter)] = value;
      profiled = model.startingAt(values);
    }
    Fit near = fitter.refine(profiled, box, fitted).fit();
    Fit far = fitter.fit(profiled, box, model.start()).fit();
    Fit best = Implausibility.prefers(profiled, far, near) ? far : near;
    return new Profile(name, value, Estimate.of(profiled, best));
  }

  /**
   * Finds the parameter to profile, which may be a fixed one.
   *
   * @throws InputException for an unknown name, or a value outside an estimated parameter's bounds
   */
  public static Parameter parameter(Model model, String name, double... values) {
    List<String> names = model.parameters().stream().map(Parameter::name).toList();
    if (!names.contains(name)) {
      throw new InputException(
          "profile: expected a parameter's name, found " + name + Spelling.suggestion(name, names));
    }
    Parameter parameter = model.parameters().get(names.indexOf(name));
    if (parameter.random()) {
      throw new InputException(
          "profile: expected a parameter that is not integrated out, found the random " + name);
    }
    for (double value : values) {
      if (!Double.isFinite(value)) {
        throw new InputException("profile of " + name + ": expected a number, found " + value);
      }
      if (parameter.isEstimated() && (value < parameter.lower() || value > parameter.upper())) {
        throw new InputException(
            "profile of %s: expected a value within its bounds, %s to %s, found %s"
                .formatted(name, parameter.lower(), parameter.upper(), value));
      }
    }
    return parameter;
  }
}
