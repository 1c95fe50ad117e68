package org.chela.store;

import com.google.gson.JsonObject;
import java.util.Optional;

/**
 * What a step found.
 *
 * @param summary its top-level keys of summary.json
 * @param complete false if a time limit cut it short, so that repeating the command goes on
 */
public record Findings(JsonObject summary, boolean converged, boolean complete) {
  /** Findings whose part of the summary is one record, under one key. */
  public static Findings of(String key, Record part, boolean converged, boolean complete) {
    return new Findings(new JsonObject(), converged, complete).with(key, part);
  }

  /** The same, with another top-level key. */
  public Findings with(String key, Object part) {
    JsonObject more = summary.deepCopy();
    more.add(key, StandardJson.toTree(part));
    return new Findings(more, converged, complete);
  }

  /** What one top-level key holds, if it is there. */
  public <T> Optional<T> part(String key, Class<T> type) {
    return Optional.ofNullable(summary.get(key)).map(part -> StandardJson.fromTree(part, type));
  }
}
