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
import org.chela.gmacs.reader.parameters.LongSetReader.Family;
import org.chela.gmacs.reader.text.Tokens;
import org.chela.gmacs.spec.Dimensions;
import org.chela.gmacs.spec.Growth;
import org.chela.gmacs.spec.Growth.Distribution;
import org.chela.gmacs.spec.Growth.Increment;
import org.chela.gmacs.spec.Growth.Probability;
import org.chela.gmacs.spec.Growth.Probability.Form;
import org.chela.gmacs.spec.Growth.Tables;
import org.chela.gmacs.spec.Varying;
import org.chela.gmacs.spec.YearRange;

/** Growth, molting and maturing: the options, then the parameters, then the fixed tables. */
final class GrowthReader {
  private static final int TRANSITION_TABLE = 2;
  static final Map<Integer, Distribution> DISTRIBUTIONS =
      Map.of(
          1,
          Distribution.TABLE,
          TRANSITION_TABLE,
          Distribution.TABLE,
          3,
          Distribution.GAMMA_INCREMENT,
          4,
          Distribution.GAMMA_SIZE,
          5,
          Distribution.VARIABLE_RATE,
          6,
          Distribution.VARIABLE_ASYMPTOTE,
          7,
          Distribution.VARIABLE_RATE_AND_ASYMPTOTE,
          8,
          Distribution.NORMAL_INCREMENT);

  /** Types 9 and 10. GMACS defines types 11 and 12 as well, but will not read them. */
  private static final List<Distribution> LIMITED =
      List.of(Distribution.TRUNCATED_GAMMA_INCREMENT, Distribution.POOLED_GAMMA_INCREMENT);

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
      Distribution distribution,
      boolean includesMolting,
      Increment increment,
      List<YearRange> blocks) {}

  private record ProbabilityOptions(Form form, List<YearRange> blocks) {}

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
      if (growth.get(sex).includesMolting() && molting.get(sex).form() != Form.CERTAIN) {
        throw in.error("molt type", "1 with a fixed size-transition matrix", "another type");
      }
    }
    for (int sex = 0; sex < sexes; sex++) {
      maturing.add(
          dimensions.maturities() == 2
              ? probabilityOptions("maturation")
              : new ProbabilityOptions(Form.CERTAIN, List.of()));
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
      boolean fixed = growth.get(sex).distribution() == Distribution.TABLE;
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
    Distribution distribution = DISTRIBUTIONS.get(type);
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
  static Increment increment(Tokens in, Distribution distribution, int models) {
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
    Form form = in.code(process + " type", Form.values());
    if (form == Form.BY_CLASS) {
      in.warn(
          process
              + " type 3 gives each class its own parameter"
              + Dialect.unlike("gives all classes the first"));
    } else if (form != Form.TABLE && process.equals("maturation")) {
      in.warn(
          "maturation is certain (type 1) or rises with size (type 2)"
              + Dialect.unlike("has none, or lets it fall"));
    }
    return new ProbabilityOptions(form, sets.tables().group("block group"));
  }

  static List<String> growthNames(Distribution distribution, Increment increment, int classes) {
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

  static List<String> probabilityNames(Form form, int classes) {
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
        Family.GROWTH);
  }

  private List<Probability> probabilities(
      String process, List<ProbabilityOptions> options, List<List<Varying>> parameters) {
    List<Probability> result = new ArrayList<>();
    for (int sex = 0; sex < options.size(); sex++) {
      int ofSex = sex;
      in.section(Dimensions.sexName(sex) + " " + process + " table");
      Form form = options.get(sex).form();
      Tables<double[]> tables =
          form == Form.TABLE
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
