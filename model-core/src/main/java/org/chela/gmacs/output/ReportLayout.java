package org.chela.gmacs.output;

import java.util.List;
import org.chela.gmacs.reader.GmacsInputs;
import org.chela.gmacs.spec.Specification;

/**
 * The version whose sections and names Gmacsall.out has. It is always one that gmacsr knows, since
 * gmacsr finds each value by counting lines. Versions sort as text.
 */
public record ReportLayout(String label) {
  private static final String PERIODS = "2.01.M.10";
  private static final String FIRST_WITH_INCREMENTS = "2.20.31";

  /** Those with block groups that gmacsr knows, oldest first. */
  private static final List<String> KNOWN =
      List.of(
          "2.20.14",
          "2.20.16",
          "2.20.17",
          "2.20.19",
          "2.20.20",
          "2.20.21",
          "2.20.31",
          "2.20.32",
          "2.20.33",
          "2.20.34",
          "2.20.34a",
          "2.20.34b",
          "2.20.39");

  /** The model's own version if gmacsr knows it, and else a neighbour that shows all its parts. */
  public static ReportLayout of(GmacsInputs inputs) {
    Specification spec = inputs.specification();
    String version = inputs.version();
    if (!spec.periodSections().isEmpty()) {
      return new ReportLayout(PERIODS);
    }
    if (version.startsWith("2.01") || version.equals("2.20.15")) {
      return new ReportLayout("2.20.16");
    }
    boolean fitsIncrements =
        version.compareTo("2.20.22") > 0 && !spec.observations().growth().increments().isEmpty();
    boolean roundsUp =
        (fitsIncrements && version.compareTo(FIRST_WITH_INCREMENTS) < 0)
            || version.matches("2\\.20\\.(2[7-9]|30|32[a-z]|3[5-8][a-z]?)");
    List<String> later = KNOWN.stream().filter(known -> known.compareTo(version) > 0).toList();
    int next = KNOWN.size() - later.size();
    return new ReportLayout(KNOWN.get(roundsUp ? next : Math.max(0, next - 1)));
  }

  /** Whether it is the layout before 2.20, whose models have periods in place of block groups. */
  boolean hasPeriods() {
    return label.equals(PERIODS);
  }

  boolean showsSampleSizes() {
    return isFrom("2.20.16");
  }

  /** Whether molt increments have their own lines in the objective. */
  boolean showsIncrements() {
    return isFrom(FIRST_WITH_INCREMENTS);
  }

  /** Whether each index row shows which extra CV it takes. */
  boolean showsExtraCvSeries() {
    return isFrom(FIRST_WITH_INCREMENTS);
  }

  /** Whether some names are spelt anew, such as Alpha_male for Alpha_base_male. */
  boolean hasNewerNames() {
    return isFrom(FIRST_WITH_INCREMENTS);
  }

  private boolean isFrom(String version) {
    return label.compareTo(version) >= 0;
  }
}
