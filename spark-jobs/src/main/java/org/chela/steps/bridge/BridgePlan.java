package org.chela.steps.bridge;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.chela.analysis.ModelSource;
import org.chela.input.InputException;
import org.chela.input.Spelling;
import org.chela.model.Differences;
import org.chela.model.Differences.Change;
import org.chela.model.Model;

/**
 * The steps of a bridge, before any is fitted.
 *
 * @param automatic whether Chela made the steps, or else the user gave them
 * @param models those of all steps but the last, which is the analysis's own
 */
record BridgePlan(boolean automatic, List<Heading> headings, List<BridgeModel> models) {
  /** A step's name lists at most so many topics. */
  private static final int MOST_NAMED = 3;

  /** An earlier model that the user named. */
  record Given(String name, ModelSource source) {}

  /** A step's name and, by topic, how it differs from the step before. */
  record Heading(String name, Map<String, List<String>> differences) {}

  /**
   * Two models are bridged change by change if their kind can tell its changes; any others are the
   * steps themselves.
   *
   * @param earlier the oldest first
   * @param name the newest model's
   * @param order the starts of the topics that go first
   */
  static BridgePlan of(List<Given> earlier, String name, Model newest, List<String> order) {
    Optional<Differences> differences =
        earlier.size() == 1
            ? newest.differencesFrom(model(earlier.get(0).source()))
            : Optional.empty();
    if (differences.filter(found -> !found.changes().isEmpty()).isPresent()) {
      return automatic(earlier.get(0), differences.get(), order);
    }
    if (!order.isEmpty()) {
      throw new InputException(
          "order: expected two GMACS models that differ, found steps whose order is given");
    }
    return new BridgePlan(
        false,
        Stream.concat(earlier.stream().map(Given::name), Stream.of(name))
            .map(each -> new Heading(each, Map.of()))
            .toList(),
        earlier.stream().map(each -> new BridgeModel(each.source(), List.of())).toList());
  }

  /** The headings, with the differences between given steps filled in. */
  List<Heading> headings(ModelSource newest) {
    List<Heading> filled = new ArrayList<>(headings);
    for (int step = 1; !automatic && step < headings.size(); step++) {
      ModelSource newer = step < models.size() ? models.get(step).given() : newest;
      filled.set(
          step,
          new Heading(headings.get(step).name(), newer.differences(models.get(step - 1).given())));
    }
    return filled;
  }

  private static Model model(ModelSource source) {
    return source.model(source.digest()).model();
  }

  /** A change that does not leave a model joins the next. */
  private static BridgePlan automatic(Given older, Differences differences, List<String> order) {
    List<Change> changes = ordered(differences.changes(), order);
    List<Heading> headings = new ArrayList<>(List.of(new Heading(older.name(), Map.of())));
    List<BridgeModel> models = new ArrayList<>(List.of(new BridgeModel(older.source(), List.of())));
    List<String> made = new ArrayList<>();
    Map<String, List<String>> pending = new LinkedHashMap<>();
    for (Change change : changes.subList(0, changes.size() - 1)) {
      made.addAll(change.topics().keySet());
      pending.putAll(change.topics());
      if (makesModel(differences, made)) {
        headings.add(heading(pending));
        models.add(new BridgeModel(older.source(), List.copyOf(made)));
        pending = new LinkedHashMap<>();
      }
    }
    pending.putAll(changes.get(changes.size() - 1).topics());
    headings.add(heading(pending));
    return new BridgePlan(true, headings, models);
  }

  private static boolean makesModel(Differences differences, List<String> topics) {
    try {
      var unused = differences.apply(Set.copyOf(topics));
      return true;
    } catch (InputException incomplete) {
      return false;
    }
  }

  private static Heading heading(Map<String, List<String>> differences) {
    List<String> topics = List.copyOf(differences.keySet());
    return new Heading(
        topics.size() <= MOST_NAMED
            ? String.join(" + ", topics)
            : topics.get(0) + " + " + (topics.size() - 1) + " other topics",
        differences);
  }

  /** The changes that the user named, then the rest in their usual order. */
  private static List<Change> ordered(List<Change> usual, List<String> order) {
    List<String> known = usual.stream().flatMap(each -> each.topics().keySet().stream()).toList();
    List<Change> changes = new ArrayList<>();
    for (String start : order) {
      if (known.stream().noneMatch(topic -> starts(topic, start))) {
        throw new InputException(
            "order: expected some of [%s], found %s%s"
                .formatted(String.join(", ", known), start, Spelling.suggestion(start, known)));
      }
      usual.stream()
          .filter(each -> each.topics().keySet().stream().anyMatch(topic -> starts(topic, start)))
          .filter(each -> !changes.contains(each))
          .forEach(changes::add);
    }
    Set<String> made = new HashSet<>();
    for (Change change : changes) {
      made.addAll(change.topics().keySet());
      for (String need : change.needs()) {
        if (!made.contains(need)) {
          throw new InputException(
              "order: expected \"%s\" before \"%s\", which needs it"
                  .formatted(need, heading(change.topics()).name()));
        }
      }
    }
    usual.stream().filter(each -> !changes.contains(each)).forEach(changes::add);
    return changes;
  }

  /** By whole words, so that "new index 1" is not the start of "new index 10". */
  private static boolean starts(String topic, String words) {
    return (topic + " ")
        .toLowerCase(Locale.ROOT)
        .startsWith(words.strip().toLowerCase(Locale.ROOT) + " ");
  }
}
