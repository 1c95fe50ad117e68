package org.chela.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;

/** Says in words which files and settings differ. */
public final class InputChanges {
  private InputChanges() {}

  /**
   * One phrase for each difference between two {@link ModelSource#identity() identities}, or two
   * tables of settings.
   *
   * @param prefix goes before the key of a setting
   */
  public static List<String> between(
      String prefix, Map<String, String> before, Map<String, String> after) {
    TreeSet<String> keys = new TreeSet<>(before.keySet());
    keys.addAll(after.keySet());
    List<String> changes = new ArrayList<>();
    for (String key : keys) {
      if (!Objects.equals(before.get(key), after.get(key))) {
        changes.add(
            key.startsWith("file ")
                ? key.substring("file ".length()) + " differs"
                : "%s%s was %s and is now %s"
                    .formatted(
                        prefix,
                        key,
                        before.getOrDefault(key, "not set"),
                        after.getOrDefault(key, "not set")));
      }
    }
    return changes;
  }
}
