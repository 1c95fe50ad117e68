package org.chela.gmacs.reader.control;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import org.chela.gmacs.reader.data.Labelling;
import org.chela.gmacs.reader.dialect.Change;
import org.chela.gmacs.reader.dialect.Dialect;
import org.chela.gmacs.reader.dialect.Field;
import org.chela.gmacs.reader.parameters.LongSetReader;
import org.chela.gmacs.reader.parameters.LongSetReader.ParameterFamily;
import org.chela.gmacs.reader.text.CountedTable;
import org.chela.gmacs.reader.text.Limits;
import org.chela.gmacs.reader.text.Tokens;
import org.chela.gmacs.spec.Curve;
import org.chela.gmacs.spec.Curve.Form;
import org.chela.gmacs.spec.Dimensions;
import org.chela.gmacs.spec.Fleet;
import org.chela.gmacs.spec.Fleet.Fishing;
import org.chela.gmacs.spec.Varying;

/** Selectivity and retention: a table of options, then the parameters, then the fixed tables. */
final class SelectivityReader {
  private static final int LAST_TYPE = 15;
  private static final double TABLE_MARGIN = 1e-10;

  /** The options of capture or of retention. All tables but the first are by sex, then fleet. */
  private record CurveOptions(
      String stem,
      List<Integer> sexSpecific,
      List<List<Integer>> types,
      List<List<Integer>> capped) {}

  private final Tokens in;
  private final LongSetReader sets;
  private final Dimensions dimensions;
  private final List<Integer> within;
  private final List<List<Integer>> extras;
  private final List<List<Integer>> unitAtLast;
  private final List<List<Integer>> unitClasses;
  private final List<List<Integer>> retains;
  private final List<List<Curve>> captureCurves;
  private final List<List<Curve>> retentionCurves;

  SelectivityReader(LongSetReader sets, Dimensions dimensions) {
    this.in = sets.in();
    this.sets = sets;
    this.dimensions = dimensions;
    int fleets = dimensions.fleets();
    in.section("selectivity options");
    List<Integer> sexSpecific = in.integers("sex-specific flag", fleets, 0, dimensions.sexes() - 1);
    CurveOptions capture = new CurveOptions("log_selectivity", sexSpecific, types(), List.of());
    within = in.integers("containing fleet", fleets, 0, fleets);
    extras = bySex("extra parameters", 0, Limits.CLASSES);
    unitAtLast = bySex("maximum-is-1 flag", 0, 1);
    unitClasses = bySex("class at which the curve is 1", 0, dimensions.classes());
    in.section("retention options");
    List<Integer> retentionSexSpecific = in.integers("sex-specific flag", fleets, 0, 1);
    List<List<Integer>> retentionTypes = types();
    retains = bySex("retention flag", 0, 1);
    bySex("extra parameters", 0, Limits.CLASSES);
    CurveOptions retention =
        new CurveOptions(
            "log_retention",
            retentionSexSpecific,
            retentionTypes,
            bySex("maximum-retention flag", 0, 1));
    List<List<List<Varying>>> captureSets = parameters(capture);
    List<List<List<Varying>>> retentionSets = parameters(retention);
    captureCurves = curves(capture, captureSets);
    retentionCurves = curves(retention, retentionSets);
  }

  Fleet fleet(int fleet, Fishing fishing) {
    return new Fleet(
        dimensions.fleetNames().get(fleet),
        captureCurves.stream().map(row -> row.get(fleet)).toList(),
        retentionCurves.stream().map(row -> row.get(fleet)).toList(),
        retains.stream().map(row -> row.get(fleet) == 1).toList(),
        Labelling.optional(within.get(fleet)),
        fishing);
  }

  private List<List<Integer>> bySex(String field, int least, int most) {
    return bySex(in, dimensions, field, least, most);
  }

  static List<List<Integer>> bySex(
      Tokens in, Dimensions dimensions, String field, int least, int most) {
    List<List<Integer>> rows = new ArrayList<>();
    for (int sex = 0; sex < dimensions.sexes(); sex++) {
      rows.add(in.integers(field, dimensions.fleets(), least, most));
    }
    return rows;
  }

