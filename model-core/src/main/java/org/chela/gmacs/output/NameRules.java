package org.chela.gmacs.output;

import java.util.List;
import java.util.Optional;

/** Patterns of Chela's names, each followed by its replacement. Angles stand for brackets. */
final class NameRules {
  private final List<String> rules;

  NameRules(String... rules) {
    this.rules = List.of(rules);
  }

  /** By the first pattern that matches the whole name. */
  Optional<String> apply(String name) {
    String angled = name.replace('[', '<').replace(']', '>');
    for (int i = 0; i < rules.size(); i += 2) {
      if (angled.matches(rules.get(i))) {
        return Optional.of(angled.replaceFirst("^" + rules.get(i) + "$", rules.get(i + 1)));
      }
    }
    return Optional.empty();
  }
}
