package org.chela.results.review;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;

/** Numbers as reviews and the page show them, whatever the locale. */
public final class NumberText {
  /** Stands for a number that does not exist. */
  static final String NONE = "–";

  private NumberText() {}

  public static String significant(double value) {
    return significant(value, 4);
  }

  /** To so many digits, but never fewer than the whole part has. */
  public static String significant(double value, int digits) {
    if (!Double.isFinite(value) || value == 0) {
      return fixed(value, 0);
    }
    if (Math.abs(value) < 1e-4 || Math.abs(value) >= 1e12) {
      return String.format(Locale.ROOT, "%.1e", value);
    }
    BigDecimal rounded = new BigDecimal(value).round(new MathContext(digits));
    return fixed(value, Math.max(0, digits - rounded.precision() + rounded.scale()));
  }

  public static String fixed(double value, int decimals) {
    return Double.isFinite(value)
        ? String.format(Locale.ROOT, "%,." + decimals + "f", value).replaceFirst("^-(?=[0.]+$)", "")
        : NONE;
  }

  /** A share that is not exactly 0 or 1 is never shown as if it were. */
  public static String percent(double share) {
    if (share > 0 && share < 0.005) {
      return "under 1%";
    }
    if (share < 1 && share >= 0.995) {
      return "over 99%";
    }
    return Double.isFinite(share) ? fixed(100 * share, 0) + "%" : NONE;
  }

  /** "21.4% +/- 0.8%", or the share alone if its standard error is not known. */
  public static String share(double share, double error) {
    return fixed(100 * share, 1)
        + "%"
        + (Double.isNaN(error) ? "" : " +/- " + fixed(100 * error, 1) + "%");
  }

  /** "1 peel", "2 peels". */
  public static String count(long number, String noun) {
    return fixed((double) number, 0) + " " + noun + (number == 1 ? "" : "s");
  }

  /** A clause with its full stop, which it may have already. */
  static String sentenceEnd(String clause) {
    return clause.endsWith(".") ? clause : clause + ".";
  }

  /** The first few, and a count of the rest. */
  public static String some(List<String> names) {
    int shown = Math.min(4, names.size());
    String rest = names.size() > shown ? " and " + (names.size() - shown) + " more" : "";
    return String.join(", ", names.subList(0, shown)) + rest;
  }
}