  /** By sex, then fleet; a negative type mirrors that fleet. */
  static List<List<Integer>> types(Tokens in, Dimensions dimensions, int lastType) {
    List<List<Integer>> types = bySex(in, dimensions, "curve type", -dimensions.fleets(), lastType);
    for (List<Integer> row : types) {
      for (int start : row) {
        int type = start;
        for (int hops = 0; type < 0; hops++) {
          if (hops > row.size()) {
            throw in.error("curve types", "mirrors that end at a curve", "a circle of mirrors");
          }
          type = row.get(-type - 1);
        }
      }
    }
    return types;
  }

  private List<List<Integer>> types() {
    List<List<Integer>> types = types(in, dimensions, LAST_TYPE);
    if (types.stream().anyMatch(row -> row.contains(LAST_TYPE))) {
      if (!sets.dialect().has(Change.PLATEAU_SELECTIVITY)) {
        in.refuse(
            "curve types",
            "none above 14 before GMACS " + Change.PLATEAU_SELECTIVITY.version(),
            "15");
      }
      in.warn("selectivity type 15 follows its description and has not been compared with GMACS");
    }
    return types;
  }

  private Form form(int type) {
    return form(type, sets.dialect().has(Field.SWAPPED_FLAT_CURVES));
  }

  /** Codes 5 and 6 changed places in 2.20.29. */
  static Form form(int type, boolean swapped) {
    Form form = List.of(Form.values()).get(type);
    if (swapped || (form != Form.ZERO && form != Form.ONE)) {
      return form;
    }
    return form == Form.ZERO ? Form.ONE : Form.ZERO;
  }

  private static boolean isOwn(CurveOptions part, int sex, int fleet) {
    return sex == Dimensions.MALE || part.sexSpecific().get(fleet) == 1;
  }

  private static boolean isCapped(CurveOptions part, int sex, int fleet) {
    return !part.capped().isEmpty()
        && part.capped().get(sex).get(fleet) == 1
        && isOwn(part, sex, fleet);
  }

  private List<List<List<Varying>>> parameters(CurveOptions part) {
    List<List<List<Varying>>> result = new ArrayList<>();
    for (int sex = 0; sex < dimensions.sexes(); sex++) {
      result.add(new ArrayList<>());
      for (int fleet = 0; fleet < dimensions.fleets(); fleet++) {
        int type = part.types().get(sex).get(fleet);
        List<String> names = new ArrayList<>();
        if (isOwn(part, sex, fleet) && type >= 0) {
          // GMACS takes the extra count from the capture row for retention too.
          names.addAll(
              names(
                  form(type),
                  counted(in, dimensions, form(type), extras.get(sex).get(fleet)),
                  dimensions.classes()));
        }
        warnOfDifferences(type, fleet, names.size());
        if (isCapped(part, sex, fleet)) {
          if (type < 0) {
            throw in.error("maximum-retention flag", "0 for a mirrored curve", "1");
          }
          if (names.size() != 2) {
            in.warnOfFile(
                "maximum retention is the curve's last parameter"
                    + Dialect.unlike("takes the third"));
          }
          names.add("maximum");
        }
        String stem =
            part.stem()
                + "["
                + dimensions.fleetNames().get(fleet)
                + ","
                + Dimensions.sexName(sex)
                + ",";
        result
            .get(sex)
            .add(
                sets.read(
                    names.stream().map(name -> stem + name + "]").toList(),
                    ParameterFamily.SELECTIVITY));
      }
    }
    return result;
  }

  private void warnOfDifferences(int type, int fleet, int parameters) {
    if (-type - 1 > fleet) {
      in.warnOfFile(
          "a mirror of a later fleet copies it in every year"
              + Dialect.unlike("copies it only in the first year of each period"));
    }
    if (parameters > 0 && form(type) == Form.FLAT_TOPPED_DOUBLE_NORMAL) {
      in.warnOfFile(
          "selectivity type 7 rises with its first two parameters"
              + Dialect.unlike("ignores the first and holds the peak at its start"));
    }
    if (parameters > dimensions.classes()) {
      in.warnOfFile(
          "a curve with more parameters than size classes uses them all"
              + Dialect.unlike("mixes them up with the next curve's"));
    }
  }

