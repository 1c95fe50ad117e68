package org.chela.gmacs.differences;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The smallest part of a model that is taken either from the older model or from the newer. */
final class Edit {
  final FieldPath path;
  final Object before;
  final Object after;
  final List<String> descriptions;

  /** {@link Grouping} may move it to the topic of an edit that it must go with. */
  Topic topic;

  Edit(FieldPath path, Object before, Object after, Topic topic, List<String> descriptions) {
    this.path = path;
    this.before = before;
    this.after = after;
    this.topic = topic;
    this.descriptions = descriptions;
  }

  /** The names of the parameters that it adds, removes or alters. */
  Set<String> parameters() {
    Map<String, Object> older = Parts.parameters(before);
    Map<String, Object> newer = Parts.parameters(after);
    Set<String> names = new LinkedHashSet<>(older.keySet());
    names.addAll(newer.keySet());
    names.removeIf(name -> older.containsKey(name) && older.get(name).equals(newer.get(name)));
    return names;
  }
}
