package org.chela.gmacs.reader.control;

import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.chela.gmacs.parameters.ParameterTable;
import org.chela.gmacs.reader.data.DataFile;
import org.chela.gmacs.reader.data.DimensionsReader;
import org.chela.gmacs.reader.dialect.Change;
import org.chela.gmacs.reader.dialect.Dialect;
import org.chela.gmacs.reader.dialect.Field;
import org.chela.gmacs.reader.parameters.LongSetReader;
import org.chela.gmacs.reader.parameters.ParameterRow;
import org.chela.gmacs.reader.parameters.PeriodRows;
import org.chela.gmacs.reader.parameters.TimeTables;
import org.chela.gmacs.reader.text.RunSwitches;
import org.chela.gmacs.reader.text.Tokens;
import org.chela.gmacs.spec.Biology;
import org.chela.gmacs.spec.Biology.Mortality;
import org.chela.gmacs.spec.Composition;
import org.chela.gmacs.spec.Declared;
import org.chela.gmacs.spec.Dimensions;
import org.chela.gmacs.spec.Fleet;
import org.chela.gmacs.spec.Fleet.Fishing;
import org.chela.gmacs.spec.GrowthData;
import org.chela.gmacs.spec.Observations;
import org.chela.gmacs.spec.Observations.CatchSeries;
import org.chela.gmacs.spec.Observations.IndexSeries;
import org.chela.gmacs.spec.Penalties;
import org.chela.gmacs.spec.Penalties.MortalityChanges;
import org.chela.gmacs.spec.PeriodSection;
import org.chela.gmacs.spec.Quirk;
import org.chela.gmacs.spec.Recruitment;
import org.chela.model.Parameter;

/**
 * The contents of the control file, joined to the data.
 *
 * @param dimensions with the shares of M, which the control file has from 3.00.01
 * @param meanSexRatio whether an equilibrium under a stock-recruit curve has the mean sex ratio
 * @param quirks those that its options leave possible
 * @param switches those that gmacs.dat has from 2.01.M.04 on
 */