  static List<String> names(Form form, int extra, int classes) {
    return switch (form) {
      case ZERO, ONE, TABLE -> List.of();
      case BY_CLASS -> numbered(List.of(), "class", classes);
      case BY_CLASS_THEN_FLAT -> numbered(List.of(), "class", extra);
      case LOGISTIC -> List.of("midpoint", "width");
      case LOGISTIC_95 -> List.of("size50", "size95");
      case DOUBLE_NORMAL -> List.of("rising_width", "peak", "falling_width");
      case FLAT_TOPPED_DOUBLE_NORMAL ->
          List.of("rising_width", "peak", "falling_width", "peak_end");
      case DOUBLE_NORMAL_WITH_PLATEAU_SHARE ->
          List.of("rising_width", "peak", "falling_width", "plateau_share", "maximum_size");
      case DECLINING_LOGISTIC -> numbered(List.of("midpoint", "slope"), "class", extra);
      case SPLINE, SPLINE_WITH_FLAT_ENDS, LOGIT_SPLINE ->
          numbered(numbered(List.of(), "knot", extra), "value", extra);
      case ONE_PARAMETER_LOGISTIC -> List.of("slope");
      case STACKED_LOGISTIC -> List.of("share", "midpoint1", "width1", "midpoint2", "width2");
      case ASCENDING_NORMAL -> List.of("width", "peak");
    };
  }

  static int counted(Tokens in, Dimensions dimensions, Form form, int extra) {
    int least =
        switch (form) {
          case DECLINING_LOGISTIC -> 0;
          case BY_CLASS_THEN_FLAT -> 1;
          case SPLINE, SPLINE_WITH_FLAT_ENDS, LOGIT_SPLINE -> 2;
          default -> -1;
        };
    if (least >= 0 && (extra < least || extra > dimensions.classes())) {
      throw in.error(
          "extra parameters of the next curve", least + " to " + dimensions.classes(), "" + extra);
    }
    return extra;
  }

  private static List<String> numbered(List<String> before, String stem, int count) {
    List<String> names = new ArrayList<>(before);
    IntStream.rangeClosed(1, count).forEach(number -> names.add(stem + number));
    return names;
  }

  private List<List<Curve>> curves(CurveOptions part, List<List<List<Varying>>> parameters) {
    List<List<Curve>> result = new ArrayList<>();
    for (int sex = 0; sex < dimensions.sexes(); sex++) {
      result.add(new ArrayList<>());
      for (int fleet = 0; fleet < dimensions.fleets(); fleet++) {
        result.get(sex).add(curve(part, sex, fleet, parameters.get(sex).get(fleet)));
      }
    }
    return result;
  }

  private Curve curve(CurveOptions part, int sex, int fleet, List<Varying> parameters) {
    int type = part.types().get(sex).get(fleet);
    if (type < 0) {
      return new Curve.Mirror(-type - 1);
    }
    Form form = form(type);
    boolean fixed = form == Form.ZERO || form == Form.ONE || form == Form.TABLE;
    if (!fixed && !isOwn(part, sex, fleet)) {
      return new Curve.AsMales();
    }
    OptionalInt unitClass = OptionalInt.empty();
    if (!fixed && part.capped().isEmpty()) {
      boolean atLast = unitAtLast.get(sex).get(fleet) == 1;
      unitClass =
          Labelling.optional(atLast ? dimensions.classes() : unitClasses.get(sex).get(fleet));
    }
    double[][] table = form == Form.TABLE ? table(fleet) : new double[0][];
    return new Curve.Own(form, parameters, table, unitClass, isCapped(part, sex, fleet), Set.of());
  }

  private double[][] table(int fleet) {
    in.section("fixed curves of " + dimensions.fleetNames().get(fleet));
    in.expect(List.of(CountedTable.yearly("selectivity by year", 1, dimensions, in.places())));
    double[][] table = new double[dimensions.dataLastYear() - dimensions.firstYear() + 2][];
    for (int year = 0; year < table.length; year++) {
      table[year] = in.reals("value of a size class", dimensions.classes());
      for (int size = 0; size < table[year].length; size++) {
        table[year][size] = Math.min(Math.max(table[year][size], TABLE_MARGIN), 1 - TABLE_MARGIN);
      }
    }
    return table;
  }
}
