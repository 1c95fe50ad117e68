package org.chela.gmacs.reader.control;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.chela.gmacs.reader.control.ParameterRow.Scale;
import org.chela.gmacs.reader.data.Labelling;
import org.chela.gmacs.reader.text.Limits;
import org.chela.gmacs.reader.text.Tokens;
import org.chela.gmacs.spec.Curve;
import org.chela.gmacs.spec.Curve.Form;
import org.chela.gmacs.spec.Declared;
import org.chela.gmacs.spec.Dimensions;
import org.chela.gmacs.spec.Fleet;
import org.chela.gmacs.spec.Fleet.Fishing;
import org.chela.gmacs.spec.ParameterTable;
import org.chela.gmacs.spec.Variation.Block;
import org.chela.gmacs.spec.Variation.Effect;
import org.chela.gmacs.spec.Varying;
import org.chela.gmacs.spec.YearRange;

/** Selectivity and retention in 2.01.E: rows that name their fleet and years. */
final class PeriodSelectivityReader {
  /** The codes of 2.01, as far as they are implemented. */
  private static final Map<Integer, Form> FORMS =
      Map.of(2, Form.LOGISTIC, 3, Form.LOGISTIC_95, 5, Form.ONE, 6, Form.ZERO);

  /** The options of capture (sign 1) or retention (-1); {@code forms} are by sex, then fleet. */
  private record Part(
      String stem,
      int sign,
      List<Integer> periods,
      List<Integer> sexSpecific,
      List<List<Form>> forms) {}

  private final Tokens in;
  private final Dimensions dimensions;
  private final List<Integer> within;
  private final List<List<Integer>> retains = new ArrayList<>();

  /** By fleet, then sex. */
  private final List<List<Curve>> capture;

  private final List<List<Curve>> retention;

  PeriodSelectivityReader(Tokens in, Dimensions dimensions) {
    this.in = in;
    this.dimensions = dimensions;
    int fleets = dimensions.fleets();
    in.section("selectivity options");
    Part capturePart = part("log_selectivity", 1);
    within = in.integers("containing fleet", fleets, 0, fleets);
    in.integers("extra parameters", fleets * dimensions.sexes(), 0, Limits.CLASSES);
    in.section("retention options");
    Part retentionPart = part("log_retention", -1);
    for (int sex = 0; sex < dimensions.sexes(); sex++) {
      retains.add(in.integers("retention flag", fleets, 0, 1));
    }
    in.integers("extra parameters", fleets * dimensions.sexes(), 0, Limits.CLASSES);
    capture = curves(capturePart);
    retention = curves(retentionPart);
    in.section("high-grading");
    for (int rows = in.integer("number of rows", 0, Limits.YEARS); rows > 0; rows--) {
      addHighGrading();
    }
  }

  Fleet fleet(int fleet, Fishing fishing) {
    return new Fleet(
        dimensions.fleetNames().get(fleet),
        capture.get(fleet),
        retention.get(fleet),
        retains.stream().map(row -> row.get(fleet) == 1).toList(),
        Labelling.optional(within.get(fleet)),
        fishing);
  }

  private Part part(String stem, int sign) {
    int fleets = dimensions.fleets();
    List<Integer> periods = in.integers("number of periods", fleets, 1, dimensions.years());
    List<Integer> sexSpecific = in.integers("sex-specific flag", fleets, 0, dimensions.sexes() - 1);
    List<List<Form>> forms = new ArrayList<>();
    for (int sex = 0; sex < dimensions.sexes(); sex++) {
      forms.add(
          IntStream.range(0, fleets)
              .mapToObj(
                  fleet ->
                      in.code("curve type (no other is implemented for the 2.01 layout)", FORMS))
              .toList());
    }
    return new Part(stem, sign, periods, sexSpecific, forms);
  }

