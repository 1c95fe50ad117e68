package org.chela.gmacs.reader.control;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.chela.autodiff.Scalar;
import org.chela.gmacs.forms.ClampedSpline;
import org.chela.gmacs.reader.dialect.Change;
import org.chela.gmacs.reader.dialect.Dialect;
import org.chela.gmacs.reader.dialect.Field;
import org.chela.gmacs.reader.parameters.ParameterRow;
import org.chela.gmacs.reader.parameters.PeriodRows;
import org.chela.gmacs.reader.text.Limits;
import org.chela.gmacs.reader.text.Tokens;
import org.chela.gmacs.spec.Biology.Mortality;
import org.chela.gmacs.spec.Biology.OwnMortality;
import org.chela.gmacs.spec.Biology.SizeStep;
import org.chela.gmacs.spec.Declared;
import org.chela.gmacs.spec.Dimensions;
import org.chela.gmacs.spec.Penalties.MortalityChanges;
import org.chela.gmacs.spec.PeriodSection;
import org.chela.gmacs.spec.Prior;
import org.chela.gmacs.spec.Variation;
import org.chela.gmacs.spec.Variation.Block;
import org.chela.gmacs.spec.Variation.Covariate;
import org.chela.gmacs.spec.Variation.Effect;
import org.chela.gmacs.spec.Variation.Link;
import org.chela.gmacs.spec.Varying;
import org.chela.gmacs.spec.YearRange;

/** Natural mortality before 2.20: a rate for each sex, and changes at nodes of years and sizes. */
final class PeriodMortalityReader {
  private static final double DEFAULT_BOUND = 3;

  /** What a change c does to M. */
  private enum MortalityChange {
    CONSTANT,
    /** Each year, M is multiplied once more by exp of a spline through the males' changes. */
    SPLINE,
    /** From each node on, M is multiplied by exp(c) once more. */
    STEPS,
    /** From one node to the next, inclusive, M is exp(c); nodes come in pairs. */
    LEVELS,
    /** From each node until the next, M is multiplied by exp(c). */
    BETWEEN_NODES
  }

  private static final Map<Integer, MortalityChange> TYPES =
      Map.of(
          0,
          MortalityChange.CONSTANT,
          2,
          MortalityChange.SPLINE,
          3,
          MortalityChange.STEPS,
          4,
          MortalityChange.LEVELS,
          6,
          MortalityChange.BETWEEN_NODES);

  private final Tokens in;
  private final Dimensions dimensions;
  private final PeriodRows rows;
  private final List<Declared> rates;
  private final MortalityChange type;
  private final boolean relative;
  private final double sd;
  private final List<List<Integer>> nodes = new ArrayList<>();

  /** Whether immature crab have changes of their own. */
  private final boolean byState;

  /** Every row as written, and the row that acts in its place. */
  private final List<Declared> written = new ArrayList<>();

  private final List<Declared> acting = new ArrayList<>();
  private final List<SizeStep> steps = new ArrayList<>();

