package org.chela.gmacs.differences;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.chela.gmacs.differences.Topic.Subject;
import org.chela.model.Differences.Change;

/** Gathers edits into changes: one for each topic, but one for all that cannot be separated. */
final class Grouping {
  private static final Topic YEARS = Subject.NEW_YEARS.topic();

  private final List<Edit> edits;
  private final Dependencies dependencies;
  private final List<Set<Topic>> groups = new ArrayList<>();

  Grouping(List<Edit> edits, Dependencies dependencies) {
    this.edits = edits;
    this.dependencies = dependencies;
  }

  List<Change> changes() {
    List<List<Edit>> byParameter = byParameter();
    byParameter.forEach(Grouping::follow);
    List<Topic> topics =
        edits.stream()
            .map(edit -> edit.topic)
            .distinct()
            .sorted(Comparator.comparing(Topic::subject))
            .toList();
    topics.forEach(topic -> groups.add(Set.of(topic)));
    byParameter.forEach(together -> join(together::contains));
    dependencies.ties().forEach(this::join);
    placeNewYears();
    return groups.stream()
        .map(group -> change(topics.stream().filter(group::contains).toList()))
        .toList();
  }

  /** What must precede the new years moves before them, and joins them if it needs them too. */
  private void placeNewYears() {
    if (position(YEARS) == groups.size()) {
      return;
    }
    List<Topic> needing = topicsOf(dependencies::needsNewYears);
    for (Topic topic : topicsOf(dependencies::precedesNewYears)) {
      if (position(topic) > position(YEARS)) {
        Set<Topic> group = groups.remove(position(topic));
        groups.add(position(YEARS), group);
      }
    }
    int place = position(YEARS);
    List<Set<Topic>> early =
        groups.subList(0, place).stream()
            .filter(group -> needing.stream().anyMatch(group::contains))
            .toList();
    Set<Topic> joined = new HashSet<>(groups.get(place));
    early.forEach(joined::addAll);
    groups.set(place, joined);
    groups.removeAll(early);
  }

  private List<Topic> topicsOf(Predicate<Edit> test) {
    return edits.stream().filter(test).map(edit -> edit.topic).distinct().toList();
  }

  /** The sets of edits that are linked by parameters which they share. */
  private List<List<Edit>> byParameter() {
    Map<String, List<Edit>> byName = new HashMap<>();
    List<List<Edit>> sets = new ArrayList<>();
    for (Edit edit : edits) {
      List<Edit> joined = new ArrayList<>();
      Set<String> names = edit.parameters();
      for (String name : names) {
        List<Edit> earlier = byName.get(name);
        if (earlier != null && sets.remove(earlier)) {
          joined.addAll(earlier);
        }
      }
      if (!names.isEmpty()) {
        joined.add(edit);
        sets.add(joined);
        joined.forEach(member -> member.parameters().forEach(name -> byName.put(name, joined)));
      }
    }
    return sets;
  }

  /** An edit that has no topic of its own takes that of another edit of its parameter. */
  private static void follow(List<Edit> together) {
    together.stream()
        .min(Comparator.comparing(Grouping::follows).thenComparing(edit -> edit.topic.subject()))
        .ifPresent(
            leader ->
                together.stream().filter(Grouping::follows).forEach(e -> e.topic = leader.topic));
  }

  private static boolean follows(Edit edit) {
    Subject subject = edit.topic.subject();
    return subject == Subject.STARTING_VALUES
        || subject == Subject.FIXED_PARAMETERS
        || (EditTopics.repeatsParameters(edit.path) && subject != Subject.ARITHMETIC);
  }

  /** Makes one group of all that have such an edit, in the place of the first. */
  private void join(Predicate<Edit> tied) {
    List<Topic> topics = topicsOf(tied);
    List<Set<Topic>> parts =
        groups.stream().filter(group -> topics.stream().anyMatch(group::contains)).toList();
    if (parts.size() > 1) {
      int place = groups.indexOf(parts.get(0));
      groups.removeAll(parts);
      groups.add(place, Set.copyOf(parts.stream().flatMap(Collection::stream).toList()));
    }
  }

  private int position(Topic topic) {
    return (int) groups.stream().takeWhile(group -> !group.contains(topic)).count();
  }

  private Change change(List<Topic> group) {
    Map<String, List<String>> words = new LinkedHashMap<>();
    Set<String> needs = new LinkedHashSet<>();
    for (Topic topic : group) {
      List<Edit> own = edits.stream().filter(edit -> edit.topic.equals(topic)).toList();
      words.put(
          topic.name(), own.stream().flatMap(e -> e.descriptions.stream()).distinct().toList());
      if (own.stream().anyMatch(dependencies::needsNewYears)) {
        needs.add(YEARS.name());
      }
    }
    if (group.contains(YEARS)) {
      topicsOf(dependencies::precedesNewYears).forEach(topic -> needs.add(topic.name()));
    }
    needs.removeAll(words.keySet());
    return new Change(words, needs);
  }
}