  private List<List<Curve>> curves(Part part) {
    List<List<Curve>> byFleet = new ArrayList<>();
    for (int fleet = 0; fleet < dimensions.fleets(); fleet++) {
      byFleet.add(new ArrayList<>());
      for (int sex = 0; sex < dimensions.sexes(); sex++) {
        boolean own = sex == Dimensions.MALE || part.sexSpecific().get(fleet) == 1;
        byFleet.get(fleet).add(own ? curve(part, fleet, sex) : new Curve.AsMales());
      }
    }
    return byFleet;
  }

  /** The first period gives the base values. Every shaped curve is 1 in the last class. */
  private Curve curve(Part part, int fleet, int sex) {
    Form form = part.forms().get(sex).get(fleet);
    String stem =
        part.stem()
            + "["
            + dimensions.fleetNames().get(fleet)
            + ","
            + Dimensions.sexName(sex)
            + "]";
    List<String> members = SelectivityReader.names(form, 0, dimensions.classes());
    boolean flat = members.isEmpty();
    List<String> names =
        (flat ? List.of("unused") : members)
            .stream().map(member -> Declared.indexed(stem, member)).toList();
    List<List<Block>> rows = names.stream().<List<Block>>map(name -> new ArrayList<>()).toList();
    for (int period = 0; period < part.periods().get(fleet); period++) {
      for (int i = 0; i < names.size(); i++) {
        rows.get(i).add(row(names.get(i), part.sign() * (fleet + 1), rows.get(i)));
      }
    }
    List<Varying> set =
        rows.stream()
            .map(
                periods ->
                    Varying.inBlocks(periods.get(0).value(), periods.subList(1, periods.size())))
            .toList();
    return new Curve.Own(
        form,
        flat ? List.of() : set,
        new double[0][],
        flat ? OptionalInt.empty() : OptionalInt.of(dimensions.classes() - 1),
        false);
  }

  private Block row(String name, int gear, List<Block> earlier) {
    in.section("parameter " + name);
    in.integer("fleet", gear, gear);
    in.reals("running number, parameter number and sex", 3);
    Declared value = ParameterRow.read(in, name, Scale.LOG_WITH_NATURAL_PRIOR);
    int earliest = earlier.isEmpty() ? 1 : earlier.get(earlier.size() - 1).years().first() + 1;
    int first = in.integer("first year", earliest, Limits.LATEST_YEAR);
    return new Block(
        in.located(new YearRange(first, in.integer("last year", first, Limits.LATEST_YEAR))),
        earlier.isEmpty() ? value : value.named(Declared.indexed(name, first)),
        Effect.REPLACE);
  }

  /**
   * In one year, a share of what would be kept is thrown back: a maximum retention of 1 - share.
   */
  private void addHighGrading() {
    int fleet = in.index("fleet", dimensions.fleets());
    int sex = in.index("sex", dimensions.sexes());
    int year = in.integer("year", 1, Limits.LATEST_YEAR);
    double share = in.real("share", 0, 1);
    double lower = in.real("lower bound", 0, 1);
    double upper = in.real("upper bound", lower, 1);
    if (ParameterRow.phase(in) > 0) {
      throw in.error("phase", "a negative one (estimated high-grading is not implemented)");
    }
    if (!(retention.get(fleet).get(sex) instanceof Curve.Own own)) {
      throw in.error("sex", "one with a retention curve of its own", Dimensions.sexName(sex));
    }
    String name =
        "log_retention["
            + dimensions.fleetNames().get(fleet)
            + ","
            + Dimensions.sexName(sex)
            + ",maximum]";
    List<Varying> set = new ArrayList<>(own.parameters());
    List<Block> blocks =
        new ArrayList<>(own.capped() ? set.remove(set.size() - 1).variation().blocks() : List.of());
    double kept = 1 - ParameterTable.started(name, share, lower, upper, -1).start();
    blocks.removeIf(block -> block.years().first() == year);
    blocks.add(
        new Block(
            new YearRange(year, year),
            Declared.fixed(Declared.indexed(name, year), StrictMath.log(kept)),
            Effect.REPLACE));
    set.add(Varying.inBlocks(Declared.fixed(name, 0), blocks));
    retention
        .get(fleet)
        .set(sex, new Curve.Own(own.form(), set, own.table(), own.unitClass(), true));
  }
}
