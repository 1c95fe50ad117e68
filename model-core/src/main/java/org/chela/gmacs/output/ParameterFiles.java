package org.chela.gmacs.output;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** gmacs.par and gmacs.std, as ADMB lays them out. */
final class ParameterFiles {
  private final Text text = new Text();
  private int rows;

  private ParameterFiles() {}

  /** Values are written in full, so that the file serves as a gmacs.pin without loss. */
  static byte[] values(ReportedEstimate optimum) {
    Text text = new Text();
    text.line(
        "# Number of parameters =",
        optimum.estimated().size(),
        "Objective function value =",
        exact(optimum.objective()),
        " Maximum gradient component =",
        exact(optimum.maxGradient()));
    Map<String, List<String>> byLabel = new LinkedHashMap<>();
    optimum
        .parameters()
        .forEach(
            row ->
                byLabel
                    .computeIfAbsent(row.label(), label -> new ArrayList<>())
                    .add(exact(row.value())));
    byLabel.forEach(
        (label, values) -> {
          text.line("# " + label + ":");
          text.line(values);
        });
    return text.bytes();
  }

  static byte[] errors(ReportedEstimate optimum) {
    ParameterFiles file = new ParameterFiles();
    file.text.line(" index   name                value      std.dev");
    optimum.estimated().forEach(row -> file.add(row.label(), row.value(), row.error()));
    file.add("sd_log_recruits", optimum, Reportables.LOG_RECRUITS);
    optimum.estimated().forEach(row -> file.add("ParsOut", row.value(), row.error()));
    optimum.flaggedGroups().forEach(group -> file.add("ParsOut", optimum, group));
    file.add("sd_log_ssb", optimum, Reportables.LOG_BIOMASS);
    file.add("sd_last_ssb", optimum, Reportables.PROJECTED_BIOMASS);
    return file.text.bytes();
  }

  private void add(String name, ReportedEstimate optimum, String group) {
    double[] values = optimum.values(group);
    double[] errors = optimum.errors(group);
    for (int i = 0; i < values.length; i++) {
      add(name, values[i], errors[i]);
    }
  }

  private void add(String name, double value, double error) {
    text.line(String.format(Locale.ROOT, "%6d   %-18s %11.4e %10.4e", ++rows, name, value, error));
  }

  private static String exact(double value) {
    return value == Double.NEGATIVE_INFINITY
        ? "-inf"
        : Double.isFinite(value) ? BigDecimal.valueOf(value).toPlainString() : "nan";
  }
}
