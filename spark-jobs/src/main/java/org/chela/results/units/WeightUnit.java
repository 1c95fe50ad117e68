package org.chela.results.units;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.chela.input.InputException;

/** A unit of biomass and catch. A pound is exactly 0.45359237 kg. */
public enum WeightUnit {
  KILOGRAMS("kg", 1e-3, "kgs?|kilograms?"),
  TONNES("t", 1, Spellings.TONNES),
  THOUSAND_TONNES("1,000 t", 1e3, "kt|kilotonnes?|" + Spellings.THOUSAND + Spellings.TONNES),
  POUNDS("lb", 0.45359237e-3, Spellings.POUNDS),
  THOUSAND_POUNDS("1,000 lb", 0.45359237, Spellings.THOUSAND + Spellings.POUNDS),
  MILLION_POUNDS("million lb", 453.59237, "(millions?(of)?|mill?|m|1000000)" + Spellings.POUNDS);

  /** "Tons" is left out: it may mean short tons. */
  private static final class Spellings {
    static final String TONNES = "(t|mt|tonnes?|metricton(ne)?s?)";
    static final String POUNDS = "(lbs?|pounds?)";
    static final String THOUSAND = "((1000s?|thousands?)(of)?|k)";
  }

  public final String label;
  public final double tonnes;
  private final String spellings;

  WeightUnit(String label, double tonnes, String spellings) {
    this.label = label;
    this.tonnes = tonnes;
    this.spellings = spellings;
  }

  /** Case, spaces, commas, hyphens and underscores make no difference. */
  public static Optional<WeightUnit> named(String name) {
    String bare = name.toLowerCase(Locale.ROOT).replaceAll("[\\s,_'-]", "");
    return Arrays.stream(values()).filter(unit -> bare.matches(unit.spellings)).findFirst();
  }

  public static WeightUnit stated(String name) {
    return named(name)
        .orElseThrow(
            () -> new InputException("--weight-unit: expected " + choices() + ", found " + name));
  }

  /** "one of kg, t, ...", for a message. */
  public static String choices() {
    return "one of "
        + Arrays.stream(values()).map(WeightUnit::word).collect(Collectors.joining(", "));
  }

  /** As one word of a command line: 1000_lb. */
  public String word() {
    return label.replace(",", "").replace(' ', '_');
  }
}