  /** {@code rates} are the leading rows of M, by sex. */
  PeriodMortalityReader(
      Tokens in, Dialect dialect, Dimensions dimensions, PeriodRows rows, List<Declared> rates) {
    this.in = in;
    this.dimensions = dimensions;
    this.rows = rows;
    this.rates = new ArrayList<>(rates);
    in.section("natural mortality");
    int code = in.integer("type", 0, 6);
    if (!TYPES.containsKey(code)) {
      throw in.error(
          "type", "0, 2, 3, 4 or 6 (types 1 and 5 are not implemented, and fail in GMACS)");
    }
    type = TYPES.getOrDefault(code, MortalityChange.CONSTANT);
    relative = dimensions.sexes() == 2 && in.flag("female-relative flag");
    if (relative) {
      this.rates.set(
          Dimensions.FEMALE, rates.get(Dimensions.FEMALE).named(name(Dimensions.FEMALE, 0)));
    }
    int phase = ParameterRow.phase(in);
    sd = in.real("standard deviation of the changes");
    for (int count : in.integers("number of nodes", dimensions.sexes(), 0, Limits.YEARS)) {
      nodes.add(
          type != MortalityChange.CONSTANT && type != MortalityChange.LEVELS
              ? PeriodGrowthReader.years(in, "year of a node", count)
              : in.integers("year of a node", count, 0, Limits.LATEST_YEAR));
    }
    byState =
        type == MortalityChange.BETWEEN_NODES
            && dimensions.maturities() == 2
            && dialect.has(Change.MORTALITY_BY_STATE);
    int breaks =
        in.integer(
            "number of size breaks", 0, type == MortalityChange.LEVELS ? 0 : dimensions.classes());
    List<Integer> classes =
        in.integers("first class of a level of M", breaks, 1, dimensions.classes());
    List<String> names = changeNames();
    classes.forEach(first -> names.add(Declared.indexed("m_multiplier", "class" + first)));
    readChanges(
        names,
        in.integer("initial-values flag") == 1,
        type == MortalityChange.CONSTANT ? -1 : phase);
    for (int i = 0; i < breaks; i++) {
      steps.add(new SizeStep(classes.get(i) - 1, written.get(names.size() - breaks + i), true));
    }
  }

  /** The leading rows of M, by sex, under their final names. */
  List<Declared> rates() {
    return rates;
  }

  /** Reads the rows of immature M, which follow the tagging emphasis, and gives every state. */
  List<Mortality> states(Dialect dialect) {
    in.section("natural mortality of immature crab");
    boolean hasRows = dialect.has(Field.IMMATURE_MORTALITY);
    boolean differs = hasRows && in.integer("maturity-specific flag") == 1;
    List<Mortality> states = new ArrayList<>();
    for (int sex = 0; sex < dimensions.sexes(); sex++) {
      boolean ratio = relative && sex == Dimensions.FEMALE;
      OptionalInt mature = OptionalInt.of(states.size());
      states.add(state(rates.get(sex), ratio ? OptionalInt.of(0) : OptionalInt.empty(), sex, 0));
      String name = "m_log_ratio[" + Dimensions.sexName(sex) + ",immature]";
      Declared immature = Declared.fixed(Declared.indexed(name, "none"), 0);
      if (hasRows) {
        Declared row =
            rows.add(
                PeriodSection.IMMATURE_MORTALITY,
                rows.asWritten(ParameterRow.read(in, name, true)));
        immature = differs ? row : immature;
      }
      if (dimensions.maturities() == 2) {
        states.add(state(immature, mature, sex, 1));
      }
    }
    return states;
  }

  /** GMACS penalises every row, even one that a mirror replaces or that starts no period. */
  MortalityChanges changes() {
    return new MortalityChanges(written, sd);
  }

  private String name(int sex, int maturity) {
    boolean ratio = maturity == Dimensions.IMMATURE || (relative && sex == Dimensions.FEMALE);
    return (ratio ? "m_log_ratio[" : "m[") + dimensions.stateName(sex, maturity) + "]";
  }

  private int count(int sex) {
    return switch (type) {
      case CONSTANT -> 0;
      case LEVELS -> nodes.get(sex).size() / 2;
      case SPLINE, STEPS, BETWEEN_NODES -> nodes.get(sex).size();
    };
  }

  private List<String> changeNames() {
    List<String> names = new ArrayList<>();
    for (int sex = 0; sex < dimensions.sexes(); sex++) {
      for (int maturity = 0; maturity < (byState ? 2 : 1); maturity++) {
        for (int i = 0; i < count(sex); i++) {
          int year = nodes.get(sex).get(type == MortalityChange.LEVELS ? 2 * i : i);
          names.add(Declared.indexed(name(sex, maturity), year));
        }
      }
    }
    return names;
  }

