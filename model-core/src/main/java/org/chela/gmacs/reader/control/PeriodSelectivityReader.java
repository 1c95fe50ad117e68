package org.chela.gmacs.reader.control;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chela.gmacs.reader.data.DataFile;
import org.chela.gmacs.reader.data.Labelling;
import org.chela.gmacs.reader.dialect.Change;
import org.chela.gmacs.reader.dialect.Dialect;
import org.chela.gmacs.reader.dialect.Field;
import org.chela.gmacs.reader.parameters.PeriodRows;
import org.chela.gmacs.reader.text.Limits;
import org.chela.gmacs.reader.text.Tokens;
import org.chela.gmacs.spec.Curve;
import org.chela.gmacs.spec.Curve.Form;
import org.chela.gmacs.spec.Dimensions;
import org.chela.gmacs.spec.Fleet;
import org.chela.gmacs.spec.Fleet.Fishing;
import org.chela.gmacs.spec.Variation;
import org.chela.gmacs.spec.Variation.Block;
import org.chela.gmacs.spec.Variation.Effect;
import org.chela.gmacs.spec.Varying;

/** Selectivity and retention before 2.20: rows that name their fleet, sexes and years. */
final class PeriodSelectivityReader {
  /** The forms that are scaled to 1 in the last class: retention always, capture if asked. */
  private static final Set<Form> LOGISTIC = Set.of(Form.LOGISTIC, Form.LOGISTIC_95);

  private static final Set<Form> BY_CLASS = Set.of(Form.BY_CLASS, Form.BY_CLASS_THEN_FLAT);

  /** The options of capture (sign 1) or retention (-1); {@code types} are by sex, then fleet. */
  private record PeriodOptions(
      String stem,
      int sign,
      List<Integer> periods,
      List<Integer> sexSpecific,
      List<List<Integer>> types) {}

  private final Tokens in;
  private final Dialect dialect;
  private final DataFile data;
  private final Dimensions dimensions;
  private final PeriodRows rows;
  private final List<Integer> within;
  private final List<List<Integer>> retains;
  private final List<Integer> unitAtLast;

  private final CurveVariation variation;

  /** By fleet, then sex. */
  private final List<List<Curve>> capture = new ArrayList<>();

  private final List<List<Curve>> retention = new ArrayList<>();

  PeriodSelectivityReader(Tokens in, Dialect dialect, DataFile data, PeriodRows rows) {
    this.in = in;
    this.dialect = dialect;
    this.data = data;
    this.dimensions = data.dimensions();
    this.rows = rows;
    int fleets = dimensions.fleets();
    in.section("selectivity options");
    PeriodOptions capturePart = part("log_selectivity", 1);
    within = in.integers("containing fleet", fleets, 0, fleets);
    List<List<Integer>> captureExtras = bySex("extra parameters", Limits.CLASSES);
    in.section("retention options");
    PeriodOptions retentionPart = part("log_retention", -1);
    retains = bySex("retention flag", 1);
    List<List<Integer>> retentionExtras = bySex("extra parameters", Limits.CLASSES);
    unitAtLast =
        dialect.has(Field.UNIT_MAXIMUM_FLAGS)
            ? in.integers("maximum-is-1 flag", fleets, 0, 1)
            : Collections.nCopies(fleets, 1);
    List<List<CurvePeriod>> capturePeriods = periods(capturePart, captureExtras);
    List<List<CurvePeriod>> retentionPeriods = periods(retentionPart, retentionExtras);
    HighGrading highGrading = new HighGrading(in, dialect, dimensions, rows);
    variation =
        new CurveVariation(
            in,
            dialect,
            dimensions,
            rows,
            Stream.concat(capturePeriods.stream(), retentionPeriods.stream())
                .flatMap(List::stream)
                .toList());
    in.section("selectivity and retention");
    for (int fleet = 0; fleet < fleets; fleet++) {
      capture.add(curves(true, fleet, capturePeriods.get(fleet)));
      retention.add(highGrading.applied(fleet, curves(false, fleet, retentionPeriods.get(fleet))));
    }
  }

  Fleet fleet(int fleet, Fishing fishing) {
    return new Fleet(
        dimensions.fleetNames().get(fleet),
        capture.get(fleet),
        retention.get(fleet),
        retains.stream().map(row -> row.get(fleet) == 1).toList(),
        Labelling.optional(container(fleet)),
        fishing);
  }

  /** Before 2.01.L, curves are nested first and mirrored afterwards. */
  private int container(int fleet) {
    int own = within.get(fleet);
    if (capture.get(fleet).get(0) instanceof Curve.Mirror mirror) {
      int source = within.get(mirror.fleet());
      return source == own || mirrorsFirst() ? own : source;
    }
    boolean inMirror = own > 0 && capture.get(own - 1).get(0) instanceof Curve.Mirror;
    return inMirror && !mirrorsFirst() ? 0 : own;
  }

  private boolean mirrorsFirst() {
    return dialect.isSnowCrabBranch(dimensions) || dialect.has(Change.NESTING);
  }

  private List<List<Integer>> bySex(String field, int most) {
    return SelectivityReader.bySex(in, dimensions, field, 0, most);
  }

  private PeriodOptions part(String stem, int sign) {
    int fleets = dimensions.fleets();
    return new PeriodOptions(
        stem,
        sign,
        in.integers("number of periods", fleets, 1, Limits.YEARS),
        in.integers("sex-specific flag", fleets, 0, dimensions.sexes() - 1),
        SelectivityReader.types(in, dimensions, CurvePeriod.LAST_TYPE));
  }

