package org.chela.gmacs.reader.control;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.chela.gmacs.reader.data.DataFile;
import org.chela.gmacs.reader.dialect.Dialect;
import org.chela.gmacs.reader.text.CountedTable;
import org.chela.gmacs.reader.text.Tokens;
import org.chela.gmacs.spec.Biology;
import org.chela.gmacs.spec.Composition;
import org.chela.gmacs.spec.Dimensions;
import org.chela.gmacs.spec.Fleet;
import org.chela.gmacs.spec.Fleet.Fishing;
import org.chela.gmacs.spec.GrowthData;
import org.chela.gmacs.spec.Observations;
import org.chela.gmacs.spec.Observations.CatchSeries;
import org.chela.gmacs.spec.Observations.IndexSeries;
import org.chela.gmacs.spec.ParameterTable;
import org.chela.gmacs.spec.Penalties;
import org.chela.gmacs.spec.Penalties.FleetWeights;
import org.chela.gmacs.spec.Penalties.MortalityChanges;
import org.chela.gmacs.spec.Recruitment;
import org.chela.model.Parameter;

/** The contents of the control file, joined to the data. */
public record ControlFile(
    Observations observations,
    Biology biology,
    Recruitment recruitment,
    List<Fleet> fleets,
    Penalties penalties) {

  private static final int PENALTY_WEIGHTS = 13;

  /** Keeps the log of an initial F of 0 finite. */
  private static final double LEAST_F = 1e-14;

  public static ControlFile read(Tokens in, Dialect dialect, DataFile data) {
    Dimensions dimensions = data.dimensions();
    LongSetReader sets = new LongSetReader(in, new TimeTables(in, data, dialect), dialect);
    GeneralControls controls = GeneralControls.read(in, dimensions, dialect);
    LeadingParameters leading = LeadingParameters.read(sets, dimensions, controls);
    double[][][] weights = weights(in, dimensions);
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
            controls.spawningWeights(),
            new GrowthReader(sets, dimensions).read(),
            controls.femalesGrowAsMales(),
            new MortalityReader(in, sets.tables(), dialect, dimensions).read(),
            controls.equilibriumYears());
    SelectivityReader curves = new SelectivityReader(sets, dimensions);
    List<IndexSeries> indices = new IndexOptionsReader(sets).read(data.indices());
    List<Fleet> fleets = new ArrayList<>();
    for (int fleet = 0; fleet < dimensions.fleets(); fleet++) {
      fleets.add(curves.fleet(fleet, fishing(in, dimensions.fleetNames().get(fleet), dialect)));
    }
    List<Composition> compositions = new CompositionOptionsReader(in, dialect, data).read();
    in.section("emphasis factors");
    GrowthData read = data.growth();
    GrowthData growth =
        read.with(read.recaptures(), in.real("tagging emphasis"), read.increments());
    List<CatchSeries> catches = catches(in, data);
    Penalties penalties = penalties(in, dimensions.fleets(), controls.deviationPhase());
    in.end();
    Observations observations = new Observations(catches, indices, compositions, growth);
    return new ControlFile(
        observations, biology, leading.recruitment(recruitClasses), fleets, penalties);
  }

  static double[][][] weights(Tokens in, Dimensions dimensions) {
    in.section("weight at size");
    int method = in.integer("method", 1, 3);
    int years = dimensions.dataLastYear() - dimensions.firstYear() + 2;
    double[][][] weights = new double[dimensions.sexes() * dimensions.maturities()][years][];
    if (method == 3) {
      in.expect(
          List.of(
              CountedTable.yearly("weight at size", weights.length, dimensions, in.places()),
              rowForEachSex("proportion mature", dimensions),
              rowForEachSex("proportion legal", dimensions)));
    }
    for (double[][] state : weights) {
      if (method == 1) {
        double a = in.real("coefficient");
        double b = in.real("exponent");
        Arrays.fill(
            state,
            Arrays.stream(dimensions.midpoints())
                .map(size -> a * StrictMath.pow(size, b))
                .toArray());
      } else {
        for (int year = 0; year < years; year++) {
          state[year] =
              method == 3 || year == 0 ? in.reals("weight", dimensions.classes()) : state[0];
        }
      }
    }
    return weights;
  }

  private static CountedTable rowForEachSex(String name, Dimensions dimensions) {
    return CountedTable.implied(name, dimensions.sexes(), dimensions.classes(), "one for each sex");
  }

  static double[][] bySex(Tokens in, String section, Dimensions dimensions) {
    in.section(section);
    double[][] rows = new double[dimensions.sexes()][];
    for (int sex = 0; sex < rows.length; sex++) {
      rows[sex] = in.reals("value of a size class", dimensions.classes());
    }
    return rows;
  }

  static Fishing fishing(Tokens in, String fleet, Dialect dialect) {
    in.section("fishing mortality of " + fleet);
    double male = in.nonNegative("initial male F");
    double female = in.nonNegative("initial female ratio");
    double earlySd = in.real("early penalty standard deviation");
    double lastSd = in.real("last penalty standard deviation");
    int phase = ParameterRow.phase(in);
    int femalePhase = ParameterRow.phase(in);
    return new Fishing(
        bounded(in, "log_fbar[" + fleet + "]", StrictMath.log(male + LEAST_F), phase),
        bounded(in, "log_fdev[" + fleet + "]", Double.POSITIVE_INFINITY, phase),
        bounded(in, "log_foff[" + fleet + "]", StrictMath.log(female + LEAST_F), femalePhase),
        male,
        female + LEAST_F,
        earlySd,
        lastSd,
        dialect.estimatesLoneFemaleDeviation());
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

  static List<CatchSeries> catches(Tokens in, DataFile data) {
    return data.catches().stream()
        .map(rows -> new CatchSeries(rows, in.real("catch emphasis")))
        .toList();
  }

  static List<FleetWeights> fleetWeights(Tokens in, int fleets) {
    List<FleetWeights> byFleet = new ArrayList<>();
    for (int fleet = 0; fleet < fleets; fleet++) {
      double[] weights = in.reals("weight on a fleet's F deviations", 4);
      byFleet.add(new FleetWeights(weights[0], weights[1], weights[2], weights[3]));
    }
    return byFleet;
  }

  private static Penalties penalties(Tokens in, int fleets, int deviationPhase) {
    List<FleetWeights> byFleet = fleetWeights(in, fleets);
    double[] written = in.reals("penalty weight", PENALTY_WEIGHTS);
    Map<Penalties.Kind, Double> weights = new EnumMap<>(Penalties.Kind.class);
    for (Penalties.Kind kind : Penalties.Kind.values()) {
      weights.put(kind, written[kind.number() - 1]);
    }
    return new Penalties(weights, byFleet, deviationPhase, MortalityChanges.NONE);
  }
}
