package org.chela.gmacs.output;

import java.util.List;
import java.util.Map;
import org.chela.gmacs.output.ReportedEstimate.ReportedParameter;
import org.chela.gmacs.parameters.ParameterTable;
import org.chela.model.Parameter;

/**
 * The table of parameters in Gmacsall.out.
 *
 * @param names GMACS's, by Chela's; a parameter that GMACS does not list has none
 */
record ParameterSection(Text text, ReportedEstimate optimum, Map<String, String> names) {
  /** Within this share of its range from a bound, an estimate is starred. */
  private static final double NEAR_BOUND = 0.01;

  void write() {
    text.table(
        "--Estimated parameters",
        "Parameter_count Parameter_type Estimate Phase Lower_bound Upper_bound",
        text.isTyped() ? "Status" : List.of(),
        "Penalty Gradient Standard_error Estimated_parameter_count");
    int count = 0;
    int estimated = 0;
    // GMACS counts the female deviations once more after listing them.
    int skipped = 0;
    for (ReportedParameter row : optimum.parameters()) {
      Parameter parameter = row.parameter();
      if (!row.label().startsWith("log_fdov")) {
        count += skipped;
        skipped = 0;
      } else {
        skipped++;
      }
      String name = names.get(parameter.name());
      if (name != null) {
        text.line(
            ++count,
            name + (text.isTyped() && !row.label().startsWith("log_vn") ? ":" : " :"),
            row.value(),
            parameter.phase(),
            parameter.isEstimated()
                ? List.of(
                    printedBounds(row),
                    status(row),
                    row.prior(),
                    row.gradient(),
                    row.error(),
                    ++estimated)
                : List.of());
      }
    }
    text.endTable();
  }

  /** GMACS prints these in place of the true bounds, which {@link #status} goes by. */
  private static List<Double> printedBounds(ReportedParameter row) {
    if (row.label().startsWith("log_f")) {
      return List.of(-1000.0, 1000.0);
    }
    return row.label().equals(ParameterTable.RECRUITMENT_LABEL)
        ? List.of(-8.0, 8.0)
        : List.of(row.parameter().lower(), row.parameter().upper());
  }

  private Object status(ReportedParameter row) {
    Parameter parameter = row.parameter();
    double place = (row.value() - parameter.lower()) / (parameter.upper() - parameter.lower());
    if (!text.isTyped()) {
      return place < NEAR_BOUND || place > 1 - NEAR_BOUND ? "*" : List.of();
    }
    return place < NEAR_BOUND ? "*-" : place > 1 - NEAR_BOUND ? "*+" : "ok";
  }
}
