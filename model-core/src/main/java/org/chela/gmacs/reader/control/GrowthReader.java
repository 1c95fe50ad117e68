package org.chela.gmacs.reader.control;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.chela.gmacs.reader.dialect.Change;
import org.chela.gmacs.reader.dialect.Dialect;
import org.chela.gmacs.reader.parameters.LongSetReader;
import org.chela.gmacs.reader.parameters.LongSetReader.ParameterFamily;
import org.chela.gmacs.reader.text.Tokens;
import org.chela.gmacs.spec.Dimensions;
import org.chela.gmacs.spec.Growth;
import org.chela.gmacs.spec.Growth.Increment;
import org.chela.gmacs.spec.Growth.IncrementDistribution;
import org.chela.gmacs.spec.Growth.Probability;
import org.chela.gmacs.spec.Growth.Probability.ProbabilityForm;
import org.chela.gmacs.spec.Growth.Tables;
import org.chela.gmacs.spec.Varying;
import org.chela.gmacs.spec.YearRange;

/** Growth, molting and maturing: the options, then the parameters, then the fixed tables. */
final class GrowthReader {
  private static final int TRANSITION_TABLE = 2;
  static final Map<Integer, IncrementDistribution> DISTRIBUTIONS =
      Map.of(
          1,
          IncrementDistribution.TABLE,
          TRANSITION_TABLE,
          IncrementDistribution.TABLE,
          3,
          IncrementDistribution.GAMMA_INCREMENT,
          4,
          IncrementDistribution.GAMMA_SIZE,
          5,
          IncrementDistribution.VARIABLE_RATE,
          6,
          IncrementDistribution.VARIABLE_ASYMPTOTE,
          7,
          IncrementDistribution.VARIABLE_RATE_AND_ASYMPTOTE,
          8,
          IncrementDistribution.NORMAL_INCREMENT);

  /** Types 9 and 10. GMACS defines types 11 and 12 as well, but will not read them. */
  private static final List<IncrementDistribution> LIMITED =
      List.of(
          IncrementDistribution.TRUNCATED_GAMMA_INCREMENT,
          IncrementDistribution.POOLED_GAMMA_INCREMENT);

  private static final Map<Integer, Increment> INCREMENTS =
      Map.of(
          1,
          Increment.LINEAR,
          2,
          Increment.BY_CLASS,
          3,
          Increment.BY_CLASS,
          4,
          Increment.POWER_LAW,
          5,
          Increment.TWO_POINT_POWER_LAW);

  private record GrowthOptions(
      IncrementDistribution distribution,
      boolean includesMolting,
      Increment increment,
      List<YearRange> blocks) {}

  private record ProbabilityOptions(ProbabilityForm form, List<YearRange> blocks) {}

  private final Tokens in;
  private final LongSetReader sets;
  private final Dimensions dimensions;

  GrowthReader(LongSetReader sets, Dimensions dimensions) {
    this.in = sets.in();
    this.sets = sets;
    this.dimensions = dimensions;
  }

  List<Growth> read() {
    int sexes = dimensions.sexes();
    List<GrowthOptions> growth = new ArrayList<>();
    List<ProbabilityOptions> molting = new ArrayList<>();
    List<ProbabilityOptions> maturing = new ArrayList<>();
    for (int sex = 0; sex < sexes; sex++) {
      growth.add(growthOptions());
    }
    for (int sex = 0; sex < sexes; sex++) {
      molting.add(probabilityOptions("molt"));
      if (growth.get(sex).includesMolting() && molting.get(sex).form() != ProbabilityForm.CERTAIN) {
        throw in.error("molt type", "1 with a fixed size-transition matrix", "another type");
      }
    }
    for (int sex = 0; sex < sexes; sex++) {
      maturing.add(
          dimensions.maturities() == 2
              ? probabilityOptions("maturation")
              : new ProbabilityOptions(ProbabilityForm.CERTAIN, List.of()));
    }
    List<List<Varying>> growthSets = new ArrayList<>();
    for (int sex = 0; sex < sexes; sex++) {
      growthSets.add(
          set(
              "growth",
              sex,
              growthNames(
                  growth.get(sex).distribution(),
                  growth.get(sex).increment(),
                  dimensions.classes())));
    }
    List<List<Varying>> moltingSets = probabilitySets("molting", molting);
    List<List<Varying>> maturingSets = probabilitySets("maturing", maturing);
    List<Tables<double[][]>> matrices = new ArrayList<>();
    for (int sex = 0; sex < sexes; sex++) {
      int ofSex = sex;
      in.section(Dimensions.sexName(sex) + " growth matrix");
      boolean fixed = growth.get(sex).distribution() == IncrementDistribution.TABLE;
      matrices.add(
          fixed
              ? tables(growth.get(sex).blocks(), () -> matrix(in, dimensions, ofSex))
              : Tables.none());
    }
    List<Probability> molts = probabilities("molting", molting, moltingSets);
    List<Probability> matures = probabilities("maturing", maturing, maturingSets);
    List<Growth> result = new ArrayList<>();
    for (int sex = 0; sex < sexes; sex++) {
      GrowthOptions options = growth.get(sex);
      result.add(
          new Growth(
              options.distribution(),
              options.increment(),
              growthSets.get(sex),
              matrices.get(sex),
              molts.get(sex),
              matures.get(sex)));
    }
    return result;
  }

