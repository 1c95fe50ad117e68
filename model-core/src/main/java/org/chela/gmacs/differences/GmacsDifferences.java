package org.chela.gmacs.differences;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.chela.autodiff.Scalar;
import org.chela.gmacs.parameters.ParameterTable;
import org.chela.gmacs.spec.Declared;
import org.chela.gmacs.spec.Specification;
import org.chela.input.InputException;
import org.chela.model.Differences;
import org.chela.model.Model;
import org.chela.model.Parameter;

/** The {@link Differences} between two GMACS models. */
public final class GmacsDifferences implements Differences {
  /**
   * All that makes a model.
   *
   * @param version of the GMACS whose arithmetic it has
   * @param overrides by name, the parameters that a pin file or the analysis has changed
   */
  public record Definition(String version, Specification spec, Map<String, Parameter> overrides) {
    private Map<String, Parameter> parameters() {
      Map<String, Parameter> byName = new LinkedHashMap<>();
      new ParameterTable(spec)
          .parameters()
          .forEach(each -> byName.put(each.name(), overrides.getOrDefault(each.name(), each)));
      return byName;
    }
  }

  private static final Topic ARITHMETIC = Topic.Subject.ARITHMETIC.topic();

  private final BiFunction<Specification, Map<String, Parameter>, Model> maker;
  private final Blend specification;
  private final Map<String, Blend> overrides = new HashMap<>();
  private final List<Change> changes;

  /** Those names that either model itself declares in two ways. */
  private final Set<String> ambiguous;

  /**
   * Compares two models.
   *
   * @param reread the older model's files as the newer's version reads them, if it can
   * @param maker makes a model of a specification and its overrides
   */
  public GmacsDifferences(
      Definition older,
      Definition newer,
      Optional<Specification> reread,
      BiFunction<Specification, Map<String, Parameter>, Model> maker) {
    this.maker = maker;
    List<String> readings = reread.map(spec -> otherReadings(older.spec(), spec)).orElse(List.of());
    Specification base = readings.isEmpty() ? older.spec() : reread.orElseThrow();
    SpecificationComparison comparison = new SpecificationComparison(base, newer.spec());
    Edit reading = new Edit(FieldPath.TOP, false, true, ARITHMETIC, readings);
    if (!readings.isEmpty()) {
      comparison.edits.add(reading);
    }
    Blend rest = comparison.compare(FieldPath.TOP, base, newer.spec());
    this.specification =
        made -> readings.isEmpty() || made.test(reading) ? rest.with(made) : older.spec();
    compareOverrides(comparison, new Definition(older.version(), base, older.overrides()), newer);
    nameVersions(comparison.edits, older.version(), newer.version());
    Dependencies dependencies = new Dependencies(base, newer.spec(), reread.isPresent());
    this.changes =
        new Grouping(comparison.edits, dependencies)
            .changes().stream()
                .map(change -> readings.isEmpty() ? change : afterArithmetic(change))
                .toList();
    this.ambiguous = declaredTwoWays(base);
    ambiguous.addAll(declaredTwoWays(older.spec()));
    ambiguous.addAll(declaredTwoWays(newer.spec()));
  }

  /**
   * Some versions make other data or settings of the same files, which would pass for the author's
   * revisions. If so, this gives all that the version changes; otherwise nothing.
   */
  private static List<String> otherReadings(Specification older, Specification reread) {
    SpecificationComparison comparison = new SpecificationComparison(older, reread);
    var unused = comparison.compare(FieldPath.TOP, older, reread);
    if (comparison.edits.stream().allMatch(edit -> edit.topic.equals(ARITHMETIC))) {
      return List.of();
    }
    List<String> words = new ArrayList<>();
    for (Edit edit : comparison.edits) {
      if (edit.topic.equals(ARITHMETIC)) {
        words.addAll(edit.descriptions);
      } else if (!edit.descriptions.isEmpty()) {
        int more = edit.descriptions.size() - 1;
        words.add(
            "the same files are read differently: "
                + edit.descriptions.get(0)
                + (more > 0 ? "; and " + more + " more there" : ""));
      }
    }
    return words;
  }