public record ControlFile(
    Dimensions dimensions,
    Observations observations,
    Biology biology,
    Recruitment recruitment,
    List<Fleet> fleets,
    Penalties penalties,
    Set<Quirk> quirks,
    Map<PeriodSection, List<Declared>> periodSections,
    Optional<RunSwitches> switches,
    boolean meanSexRatio) {

  /** Keeps the log of an initial F of 0 finite. */
  private static final double LEAST_F = 1e-14;

  public static ControlFile read(Tokens in, Dialect dialect, DataFile data) {
    return dialect.has(Field.BLOCK_GROUPS)
        ? withBlockGroups(in, dialect, data)
        : withPeriods(in, dialect, data);
  }

  private static ControlFile withBlockGroups(Tokens in, Dialect dialect, DataFile data) {
    Dimensions dimensions = data.dimensions();
    LongSetReader sets = new LongSetReader(in, new TimeTables(in, data, dialect), dialect);
    GeneralControls controls = GeneralControls.read(in, dimensions, dialect);
    LeadingParameters leading = LeadingParameters.read(sets, dimensions, controls);
    double[][][] weights = WeightReader.read(in, dialect, data);
    double[][] mature = bySex(in, "proportion mature", dimensions);
    double[][] legal = bySex(in, "proportion legal", dimensions);
    in.section("growth options");
    List<Integer> recruitClasses =
        in.integers("highest class of recruits", dimensions.sexes(), 1, dimensions.classes());
    Biology biology =
        new Biology(
            weights,
            mature,
            legal,
            in.flag("functional maturity"),
            controls.terminalMolt(),
            controls.maturesByPremoltSize(),
            controls.spawningWeights(),
            new GrowthReader(sets, dimensions).read(),
            controls.femalesGrowAsMales(),
            new MortalityReader(in, sets.tables(), dialect, dimensions).read(),
            controls.equilibriumYears());
    Dimensions withShares =
        dialect.has(Field.DIMENSIONS_IN_RUN_FILE)
            ? new DimensionsReader(in, dialect).withMortalityShares(data)
            : dimensions;
    SelectivityReader curves = new SelectivityReader(sets, dimensions);
    List<IndexSeries> indices = new IndexOptionsReader(sets).read(data.indices());
    List<Fleet> fleets = fleets(in, dialect, dimensions, curves::fleet);
    List<Composition> compositions = new CompositionOptionsReader(in, dialect, data).read();
    in.section("emphasis factors");
    GrowthData growth = withEmphasis(in, data.growth());
    List<CatchSeries> catches = catches(in, data);
    Penalties penalties =
        PenaltyReader.read(
            in, dialect, dimensions, controls.deviationPhase(), MortalityChanges.NONE);
    in.end();
    return new ControlFile(
        withShares,
        data.observations(catches, indices, compositions, growth),
        biology,
        leading.recruitment(recruitClasses),
        fleets,
        penalties,
        EnumSet.complementOf(EnumSet.of(Quirk.TERMINAL_MOLT_RECRUITMENT)),
        Map.of(),
        controls.switches(),
        controls.meanSexRatio());
  }

  /** Before 2.20, the general controls come last, and M is split between two places. */
  private static ControlFile withPeriods(Tokens in, Dialect dialect, DataFile data) {
    Dimensions dimensions = data.dimensions();
    int sexes = dimensions.sexes();
    PeriodRows rows = new PeriodRows(in);
    List<Declared> counted = LeadingParameters.readCounted(in, dimensions, rows);
    double[][][] weights = WeightReader.read(in, dialect, data);
    double[][] mature = bySex(in, "proportion mature", dimensions);
    double[][] legal = bySex(in, "proportion legal", dimensions);
    boolean functional = dialect.has(Field.FUNCTIONAL_MATURITY) && in.flag("functional maturity");
    PeriodGrowthReader growth = new PeriodGrowthReader(in, dialect, data, rows);
    PeriodSelectivityReader curves = new PeriodSelectivityReader(in, dialect, data, rows);
    List<IndexSeries> indices = IndexOptionsReader.readRows(in, rows, data.indices());
    List<Fleet> fleets = fleets(in, dialect, dimensions, curves::fleet);
    List<Composition> compositions = new CompositionOptionsReader(in, dialect, data).read();
    PeriodMortalityReader mortality =
        new PeriodMortalityReader(in, dialect, dimensions, rows, counted.subList(0, sexes));
    in.section("");
    GrowthData tags = withEmphasis(in, data.growth());
    List<Mortality> states = mortality.states(dialect);
    GeneralControls controls = GeneralControls.read(in, dimensions, dialect);
    LeadingParameters leading =
        LeadingParameters.ofCounted(
            in, dimensions, counted.subList(sexes, counted.size()), controls);
    mortality.rates().forEach(rate -> rows.add(PeriodSection.LEADING, rate));
    leading.rows().forEach(row -> rows.add(PeriodSection.LEADING, row.base()));
    for (int size = 1; size <= dimensions.classes(); size++) {
      rows.add(
          PeriodSection.INITIAL_RECRUITS, Declared.fixed(Declared.indexed("rec_ini", size), 0));
    }
    in.section("emphasis factors");
    List<CatchSeries> catches = catches(in, data);
    Penalties penalties = PenaltyReader.read(in, dialect, dimensions, -1, mortality.changes());
    in.end();
    Set<Quirk> quirks = EnumSet.allOf(Quirk.class);
    if (!controls.terminalMolt()) {
      quirks.remove(Quirk.TERMINAL_MOLT_RECRUITMENT);
    }
    return new ControlFile(
        dimensions,
        data.observations(catches, indices, compositions, tags),
        new Biology(
            weights,
            mature,
            legal,
            functional,
            dimensions.maturities() == 2
                && (controls.terminalMolt() || growth.impliesTerminalMolt()),
            false,
            controls.spawningWeights(),
            growth.growth(),
            false,
            states,
            controls.equilibriumYears()),
        leading.recruitment(growth.recruitClasses()),
        fleets,
        penalties,
        quirks,
        rows.sections(dialect),
        controls.switches(),
        controls.meanSexRatio());
  }

  private static GrowthData withEmphasis(Tokens in, GrowthData data) {
    return data.with(data.recaptures(), in.real("tagging emphasis"), data.increments());
  }

  private static List<Fleet> fleets(
      Tokens in,
      Dialect dialect,
      Dimensions dimensions,
      BiFunction<Integer, Fishing, Fleet> withCurves) {
    return IntStream.range(0, dimensions.fleets())
        .mapToObj(fleet -> withCurves.apply(fleet, fishing(in, dimensions, fleet, dialect)))
        .toList();
  }

  private static double[][] bySex(Tokens in, String section, Dimensions dimensions) {
    in.section(section);
    double[][] rows = new double[dimensions.sexes()][];
    for (int sex = 0; sex < rows.length; sex++) {
      rows[sex] = in.reals("value of a size class", dimensions.classes());
    }
    return rows;
  }

  private static Fishing fishing(Tokens in, Dimensions dimensions, int number, Dialect dialect) {
    String fleet = dimensions.fleetNames().get(number);
    in.section("fishing mortality of " + fleet);
    double male = in.nonNegative("initial male F");
    double female = in.nonNegative("initial female ratio");
    double earlySd = in.real("early penalty standard deviation");
    double lastSd = in.real("last penalty standard deviation");
    int phase = ParameterRow.phase(in);
    int femalePhase = ParameterRow.phase(in);
    boolean heldAtStart = dimensions.sexes() == 2 && phase > 0 && femalePhase <= 0;
    double femaleStart =
        dialect.has(Change.FEMALE_F_START, heldAtStart)
            ? StrictMath.log(female + LEAST_F)
            : Double.POSITIVE_INFINITY;
    return new Fishing(
        bounded(in, "log_fbar[" + fleet + "]", StrictMath.log(male + LEAST_F), phase),
        bounded(in, "log_fdev[" + fleet + "]", Double.POSITIVE_INFINITY, phase),
        bounded(in, "log_foff[" + fleet + "]", femaleStart, femalePhase),
        male,
        female + LEAST_F,
        earlySd,
        lastSd,
        !dialect.has(Change.FIXED_LONE_FEMALE_DEVIATION, false));
  }

  /** An infinite start stands for the midpoint of the bounds. */
  private static Parameter bounded(Tokens in, String name, double start, int phase) {
    double lower = in.real("lower bound of " + name);
    double upper = in.real("upper bound of " + name);
    if (upper < lower || (upper == lower && phase > 0)) {
      throw in.error("upper bound of " + name, "more than the lower bound " + Tokens.format(lower));
    }
    Parameter parameter = ParameterTable.started(name, start, lower, upper, phase);
    if (phase > 0 && Double.isFinite(start) && parameter.start() != start) {
      in.warn(
          "the start of "
              + name
              + " is not strictly inside its bounds, so GMACS uses their midpoint, "
              + Tokens.format(parameter.start()));
    }
    return parameter;
  }

  private static List<CatchSeries> catches(Tokens in, DataFile data) {
    return data.catches().stream()
        .map(rows -> new CatchSeries(rows, in.real("catch emphasis")))
        .toList();
  }
}
