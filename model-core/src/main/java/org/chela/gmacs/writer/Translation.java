package org.chela.gmacs.writer;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.chela.gmacs.reader.dialect.Change;
import org.chela.gmacs.reader.dialect.Dialect;
import org.chela.gmacs.reader.dialect.Field;
import org.chela.gmacs.reader.dialect.Layout;
import org.chela.gmacs.spec.Specification;
import org.chela.gmacs.writer.Transcript.FieldValue;
import org.chela.input.InputException;

/** Gives each field of the new layout the value that keeps the model as it is. */
final class Translation {
  static final List<String> FILE_FIELDS =
      List.of("data file name", "control file name", "projection file name");

  /** The fields that an older layout may lack, with the value that leaves them without effect. */
  private static final Map<String, Integer> NEUTRAL =
      Map.ofEntries(
          Map.entry("jitter pin flag", 0),
          Map.entry("use-pin flag", 0),
          Map.entry("layout flag", 0),
          Map.entry("effort extrapolation", 0),
          Map.entry("averaging flag", 0),
          Map.entry("check value", 999),
          Map.entry("maturity-ogive flag", 0),
          Map.entry("number of series", 0),
          Map.entry("number of treatments", 0),
          Map.entry("reference class", 1),
          Map.entry("sex ratio for reference points", 1),
          Map.entry("recruit size distribution", 0),
          Map.entry("copy male growth to females", 0),
          Map.entry("block group", 0),
          Map.entry("block function", 0),
          Map.entry("environmental link", 0),
          Map.entry("environmental series", 0),
          Map.entry("environmental treatment", 0),
          Map.entry("deviation type", 0),
          Map.entry("block group of the link or deviations", 0),
          Map.entry("standard deviation of the deviations", 0),
          Map.entry("tail threshold", 0),
          Map.entry("index whose catchability applies", 0),
          Map.entry("management strategy evaluation", 0),
          Map.entry("compute MEY", 0),
          Map.entry("price of a size class", 0),
          Map.entry("days per unit of F", 0),
          Map.entry("cost per day", 0),
          Map.entry("recruitment option", 1));

  private static final String INDICES = "abundance indices";
  private static final String PROJECTIONS = "projections";

  private final Transcript values;
  private final Specification spec;
  private final Dialect from;
  private final Dialect to;
  private final BlockRows rows;

  Translation(Transcript values, Specification spec, Dialect from, Dialect to) {
    this.values = values;
    this.spec = spec;
    this.from = from;
    this.to = to;
    this.rows = new BlockRows(values);
    runFile();
    if (gains(Field.INDEX_SERIES_COLUMN)) {
      values.addValues(INDICES, "series", values.peek(INDICES, "q index"));
    }
    if (gains(Field.BLOCK_GROUPS)) {
      new PeriodControls(values, rows, spec, from).translate();
    } else {
      timeVariation();
    }
    controlCodes();
    if (Change.PROJECTION_YEARS.isIn(to.version())
        && !Change.PROJECTION_YEARS.isIn(from.version())) {
      new ProjectedTables(values, spec).extend();
    }
    projectionFile();
  }

  /** The next value of a field of the new layout. */
  FieldValue next(String section, String field) {
    rows.supply(section, field);
    return values
        .next(section, field)
        .or(() -> Optional.ofNullable(NEUTRAL.get(field)).map(code -> new FieldValue("" + code, 0)))
        .orElseThrow(() -> new InputException("the old files give no value for the " + field));
  }

  /** The parameter rows that were written anew, since the old layout had periods. */
  BlockRows rows() {
    return rows;
  }

  private boolean gains(Field field) {
    return to.has(field) && !from.has(field);
  }

  /** The new files lie side by side, wherever the old ones were. */
  private void runFile() {
    for (String field : FILE_FIELDS) {
      values.set("", field, values.peek("", field).get(0).text().replaceAll(".*[/\\\\]", ""));
    }
    values.set("", "weight unit", spec.labels().weightUnit());
    values.set("", "numbers unit", spec.labels().numbersUnit());
    values.set("", "stock name", spec.labels().stock());
    if (gains(Field.DIMENSIONS_IN_RUN_FILE)) {
      values.set("", "number of projection years", ProjectedTables.years(spec));
      values.set("", "file of the management strategy evaluation", "none");
    }
  }

  private void timeVariation() {
    List<String> linked = values.sectionsUsing("environmental link");
    if (gains(Field.ENVIRONMENTAL_TREATMENTS) && !linked.isEmpty()) {
      throw new InputException(
          "the environmental link of "
              + linked.get(0)
              + " takes its series as written, and a treatment would standardise it");
    }
    if (gains(Field.ADDITIVE_SELECTIVITY_DEVIATIONS)) {
      for (String curve : List.of("parameter log_selectivity", "parameter log_retention")) {
        values.recode(curve, "deviation type", type -> Math.min(type, 1));
      }
    }
    refuseFailingDeviations();
    Change asWritten = Change.LEADING_BLOCKS_AS_WRITTEN;
    if (asWritten.isIn(to.version())
        && !asWritten.isIn(from.version())
        && !spec.recruitment().logMean().variation().blocks().isEmpty()) {
      throw new InputException(
          "the blocks of log_rbar are read on another scale from " + asWritten.version() + " on");
    }
  }

  /** GMACS 2.20.32 broke the deviations of curves and of growth; 2.20.34 mended those of curves. */
  private void refuseFailingDeviations() {
    if (to.layout().compareTo(Layout.V32) < 0) {
      return;
    }
    for (String section : values.sectionsUsing("deviation type")) {
      if (section.matches("parameter (growth|molting|maturing).*")) {
        throw new InputException(
            section + " has annual deviations, which fail in GMACS from 2.20.32 on");
      }
      if (section.matches("parameter log_(selectivity|retention).*")
          && to.layout().compareTo(Layout.V34) < 0) {
        throw new InputException(
            section + " has annual deviations, which fail in this GMACS; 2.20.34 has them again");
      }
    }
  }

  private void controlCodes() {
    if (gains(Field.BIAS_RAMP)) {
      values.add("general controls", "year of the bias ramp", spec.recruitment().biasRamp());
    }
    if (gains(Field.SWAPPED_FLAT_CURVES)) {
      values.recode("", "curve type", type -> type == 5 ? 6 : type == 6 ? 5 : type);
    }
  }

  private void projectionFile() {
    if (gains(Field.STRATEGY_LIST)) {
      values.set(PROJECTIONS, "projection type", 1);
      values.add(
          PROJECTIONS,
          "level of a strategy",
          spec.management().projection().numbers("f", List.of()));
      values.addValues(
          PROJECTIONS,
          "apply the state strategy",
          values.peek(PROJECTIONS, "apply the control rule"));
      values.set(
          PROJECTIONS,
          "number of state parameters",
          values.peek(PROJECTIONS, "state parameter").size());
    }
    if (gains(Field.WHOLE_WINDOWS)) {
      int last = spec.dimensions().dataLastYear();
      for (String process :
          List.of("recruitment", "sex ratio", "F", "M", "season lengths", "selectivity")) {
        values.recode("", "first year for mean " + process, year -> year == 0 ? last : year);
      }
    }
  }
}
