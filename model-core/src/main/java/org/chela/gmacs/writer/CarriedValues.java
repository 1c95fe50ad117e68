package org.chela.gmacs.writer;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.chela.checks.Warnings;
import org.chela.gmacs.parameters.ParameterTable;
import org.chela.gmacs.parameters.ParameterTable.ListedParameter;
import org.chela.gmacs.spec.Prior;
import org.chela.gmacs.spec.Specification;
import org.chela.gmacs.writer.BlockRows.NewRow;
import org.chela.model.Parameter;

/** Takes the values of the old model's parameters to the new model's, by name. */
final class CarriedValues {
  /** gmacs.par keeps twelve significant digits. */
  private static final double ROUNDING = 1e-9;

  private final List<Parameter> old;
  private final Map<String, Integer> positions = new HashMap<>();
  private final BlockRows rows;

  CarriedValues(List<Parameter> old, BlockRows rows) {
    this.old = old;
    this.rows = rows;
    old.forEach(parameter -> positions.put(parameter.name(), positions.size()));
  }

  /** A new parameter has its start, and so has one that the old control file held at its own. */
  double[] to(List<Parameter> parameters, double[] values) {
    return parameters.stream().mapToDouble(parameter -> value(parameter, values)).toArray();
  }

  /** The text of a gmacs.par or gmacs.pin for the new model. */
  String file(String title, Specification spec, double[] values) {
    StringBuilder text = new StringBuilder("# " + title);
    String label = "";
    for (ListedParameter entry : new ParameterTable(spec).entries()) {
      if (!entry.label().equals(label)) {
        label = entry.label();
        text.append("\n# ").append(label).append(":\n");
      }
      double value = value(entry.parameter(), values);
      text.append(' ').append(Double.isInfinite(value) ? "-inf" : Transcript.text(value));
    }
    return text.append('\n').toString();
  }

  /** How the parameters that are estimated, or the values of those that are not, have changed. */
  List<String> notes(Specification before, Specification after) {
    Map<String, Prior> priors = new HashMap<>();
    new ParameterTable(before)
        .entries()
        .forEach(entry -> priors.put(entry.parameter().name(), entry.prior().orElse(Prior.NONE)));
    Set<String> lost = new LinkedHashSet<>();
    old.stream().filter(Parameter::isEstimated).map(Parameter::name).forEach(lost::add);
    List<String> freed = new ArrayList<>();
    List<String> moved = new ArrayList<>();
    List<String> restarted = new ArrayList<>();
    List<String> otherPrior = new ArrayList<>();
    for (ListedParameter entry : new ParameterTable(after).entries()) {
      Parameter parameter = entry.parameter();
      Optional<Parameter> origin = position(parameter).map(old::get);
      if (origin.isPresent()
          && !isClose(rescaled(parameter, origin.get().start()), parameter.start())) {
        (parameter.isEstimated() ? restarted : moved).add(parameter.name());
      }
      if (parameter.isEstimated()) {
        if (origin.isEmpty() || !lost.remove(origin.get().name())) {
          freed.add(parameter.name());
        } else if (!actAlike(
            rows.of(parameter.name())
                .map(row -> row.declared().prior())
                .orElse(priors.getOrDefault(parameter.name(), Prior.NONE)),
            entry.prior().orElse(Prior.NONE))) {
          otherPrior.add(parameter.name());
        }
      }
    }
    List<String> notes = new ArrayList<>();
    note(notes, "The new version no longer estimates ", List.copyOf(lost));
    note(notes, "The new version also estimates ", freed);
    note(notes, "The new version holds these at other fixed values: ", moved);
    note(notes, "Without a pin file, the new version has other starting values for ", restarted);
    note(notes, "The prior differs in its form or its scale for ", otherPrior);
    return notes;
  }

  private static void note(List<String> notes, String opening, List<String> names) {
    if (!names.isEmpty()) {
      notes.add(opening + Warnings.some(names) + ".");
    }
  }

  /** A uniform prior is a constant, and only a beta prior's shape depends on its bounds. */
  private static boolean actAlike(Prior one, Prior other) {
    if (one.family() == Prior.Family.UNIFORM || one.family() != other.family()) {
      return one.family() == other.family();
    }
    return one.family() == Prior.Family.BETA
        ? one.equals(other)
        : one.argument() == other.argument();
  }

  private double value(Parameter parameter, double[] values) {
    return position(parameter)
        .filter(i -> old.get(i).isEstimated() || !isClose(values[i], old.get(i).start()))
        .map(i -> rescaled(parameter, values[i]))
        .orElse(parameter.start());
  }

  private Optional<Integer> position(Parameter parameter) {
    return Optional.ofNullable(
        positions.get(rows.of(parameter.name()).map(NewRow::origin).orElse(parameter.name())));
  }

  private double rescaled(Parameter parameter, double value) {
    return rows.of(parameter.name()).map(row -> row.rescale().applyAsDouble(value)).orElse(value);
  }

  private static boolean isClose(double one, double other) {
    return one == other || Math.abs(one - other) <= ROUNDING * (1 + Math.abs(other));
  }
}
