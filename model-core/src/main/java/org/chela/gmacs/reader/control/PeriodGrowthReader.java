package org.chela.gmacs.reader.control;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.chela.gmacs.reader.data.DataFile;
import org.chela.gmacs.reader.dialect.Change;
import org.chela.gmacs.reader.dialect.Dialect;
import org.chela.gmacs.reader.parameters.PeriodRows;
import org.chela.gmacs.reader.text.Limits;
import org.chela.gmacs.reader.text.Tokens;
import org.chela.gmacs.spec.Declared;
import org.chela.gmacs.spec.Dimensions;
import org.chela.gmacs.spec.Growth;
import org.chela.gmacs.spec.Growth.Increment;
import org.chela.gmacs.spec.Growth.IncrementDistribution;
import org.chela.gmacs.spec.Growth.Probability;
import org.chela.gmacs.spec.Growth.Probability.ProbabilityForm;
import org.chela.gmacs.spec.Growth.Tables;
import org.chela.gmacs.spec.GrowthData;
import org.chela.gmacs.spec.PeriodSection;
import org.chela.gmacs.spec.Quirk;
import org.chela.gmacs.spec.Variation.Block;
import org.chela.gmacs.spec.Variation.Effect;
import org.chela.gmacs.spec.Varying;
import org.chela.gmacs.spec.YearRange;

/** Growth and molting before 2.20: a whole set of parameters or a table for each sex and period. */
final class PeriodGrowthReader {
  private static final Probability CERTAIN =
      new Probability(ProbabilityForm.CERTAIN, List.of(), Tables.none());

  private final Tokens in;
  private final Dialect dialect;
  private final Dimensions dimensions;
  private final PeriodRows rows;
  private final List<Integer> recruitClasses;
  private final List<Growth> growth = new ArrayList<>();

  /** Before 2.10, every immature crab molts, and the molting curve is its chance of maturing. */
  private final boolean moltMatures;

  PeriodGrowthReader(Tokens in, Dialect dialect, DataFile data, PeriodRows rows) {
    this.in = in;
    this.dialect = dialect;
    this.dimensions = data.dimensions();
    this.rows = rows;
    int sexes = dimensions.sexes();
    boolean twoStates = dimensions.maturities() == 2;
    moltMatures = twoStates && !dialect.has(Change.MATURATION);
    in.section("growth options");
    IncrementDistribution distribution = in.code("growth matrix type", GrowthReader.DISTRIBUTIONS);
    Increment increment = GrowthReader.increment(in, distribution, 3);
    ProbabilityForm moltForm = in.code("molt type", ProbabilityForm.values());
    if (moltMatures) {
      refuseWhatCannotMature(moltForm, data.growth());
    }
    recruitClasses = in.integers("highest class of recruits", sexes, 1, dimensions.classes());
    List<List<YearRange>> growthPeriods = laterPeriods("growth");
    if (increment == Increment.LINEAR
        && growthPeriods.stream().anyMatch(periods -> !periods.isEmpty())
        && !dialect.has(Change.LINEAR_GROWTH_PERIODS)) {
      in.refuse("growth periods", "one (before 2.01.M.08, linear growth stops after the first)");
    }
    List<List<YearRange>> moltPeriods = laterPeriods("molt");
    boolean relativeScale = in.flag("relative-scale flag") && increment == Increment.BY_CLASS;
    boolean maturation = twoStates && !moltMatures;
    if (maturation) {
      in.integer("maturation type (no other is implemented in 2.10.01, nor in GMACS)", 0, 0);
      in.warn(
          "the reference points use this maturation"
              + Dialect.unlike(dialect.version(), "takes the molting curve for it there"));
    }
    List<List<YearRange>> maturationPeriods = maturation ? laterPeriods("maturation") : List.of();
    List<String> names = GrowthReader.growthNames(distribution, increment, dimensions.classes());
    List<List<Varying>> growthSets =
        bySex(sex -> set("growth", sex, names, growthPeriods.get(sex), relativeScale));
    List<List<Varying>> moltSets = bySex(sex -> moltSet(moltForm, sex, moltPeriods.get(sex)));
    List<Tables<double[][]>> matrices =
        bySex(
            sex ->
                distribution == IncrementDistribution.TABLE
                    ? matrices(sex, growthPeriods.get(sex))
                    : Tables.none());
    List<Probability> molts =
        bySex(
            sex ->
                new Probability(
                    moltForm,
                    moltSets.get(sex),
                    moltForm == ProbabilityForm.TABLE
                        ? moltTables(sex, moltPeriods.get(sex), growthPeriods.get(sex))
                        : Tables.none()));
    for (int sex = 0; sex < sexes; sex++) {
      Probability maturing =
          maturation
              ? new Probability(
                  ProbabilityForm.TABLE,
                  List.of(),
                  probabilities("maturing", sex, maturationPeriods.get(sex)))
              : moltMatures ? molts.get(sex) : CERTAIN;
      growth.add(
          new Growth(
              distribution,
              increment,
              growthSets.get(sex),
              matrices.get(sex),
              moltMatures ? CERTAIN : molts.get(sex),
              maturing));
    }
  }

