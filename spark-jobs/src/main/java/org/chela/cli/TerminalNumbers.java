package org.chela.cli;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Numbers as the terminal shows them, whatever the locale. */
final class TerminalNumbers {
  private TerminalNumbers() {}

  static String significant(double value) {
    return significant(value, 4);
  }

  /** To so many digits, but never fewer than the whole part has. */
  static String significant(double value, int digits) {
    if (!Double.isFinite(value) || Math.abs(value) >= Math.pow(10, digits)) {
      return fixed(value, 0);
    }
    return new BigDecimal(value).round(new MathContext(digits)).toPlainString();
  }

  /** A share of draws, which cannot show that something is impossible or certain. */
  static String probability(double share) {
    return share < 0.001 ? "under 0.001" : share > 0.999 ? "over 0.999" : fixed(share, 3);
  }

  static String fixed(double value, int decimals) {
    return Double.isFinite(value)
        ? String.format(Locale.ROOT, "%." + decimals + "f", value)
        : "undefined";
  }
}