  private void readChanges(List<String> names, boolean ownRows, int defaultPhase) {
    List<Integer> sources = new ArrayList<>();
    for (String name : names) {
      Declared row =
          ownRows
              ? rows.bounded(name)
              : rows.asWritten(
                  new ParameterRow(
                      name,
                      0,
                      -DEFAULT_BOUND,
                      DEFAULT_BOUND,
                      Prior.Family.UNIFORM,
                      0,
                      0,
                      defaultPhase));
      int mirror = ownRows ? in.integer("mirror", -names.size(), Limits.ROWS) : 0;
      sources.add(mirror < 0 ? -mirror - 1 : written.size());
      written.add(rows.add(PeriodSection.MORTALITY_CHANGES, mirror < 0 ? row.fixed() : row));
    }
    sources.forEach(source -> acting.add(written.get(source)));
  }

  private OwnMortality state(Declared base, OptionalInt relativeTo, int sex, int maturity) {
    int offset =
        (sex == Dimensions.MALE ? 0 : count(Dimensions.MALE) * (byState ? 2 : 1))
            + (byState ? maturity * count(sex) : 0);
    List<Block> blocks = new ArrayList<>();
    for (int i = 0; i < count(sex); i++) {
      blocks.addAll(blocks(nodes.get(sex), i, acting.get(offset + i)));
    }
    // A relative rate takes its size steps from the rate that it is relative to.
    return new OwnMortality(
        new Varying(
            base,
            new Variation(
                blocks,
                type == MortalityChange.SPLINE ? Optional.of(spline()) : Optional.empty(),
                Optional.empty())),
        relativeTo,
        relativeTo.isPresent() ? List.of() : steps,
        List.of(),
        List.of(),
        OptionalInt.empty());
  }

  /**
   * The spline is linear in its values, so each change has a series: the running sum of its weight.
   * GMACS lays the nodes over the years from the first, but reads the spline from the second on.
   */
  private Link spline() {
    List<Integer> years = nodes.get(Dimensions.MALE);
    if (years.size() < 2 || !nodes.stream().allMatch(years::equals)) {
      throw in.error("nodes of type 2", "two or more, the same for both sexes", nodes.toString());
    }
    int first = dimensions.firstYear();
    double span = dimensions.lastYear() - first;
    ClampedSpline spline =
        new ClampedSpline(years.stream().map(year -> Scalar.of((year - first) / span)).toList());
    List<Covariate> terms = new ArrayList<>();
    for (int node = 0; node < years.size(); node++) {
      List<Scalar> unit = new ArrayList<>(Collections.nCopies(years.size(), Scalar.ZERO));
      unit.set(node, Scalar.ONE);
      double[] sums = new double[dimensions.years()];
      for (int i = 1; i < sums.length; i++) {
        sums[i] = sums[i - 1] + spline.at((i - 1) / (span - 1), unit).value();
      }
      terms.add(new Covariate(acting.get(node), sums));
    }
    return new Link(Effect.SCALE, List.of(new YearRange(first, dimensions.lastYear())), terms);
  }

  private List<Block> blocks(List<Integer> years, int i, Declared change) {
    return switch (type) {
      case CONSTANT, SPLINE -> List.of();
      case STEPS -> {
        // GMACS takes the years of the steps from the males' nodes, for both sexes.
        List<Integer> males = nodes.get(Dimensions.MALE);
        if (i >= males.size() || males.get(i) <= dimensions.firstYear()) {
          throw in.error(
              "nodes of type 3",
              "one of the males, after the first year, for each",
              years.toString());
        }
        yield List.of(
            new Block(
                new YearRange(males.get(i), dimensions.dataLastYear()), change, Effect.SCALE));
      }
      case LEVELS -> {
        YearRange range = new YearRange(years.get(2 * i), years.get(2 * i + 1));
        yield List.of(
            new Block(range, Declared.fixed("m_level", 1), Effect.REPLACE),
            new Block(range, change, Effect.SCALE));
      }
      case BETWEEN_NODES ->
          i + 1 == years.size()
              ? List.of()
              : List.of(
                  new Block(
                      new YearRange(years.get(i), years.get(i + 1) - 1), change, Effect.SCALE));
    };
  }
}