  private GrowthOptions growthOptions() {
    int type = in.integer("growth matrix type", 1, DISTRIBUTIONS.size() + LIMITED.size());
    IncrementDistribution distribution = DISTRIBUTIONS.get(type);
    if (distribution == null) {
      sets.dialect().require(Change.LIMITED_GROWTH, in, "growth matrix type");
      distribution = LIMITED.get(type - DISTRIBUTIONS.size() - 1);
    }
    Increment increment = increment(in, distribution, INCREMENTS.size());
    if (increment == Increment.POWER_LAW && !sets.dialect().has(Change.POWER_LAW_GROWTH)) {
      throw in.error("increment model", "1 to 3 (the power law of 2.20.01 is not implemented)");
    }
    return new GrowthOptions(
        distribution, type == TRANSITION_TABLE, increment, sets.tables().group("block group"));
  }

  /** Reads the increment model, of which this layout has the first {@code models}. */
  static Increment increment(Tokens in, IncrementDistribution distribution, int models) {
    int code = in.integer("increment model");
    Increment increment =
        code > models ? Increment.NONE : INCREMENTS.getOrDefault(code, Increment.NONE);
    return switch (distribution) {
      case GAMMA_INCREMENT,
          TRUNCATED_GAMMA_INCREMENT,
          POOLED_GAMMA_INCREMENT,
          GAMMA_SIZE,
          NORMAL_INCREMENT -> {
        if (increment == Increment.NONE) {
          throw in.error("increment model", "1 to " + models + " for this matrix type");
        }
        yield increment;
      }
      case VARIABLE_RATE, VARIABLE_ASYMPTOTE, VARIABLE_RATE_AND_ASYMPTOTE -> Increment.NONE;
      case TABLE -> increment;
    };
  }

  private ProbabilityOptions probabilityOptions(String process) {
    ProbabilityForm form = in.code(process + " type", ProbabilityForm.values());
    if (form == ProbabilityForm.BY_CLASS) {
      in.warn(
          process
              + " type 3 gives each class its own parameter"
              + Dialect.unlike("gives all classes the first"));
    } else if (form != ProbabilityForm.TABLE && process.equals("maturation")) {
      in.warn(
          "maturation is certain (type 1) or rises with size (type 2)"
              + Dialect.unlike("has none, or lets it fall"));
    }
    return new ProbabilityOptions(form, sets.tables().group("block group"));
  }

  static List<String> growthNames(
      IncrementDistribution distribution, Increment increment, int classes) {
    return switch (distribution) {
      case VARIABLE_RATE -> List.of("asymptote", "rate", "rate_spread");
      case VARIABLE_ASYMPTOTE -> List.of("asymptote", "rate", "asymptote_spread");
      case VARIABLE_RATE_AND_ASYMPTOTE ->
          List.of("asymptote", "rate", "asymptote_spread", "rate_spread");
      default ->
          switch (increment) {
            case NONE -> List.of();
            case LINEAR -> List.of("intercept", "slope", "scale");
            case BY_CLASS -> {
              List<String> names = new ArrayList<>(classNames(classes));
              names.add("scale");
              yield names;
            }
            case POWER_LAW -> List.of("log_intercept", "exponent", "log_scale");
            case TWO_POINT_POWER_LAW ->
                List.of("small_size", "small_postmolt", "large_size", "large_postmolt", "scale");
          };
    };
  }

  static List<String> probabilityNames(ProbabilityForm form, int classes) {
    return switch (form) {
      case TABLE, CERTAIN -> List.of();
      case LOGISTIC -> List.of("midpoint", "cv");
      case BY_CLASS -> classNames(classes);
    };
  }

  private static List<String> classNames(int classes) {
    return IntStream.rangeClosed(1, classes).mapToObj(size -> "class" + size).toList();
  }

  private List<List<Varying>> probabilitySets(String stem, List<ProbabilityOptions> options) {
    List<List<Varying>> result = new ArrayList<>();
    for (int sex = 0; sex < options.size(); sex++) {
      result.add(set(stem, sex, probabilityNames(options.get(sex).form(), dimensions.classes())));
    }
    return result;
  }

  private List<Varying> set(String stem, int sex, List<String> names) {
    return sets.read(
        names.stream()
            .map(name -> stem + "[" + Dimensions.sexName(sex) + "," + name + "]")
            .toList(),
        ParameterFamily.GROWTH);
  }

  private List<Probability> probabilities(
      String process, List<ProbabilityOptions> options, List<List<Varying>> parameters) {
    List<Probability> result = new ArrayList<>();
    for (int sex = 0; sex < options.size(); sex++) {
      int ofSex = sex;
      in.section(Dimensions.sexName(sex) + " " + process + " table");
      ProbabilityForm form = options.get(sex).form();
      Tables<double[]> tables =
          form == ProbabilityForm.TABLE
              ? tables(options.get(sex).blocks(), () -> probabilityTable(in, dimensions, ofSex))
              : Tables.none();
      result.add(new Probability(form, parameters.get(sex), tables));
    }
    return result;
  }

  private <T> Tables<T> tables(List<YearRange> blocks, Supplier<T> table) {
    List<Integer> periods = sets.tables().tablePeriods(blocks);
    List<T> tables = new ArrayList<>();
    periods.forEach(period -> tables.add(table.get()));
    return new Tables<>(blocks, periods, tables);
  }

  static double[] probabilityTable(Tokens in, Dimensions dimensions, int sex) {
    return Arrays.copyOf(
        in.reals("probability", dimensions.classesBySex().get(sex)), dimensions.classes());
  }

  /** The file's rows are the classes after growth. */
  static double[][] matrix(Tokens in, Dimensions dimensions, int sex) {
    int classes = dimensions.classesBySex().get(sex);
    double[][] matrix = new double[dimensions.classes()][dimensions.classes()];
    for (int to = 0; to < classes; to++) {
      for (int from = 0; from < classes; from++) {
        matrix[from][to] = in.real("probability");
      }
    }
    return matrix;
  }
}
