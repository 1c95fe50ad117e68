package org.chela.gmacs.reader.control;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.chela.gmacs.reader.control.ParameterRow.Scale;
import org.chela.gmacs.reader.data.DataFile;
import org.chela.gmacs.reader.data.IndexReader;
import org.chela.gmacs.reader.dialect.Dialect;
import org.chela.gmacs.reader.text.Limits;
import org.chela.gmacs.reader.text.Tokens;
import org.chela.gmacs.spec.Biology;
import org.chela.gmacs.spec.Composition;
import org.chela.gmacs.spec.Declared;
import org.chela.gmacs.spec.Dimensions;
import org.chela.gmacs.spec.Fleet;
import org.chela.gmacs.spec.GrowthData;
import org.chela.gmacs.spec.Observations;
import org.chela.gmacs.spec.Observations.IndexSeries;
import org.chela.gmacs.spec.Observations.Shared;
import org.chela.gmacs.spec.Penalties;
import org.chela.gmacs.spec.Penalties.FleetWeights;
import org.chela.gmacs.spec.Penalties.Kind;
import org.chela.gmacs.spec.Penalties.MortalityChanges;
import org.chela.gmacs.spec.Recruitment.Condition;
import org.chela.gmacs.spec.Recruitment.SizeForm;
import org.chela.gmacs.spec.Variation;
import org.chela.gmacs.spec.Varying;
import org.chela.gmacs.spec.YearRange;

/** The control file of 2.01.E, which has periods where later versions have block groups. */
public final class PeriodControlFile {
  /** The penalties in the order of their weights; the fourth and fifth weights act on none. */
  private static final Map<Integer, Kind> PENALTIES =
      Map.of(
          0,
          Kind.F_DEVIATION_MEAN,
          1,
          Kind.MEAN_F,
          2,
          Kind.MORTALITY_CHANGES,
          5,
          Kind.RECRUITMENT_SMOOTHNESS,
          6,
          Kind.SEX_RATIO,
          7,
          Kind.F_DEVIATION_SIZE,
          8,
          Kind.FEMALE_F_DEVIATION_SIZE);

  private static final int PENALTY_WEIGHTS = 9;

  /** Every year has the whole bias correction. */
  private static final List<Integer> FULL_RAMP =
      List.of(0, 0, Limits.LATEST_YEAR + 1, Limits.LATEST_YEAR + 1);

  private final Tokens in;
  private final Dimensions dimensions;
  private final ControlFile contents;
  private int lastPhase;
  private boolean referencePoints;

  public PeriodControlFile(Tokens in, Dialect dialect, DataFile data) {
    this.in = in;
    this.dimensions = data.dimensions();
    Condition start = startFromCount();
    List<Declared> rates = new ArrayList<>();
    for (int sex = 0; sex < dimensions.sexes(); sex++) {
      rates.add(row(in, "m[" + Dimensions.sexName(sex) + "]", Scale.AS_WRITTEN_WITH_STATED_PRIOR));
    }
    List<Varying> leading =
        LeadingParameters.names(dimensions, start, 0).stream()
            .map(
                name ->
                    new Varying(row(in, name, Scale.AS_WRITTEN_WITH_STATED_PRIOR), Variation.NONE))
            .toList();
    double[][][] weights = ControlFile.weights(in, dimensions);
    double[][] mature = ControlFile.bySex(in, "proportion mature", dimensions);
    double[][] legal = ControlFile.bySex(in, "proportion legal", dimensions);
    PeriodGrowthReader growth = new PeriodGrowthReader(in, dimensions);
    PeriodSelectivityReader curves = new PeriodSelectivityReader(in, dimensions);
    List<IndexSeries> indices = indices(data.indices());
    List<Fleet> fleets = new ArrayList<>();
    for (String name : dimensions.fleetNames()) {
      fleets.add(curves.fleet(fleets.size(), ControlFile.fishing(in, name, dialect)));
    }
    List<Composition> compositions = new CompositionOptionsReader(in, dialect, data).read();
    PeriodMortalityReader mortality = new PeriodMortalityReader(in, dimensions, rates);
    in.section("general controls");
    GrowthData tags = data.growth();
    tags = tags.with(tags.recaptures(), in.real("tagging emphasis"), tags.increments());
    GeneralControls controls = controls(start);
    in.section("emphasis factors");
    contents =
        new ControlFile(
            new Observations(ControlFile.catches(in, data), indices, compositions, tags),
            new Biology(
                weights,
                mature,
                legal,
                false,
                false,
                controls.spawningWeights(),
                growth.growth(),
                false,
                mortality.states(),
                controls.equilibriumYears()),
            new LeadingParameters(leading, controls).recruitment(growth.recruitClasses()),
            fleets,
            penalties(mortality.changes()));
    in.end();
  }

