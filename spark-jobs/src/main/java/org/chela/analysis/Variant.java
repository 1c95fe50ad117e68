package org.chela.analysis;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.BiFunction;
import org.chela.input.InputException;
import org.chela.input.Settings;
import org.chela.input.Spelling;
import org.chela.model.Model;
import org.chela.model.Parameter;

/**
 * Changes to a model as its files give it. A name without an index, such as {@code rec_dev}, stands
 * for all that have one.
 *
 * @param fix by parameter, its value; empty to keep its start
 * @param free by parameter, "LOWER,UPPER"; empty to keep its bounds
 * @param reweight by likelihood weight, its value
 * @param random the parameters that a fit integrates out, as keys
 */
record Variant(Settings fix, Settings free, Settings reweight, Settings random) {
  static final List<String> KEYS = List.of("fix", "free", "reweight", "random");

  static Variant of(TomlTable model) {
    return new Variant(
        byName(model, "fix"),
        byName(model, "free"),
        model.table("reweight").settings(),
        byName(model, "random"));
  }

  private static Settings byName(TomlTable model, String key) {
    TomlTable.Value value = model.values().get(key);
    if (value == null || value.content() instanceof TomlTable) {
      return model.table(key).settings();
    }
    Map<String, TomlTable.Value> names = new HashMap<>();
    value.items(key).forEach(name -> names.put(name, new TomlTable.Value("", value.origin())));
    return new TomlTable(names).settings();
  }

  Model apply(Model model) {
    Model varied = model;
    if (!fix.values().isEmpty() || !free.values().isEmpty()) {
      List<Parameter> parameters = new ArrayList<>(model.parameters());
      int lastPhase = parameters.stream().mapToInt(Parameter::phase).reduce(1, Math::max);
      change(parameters, free, (name, parameter) -> freed(name, parameter, lastPhase));
      change(parameters, fix, this::fixed);
      varied = model.withParameters(parameters);
    }
    if (!random.values().isEmpty()) {
      varied = withRandomEffects(varied);
    }
    if (reweight.values().isEmpty()) {
      return varied;
    }
    reweight.allowOnly(model.weights().keySet());
    Map<String, Double> weights = new HashMap<>();
    for (String name : reweight.values().keySet()) {
      if (reweight.number(name, 0) < 0) {
        throw reweight.invalid(name, "a weight of 0 or more");
      }
      weights.put(name, reweight.number(name, 0));
    }
    return varied.withWeights(weights);
  }

  private Model withRandomEffects(Model model) {
    List<Parameter> parameters = new ArrayList<>(model.parameters());
    change(parameters, random, (name, parameter) -> parameter.withRandom(true));
    String origin = "";
    for (String name : new TreeSet<>(random.values().keySet())) {
      origin = random.origins().get(name) + ": ";
      if (!isBare(random, name)) {
        throw new InputException(origin + "random: expected a list of names, found a table");
      }
      if (parameters.stream().noneMatch(each -> matches(name, each) && each.random())) {
        throw new InputException(
            origin + "random: expected an estimated parameter, found the fixed " + name);
      }
    }
    Model mixed = model.withParameters(parameters);
    try {
      var unused = mixed.varianceParameters();
    } catch (InputException improper) {
      throw new InputException(origin + improper.getMessage());
    }
    return mixed;
  }

  /** In sorted order, so that {@code x[2]} has the last word after {@code x}. */
  private static void change(
      List<Parameter> parameters, Settings names, BiFunction<String, Parameter, Parameter> change) {
    for (String name : new TreeSet<>(names.values().keySet())) {
      if (parameters.stream().noneMatch(parameter -> matches(name, parameter))) {
        List<String> known = parameters.stream().map(Parameter::name).toList();
        throw new InputException(
            "%s: unknown parameter %s%s"
                .formatted(names.origins().get(name), name, Spelling.suggestion(name, known)));
      }
      parameters.replaceAll(each -> matches(name, each) ? change.apply(name, each) : each);
    }
  }

  private static boolean matches(String name, Parameter parameter) {
    return parameter.name().equals(name) || parameter.name().startsWith(name + "[");
  }

  private Parameter fixed(String name, Parameter parameter) {
    if (free.values().containsKey(name)) {
      throw new InputException(fix.origins().get(name) + ": " + name + " is both fixed and freed");
    }
    double value = isBare(fix, name) ? parameter.start() : fix.number(name, 0);
    return parameter.withStart(value).withPhase(Math.min(parameter.phase(), -1));
  }

  private Parameter freed(String name, Parameter parameter, int lastPhase) {
    List<Double> bounds =
        isBare(free, name)
            ? List.of(parameter.lower(), parameter.upper())
            : free.numbers(name, List.of());
    double start = parameter.start();
    if (bounds.size() != 2
        || !Double.isFinite(bounds.get(1) - bounds.get(0))
        || !(bounds.get(0) < start && start < bounds.get(1))) {
      throw new InputException(
          "%s: %s: expected [lower, upper] either side of the start %s, found %s"
              .formatted(free.origins().get(name), parameter.name(), start, bounds));
    }
    int phase = parameter.isEstimated() ? parameter.phase() : lastPhase;
    return new Parameter(
        parameter.name(), start, bounds.get(0), bounds.get(1), phase, parameter.random());
  }

  private static boolean isBare(Settings names, String name) {
    return names.text(name).orElse("").isEmpty();
  }
}
