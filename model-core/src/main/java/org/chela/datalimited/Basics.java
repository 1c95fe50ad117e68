package org.chela.datalimited;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.chela.input.Settings;
import org.chela.model.Description;

/** The settings that all data-limited methods have. */
record Basics(String kind, String name, double abcShare) {
  private static final double ALPHA = 0.1;
  private static final double BETA = 0.25;

  /** Refuses any setting but these and the method's own. */
  static Basics read(String kind, Settings settings, List<String> ownKeys) {
    List<String> keys = new ArrayList<>(List.of("name", "abc-buffer"));
    keys.addAll(ownKeys);
    settings.allowOnly(keys);
    double buffer = settings.number("abc-buffer", 0.25);
    if (buffer < 0 || buffer >= 1) {
      throw settings.invalid("abc-buffer", "a share from 0 to below 1");
    }
    return new Basics(kind, settings.text("name").orElse(kind), 1 - buffer);
  }

  Description.Rule rule(int tier) {
    return new Description.Rule(tier, ALPHA, BETA, abcShare);
  }

  Description describe(
      int tier, int firstYear, int lastYear, Map<String, String> facts, List<String> warnings) {
    return new Description(
        kind, name, "t", firstYear, lastYear, Optional.of(rule(tier)), facts, warnings);
  }
}