  /** By fleet. */
  private List<List<CurvePeriod>> periods(PeriodOptions part, List<List<Integer>> extras) {
    CurvePeriod.Reader reader = new CurvePeriod.Reader(in, dialect, data, rows);
    List<List<CurvePeriod>> byFleet = new ArrayList<>();
    for (int fleet = 0; fleet < dimensions.fleets(); fleet++) {
      byFleet.add(new ArrayList<>());
      for (int sex = 0; sex <= part.sexSpecific().get(fleet); sex++) {
        String stem =
            part.stem()
                + "["
                + dimensions.fleetNames().get(fleet)
                + ","
                + Dimensions.sexName(sex)
                + "]";
        int type = part.types().get(sex).get(fleet);
        int extra =
            type < 0
                ? 0
                : SelectivityReader.counted(
                    in, dimensions, CurvePeriod.form(type), extras.get(sex).get(fleet));
        List<CurvePeriod> periods = new ArrayList<>();
        while (periods.size() < part.periods().get(fleet)) {
          periods.add(reader.read(stem, part.sign() * (fleet + 1), type, extra, periods));
        }
        byFleet.get(fleet).addAll(periods);
      }
    }
    return byFleet;
  }

  /** By sex. */
  private List<Curve> curves(boolean isCapture, int fleet, List<CurvePeriod> all) {
    List<CurvePeriod> males = ofSex(all, Dimensions.MALE);
    List<Curve> curves = new ArrayList<>(List.of(curve(isCapture, fleet, Dimensions.MALE, males)));
    if (dimensions.sexes() == 2) {
      List<CurvePeriod> females = ofSex(all, Dimensions.FEMALE);
      boolean shared = females.equals(males) && curves.get(0) instanceof Curve.Own;
      curves.add(
          shared ? new Curve.AsMales() : curve(isCapture, fleet, Dimensions.FEMALE, females));
    }
    return curves;
  }

  private static List<CurvePeriod> ofSex(List<CurvePeriod> periods, int sex) {
    return periods.stream().filter(period -> period.sexes().includes(sex)).toList();
  }

  /** The first period gives the base values, and a later one overrides those before it. */
  private Curve curve(boolean isCapture, int fleet, int sex, List<CurvePeriod> periods) {
    String name =
        (isCapture ? "selectivity" : "retention")
            + " of "
            + dimensions.fleetNames().get(fleet)
            + ", "
            + Dimensions.sexName(sex);
    List<Integer> types = periods.stream().map(CurvePeriod::type).distinct().toList();
    if (types.size() > 1
        || periods.stream().map(period -> period.values().size()).distinct().count() > 1) {
      throw in.error(name, "rows of one curve type and length", "rows of the types " + types);
    }
    if (!types.isEmpty() && types.get(0) < 0) {
      return new Curve.Mirror(-types.get(0) - 1);
    }
    Form form = types.isEmpty() ? Form.ONE : CurvePeriod.form(types.get(0));
    boolean flat = form == Form.ONE || form == Form.ZERO;
    boolean scaled =
        isCapture
            ? unitAtLast.get(fleet) == 1 && (LOGISTIC.contains(form) || BY_CLASS.contains(form))
            : LOGISTIC.contains(form);
    return new Curve.Own(
        form,
        IntStream.range(0, flat ? 0 : periods.get(0).values().size())
            .mapToObj(row -> varying(periods, row))
            .toList(),
        new double[0][],
        scaled ? OptionalInt.of(dimensions.classes() - 1) : OptionalInt.empty(),
        false,
        uncoveredYears(name, isCapture, fleet, sex, periods));
  }

  private Varying varying(List<CurvePeriod> periods, int row) {
    List<Block> blocks =
        periods.stream()
            .skip(1)
            .map(period -> new Block(period.years(), period.values().get(row), Effect.REPLACE))
            .toList();
    return new Varying(
        periods.get(0).values().get(row),
        new Variation(blocks, variation.link(periods, row), Optional.empty()));
  }

  /** GMACS leaves a curve at 1 in the years that no period covers. */
  private Set<Integer> uncoveredYears(
      String name, boolean isCapture, int fleet, int sex, List<CurvePeriod> periods) {
    Set<Integer> observed = new TreeSet<>();
    data.samples()
        .filter(
            sample ->
                sample.fleet() == fleet || (isCapture && within.get(sample.fleet()) == fleet + 1))
        .filter(
            sample ->
                sample.sexes().includes(sex)
                    && dimensions.isObserved(sample.year(), sample.season()))
        .forEach(sample -> observed.add(sample.year()));
    Set<Integer> uncovered = new TreeSet<>();
    IntStream.concat(
            IntStream.rangeClosed(dimensions.firstYear(), dimensions.dataLastYear()),
            observed.stream().mapToInt(year -> year))
        .filter(
            year -> periods.stream().noneMatch(period -> period.years().contains(year, dimensions)))
        .forEach(uncovered::add);
    observed.retainAll(uncovered);
    if (!observed.isEmpty() && (isCapture || retains.get(sex).get(fleet) == 1)) {
      in.warnOfFile(
          "no period of the "
              + name
              + " covers its data of "
              + observed
              + ", so GMACS takes it for 1 at all sizes");
    }
    return uncovered;
  }
}