  /** A row with its phase before its prior. */
  static Declared row(Tokens in, String name, Scale scale) {
    return ParameterRow.read(in, name, true).declare(in, scale);
  }

  public ControlFile contents() {
    return contents;
  }

  public int lastPhase() {
    return lastPhase;
  }

  public boolean referencePoints() {
    return referencePoints;
  }

  /** The initial condition comes last in the file, but the count of leading rows betrays it. */
  private Condition startFromCount() {
    in.section("leading parameters");
    int count = in.integer("number of rows") - dimensions.sexes();
    if (dimensions.maturities() == 2) {
      throw in.error("maturity states", "1 (two are not implemented for the 2.01 layout)", "2");
    }
    return Stream.of(Condition.UNFISHED, Condition.FREE, Condition.SCALED)
        .filter(start -> LeadingParameters.names(dimensions, start, 0).size() == count)
        .findFirst()
        .orElseThrow(() -> in.error("number of rows", "that of initial condition 0, 2 or 3"));
  }

  private GeneralControls controls(Condition start) {
    YearRange years = GeneralControls.recruitmentYears(in, dimensions);
    int phase = ParameterRow.phase(in);
    int sharePhase = ParameterRow.phase(in);
    double maleShare = in.real("initial recruit sex ratio", 0, 1);
    if (ParameterRow.phase(in) > 0) {
      throw in.error("phase of rec_ini", "a negative one (rec_ini is not implemented)");
    }
    in.integer("verbosity");
    if (in.code("initial condition", GeneralControls.CONDITIONS) != start) {
      throw in.error("initial condition", "the one that the count of leading rows implies");
    }
    double lambda = in.real("male share of spawning biomass", 0, 1);
    if (in.flag("stock-recruit relation")) {
      throw in.error("stock-recruit relation", "0 (it is not implemented for the 2.01 layout)");
    }
    lastPhase = in.integer("maximum phase");
    in.integer("maximum function calls");
    referencePoints = in.flag("reference-point switch");
    return new GeneralControls(
        years,
        false,
        phase,
        dimensions.sexes() == 1 ? -1 : sharePhase,
        maleShare,
        start,
        0,
        new double[] {lambda, 1 - lambda},
        false,
        in.integer("years to reach equilibrium", 3, Limits.EQUILIBRIUM_YEARS),
        -1,
        FULL_RAMP,
        SizeForm.GAMMA,
        false);
  }

  private List<IndexSeries> indices(List<IndexReader.Series> series) {
    int count = series.size();
    List<Declared> catchability = new ArrayList<>();
    double[] precision = new double[count];
    double[] emphasis = new double[count];
    for (int i = 0; i < count; i++) {
      catchability.add(row(in, Declared.indexed("q", i + 1), Scale.AS_WRITTEN));
      IndexOptionsReader.refuseAnalyticCatchability(in);
      precision[i] = in.positive("lambda");
      emphasis[i] = in.real("emphasis");
    }
    List<Declared> extraCv = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      extraCv.add(row(in, Declared.indexed("log_extra_cv", i + 1), Scale.LOG_WITH_NATURAL_PRIOR));
    }
    List<IndexSeries> result = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      int link = in.index("link to an extra CV (none is not implemented)", count);
      result.add(
          new IndexSeries(
              series.get(i).rows().stream().map(row -> row.withExtraCvOf(link)).toList(),
              series.get(i).retainedOnly(),
              precision[i],
              emphasis[i],
              constant(catchability.get(i)),
              constant(extraCv.get(i))));
    }
    return result;
  }

  private static Shared constant(Declared value) {
    return new Shared(new Varying(value, Variation.NONE), false);
  }

  private Penalties penalties(MortalityChanges changes) {
    List<FleetWeights> byFleet = ControlFile.fleetWeights(in, dimensions.fleets());
    double[] written = in.reals("penalty weight", PENALTY_WEIGHTS);
    Map<Kind, Double> weights = new EnumMap<>(Kind.class);
    PENALTIES.forEach((position, kind) -> weights.put(kind, written[position]));
    return new Penalties(weights, byFleet, -1, changes);
  }
}
