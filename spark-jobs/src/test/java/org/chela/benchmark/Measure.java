package org.chela.benchmark;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.DoubleStream;

/**
 * One line of the benchmark's table. A program that was not run has the value NaN.
 *
 * @param isRate whether more is better
 */
record Measure(
    String name, double gmacs, double baseline, double chela, boolean isRate, String note) {
  static final String HEADING =
      """
      | Case | Measure | GMACS | Baseline | Chela | Against GMACS | Against baseline | Notes |
      |---|---|--:|--:|--:|--:|--:|---|""";

  /** A cost that was measured for this Chela alone. */
  static Measure alone(String name, double chela, String note) {
    return new Measure(name, Double.NaN, Double.NaN, chela, false, note);
  }

  String line(String assessment) {
    double[] values = {gmacs, baseline, chela, ratio(gmacs), ratio(baseline)};
    String figures = String.join(" | ", Arrays.stream(values).mapToObj(Measure::figure).toList());
    return format("| %s | %s | %s | %s |", assessment, name, figures, note);
  }

  private double ratio(double other) {
    return isRate ? chela / other : other / chela;
  }

  /** Three significant digits; nothing for what was not run. */
  static String figure(double value) {
    return Double.isFinite(value)
        ? new BigDecimal(value).round(new MathContext(3)).toPlainString()
        : "";
  }

  /** NaN if there are no values. */
  static double median(DoubleStream values) {
    double[] sorted = values.sorted().toArray();
    int size = sorted.length;
    return size == 0 ? Double.NaN : (sorted[(size - 1) / 2] + sorted[size / 2]) / 2;
  }

  @SuppressWarnings("AnnotateFormatMethod") // the annotation is not a dependency
  static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