  private static Change afterArithmetic(Change change) {
    Set<String> needs = new LinkedHashSet<>(List.of(ARITHMETIC.name()));
    needs.addAll(change.needs());
    needs.removeAll(change.topics().keySet());
    return new Change(change.topics(), needs);
  }

  /** Another version is a change only where its arithmetic is. */
  private static void nameVersions(List<Edit> edits, String before, String after) {
    if (!before.equals(after) && edits.stream().anyMatch(edit -> edit.topic.equals(ARITHMETIC))) {
      List<String> words = List.of("GMACS version: " + before + " to " + after);
      edits.add(0, new Edit(FieldPath.TOP, before, after, ARITHMETIC, words));
    }
  }

  /** A parameter of only one model keeps that model's values wherever it exists. */
  private void compareOverrides(
      SpecificationComparison comparison, Definition older, Definition newer) {
    Map<String, Parameter> before = older.parameters();
    Map<String, Parameter> after = newer.parameters();
    Map<String, Parameter> all = new LinkedHashMap<>(before);
    all.putAll(after);
    all.keySet()
        .removeIf(
            name -> !older.overrides().containsKey(name) && !newer.overrides().containsKey(name));
    EditTopics topics = new EditTopics(older.spec(), newer.spec());
    all.forEach(
        (name, is) -> {
          Parameter was = before.getOrDefault(name, is);
          overrides.put(
              name,
              Parts.same(was, is)
                  ? made -> is
                  : comparison.edit(
                      new Edit(
                          FieldPath.TOP,
                          was,
                          is,
                          topics.ofOverride(was, is),
                          Wording.of(FieldPath.TOP, was, is))));
        });
  }

  @Override
  public List<Change> changes() {
    return changes;
  }

  @Override
  public Model apply(Set<String> topics) {
    for (Change change : changes) {
      Set<String> own = change.topics().keySet();
      if (own.stream().anyMatch(topics::contains)
          && !(topics.containsAll(own) && topics.containsAll(change.needs()))) {
        throw inseparable(topics, "they leave out part of " + own + " or what that needs");
      }
    }
    Predicate<Edit> made = edit -> topics.contains(edit.topic.name());
    Specification spec = (Specification) specification.with(made);
    if (!ambiguous.containsAll(declaredTwoWays(spec))) {
      throw inseparable(topics, "they declare a parameter in two ways");
    }
    Map<String, Parameter> chosen = new HashMap<>();
    overrides.forEach((name, blend) -> chosen.put(name, (Parameter) blend.with(made)));
    try {
      return evaluated(maker.apply(spec, chosen));
    } catch (IndexOutOfBoundsException
        | NullPointerException
        | IllegalArgumentException
        | IllegalStateException mismatch) {
      // No reader has checked that these parts fit each other, so only an evaluation can tell.
      throw inseparable(topics, "their parts do not fit together");
    }
  }

  private static Model evaluated(Model model) {
    Scalar[] starts =
        Scalar.each(model.parameters().stream().mapToDouble(Parameter::start).toArray());
    var unusedObjective = model.objective(starts, Integer.MAX_VALUE);
    var unusedQuantities = model.quantities(starts);
    return model;
  }

  private static Set<String> declaredTwoWays(Specification spec) {
    return Parts.within(spec, Declared.class)
        .distinct()
        .collect(Collectors.groupingBy(Declared::name, Collectors.counting()))
        .entrySet()
        .stream()
        .filter(entry -> entry.getValue() > 1)
        .map(Map.Entry::getKey)
        .collect(Collectors.toCollection(HashSet::new));
  }

  private static InputException inseparable(Set<String> topics, String why) {
    return new InputException(
        "the changes of " + new TreeSet<>(topics) + " alone make no model: " + why);
  }
}
