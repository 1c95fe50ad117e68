package org.chela.testing;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.List;
import java.util.Optional;

/** A summary.json as a script reads it, by its keys on disk, joined by dots: "mcmc.ofl.median". */
public record SummaryKeys(JsonObject json) {
  public boolean has(String path) {
    return find(path).isPresent();
  }

  /** NaN if absent or null. */
  public double number(String path) {
    return find(path).map(JsonElement::getAsDouble).orElse(Double.NaN);
  }

  /** Empty if absent. */
  public String text(String path) {
    return find(path).map(JsonElement::getAsString).orElse("");
  }

  /** False if absent. */
  public boolean flag(String path) {
    return find(path).map(JsonElement::getAsBoolean).orElse(false);
  }

  /** An object without keys if absent. */
  public SummaryKeys part(String path) {
    return new SummaryKeys(find(path).map(JsonElement::getAsJsonObject).orElseGet(JsonObject::new));
  }

  /** This object's keys, in order. */
  public List<String> keys() {
    return List.copyOf(json.keySet());
  }

  /** An array's objects. */
  public List<SummaryKeys> parts(String path) {
    return items(path).stream().map(item -> new SummaryKeys(item.getAsJsonObject())).toList();
  }

  /** An array's strings. */
  public List<String> texts(String path) {
    return items(path).stream().map(JsonElement::getAsString).toList();
  }

  private List<JsonElement> items(String path) {
    return find(path).map(array -> array.getAsJsonArray().asList()).orElse(List.of());
  }

  /** A key that itself holds a dot is found too. */
  private Optional<JsonElement> find(String path) {
    int dot = path.indexOf('.');
    if (json.has(path) || dot < 0) {
      return Optional.ofNullable(json.get(path)).filter(value -> !value.isJsonNull());
    }
    return json.get(path.substring(0, dot)) instanceof JsonObject inner
        ? new SummaryKeys(inner).find(path.substring(dot + 1))
        : Optional.empty();
  }
}