  List<Integer> recruitClasses() {
    return recruitClasses;
  }

  List<Growth> growth() {
    return growth;
  }

  /** Whether mature crab stop molting whatever the general controls say. */
  boolean impliesTerminalMolt() {
    return moltMatures;
  }

  /** Years in rising order. */
  static List<Integer> years(Tokens in, String field, int count) {
    List<Integer> years = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      years.add(in.integer(field, i == 0 ? 1 : years.get(i - 1) + 1, Limits.LATEST_YEAR));
    }
    return years;
  }

  private void refuseWhatCannotMature(ProbabilityForm moltForm, GrowthData data) {
    String limit = " (no other is implemented for two maturity states before 2.10.01)";
    if (moltForm == ProbabilityForm.LOGISTIC) {
      in.refuse("molt type", "0, 1 or 3" + limit);
    } else if (dimensions.shells() == 2) {
      in.refuse("shell conditions", "1" + limit, "2");
    } else if (!data.recaptures().isEmpty()) {
      in.refuse("growth data", "molt increments" + limit, "tag recaptures");
    }
  }

  private <T> List<T> bySex(IntFunction<T> read) {
    return IntStream.range(0, dimensions.sexes()).mapToObj(read).toList();
  }

  /** By sex: the periods after the first, each from its year of change to the next. */
  private List<List<YearRange>> laterPeriods(String process) {
    List<Integer> counts =
        in.integers("number of " + process + " periods", dimensions.sexes(), 1, Limits.YEARS);
    return bySex(
        sex -> {
          List<Integer> years = years(in, "year of a change of " + process, counts.get(sex) - 1);
          int end = dimensions.dataLastYear() + 2;
          return IntStream.range(0, years.size())
              .mapToObj(
                  i ->
                      new YearRange(
                          years.get(i), (i + 1 < years.size() ? years.get(i + 1) : end) - 1))
              .toList();
        });
  }

  private List<Varying> moltSet(ProbabilityForm form, int sex, List<YearRange> periods) {
    List<YearRange> acting = new ArrayList<>(periods);
    if (form == ProbabilityForm.LOGISTIC
        && periods.size() > 1
        && dialect.reproduces(Quirk.MOLT_PERIODS)) {
      in.warnOfFile(
          "as in GMACS before 2.20, the molt periods between the first and the last take the first"
              + " one's curve; arithmetic = \"molt-periods\" gives them their own");
      for (int period = 0; period < periods.size() - 1; period++) {
        int first = periods.get(period).first();
        acting.set(period, new YearRange(first, first - 1));
      }
    }
    List<String> names = GrowthReader.probabilityNames(form, dimensions.classes());
    return set(moltMatures ? "maturing" : "molting", sex, names, acting, false);
  }

  private List<Varying> set(
      String stem, int sex, List<String> members, List<YearRange> periods, boolean relativeScale) {
    List<String> names =
        members.stream()
            .map(name -> stem + "[" + Dimensions.sexName(sex) + "," + name + "]")
            .toList();
    List<Declared> bases = names.stream().map(this::row).toList();
    List<List<Block>> blocks = names.stream().<List<Block>>map(name -> new ArrayList<>()).toList();
    for (YearRange period : periods) {
      for (int i = 0; i < names.size(); i++) {
        Effect effect = relativeScale && i == names.size() - 1 ? Effect.SCALE : Effect.REPLACE;
        blocks
            .get(i)
            .add(new Block(period, row(Declared.indexed(names.get(i), period.first())), effect));
      }
    }
    return IntStream.range(0, names.size())
        .mapToObj(i -> Varying.inBlocks(bases.get(i), blocks.get(i)))
        .toList();
  }

  private Declared row(String name) {
    return rows.add(PeriodSection.GROWTH, rows.withStatedPrior(name));
  }

  private Tables<double[][]> matrices(int sex, List<YearRange> periods) {
    in.section(Dimensions.sexName(sex) + " growth matrix");
    return tables(periods, () -> GrowthReader.matrix(in, dimensions, sex));
  }

  private Tables<double[]> moltTables(int sex, List<YearRange> molt, List<YearRange> growth) {
    if (molt.size() != growth.size() && !dialect.has(Change.MOLT_TABLES)) {
      throw in.error(
          "molt periods",
          "as many as growth periods, by which GMACS counts the molt tables before 2.01.M.02",
          "" + (molt.size() + 1));
    }
    return probabilities("molting", sex, molt);
  }

  private Tables<double[]> probabilities(String process, int sex, List<YearRange> periods) {
    in.section(Dimensions.sexName(sex) + " " + process + " table");
    return tables(periods, () -> GrowthReader.probabilityTable(in, dimensions, sex));
  }

  /** The first table serves the years before the first change, which lie in no block. */
  private static <T> Tables<T> tables(List<YearRange> blocks, Supplier<T> table) {
    List<Integer> periods = IntStream.range(-1, blocks.size()).boxed().toList();
    return new Tables<>(blocks, periods, periods.stream().map(period -> table.get()).toList());
  }
}
