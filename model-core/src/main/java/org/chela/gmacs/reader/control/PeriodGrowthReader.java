package org.chela.gmacs.reader.control;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.chela.gmacs.reader.control.ParameterRow.Scale;
import org.chela.gmacs.reader.text.Limits;
import org.chela.gmacs.reader.text.Tokens;
import org.chela.gmacs.spec.Declared;
import org.chela.gmacs.spec.Dimensions;
import org.chela.gmacs.spec.Growth;
import org.chela.gmacs.spec.Growth.Distribution;
import org.chela.gmacs.spec.Growth.Increment;
import org.chela.gmacs.spec.Growth.Probability;
import org.chela.gmacs.spec.Growth.Probability.Form;
import org.chela.gmacs.spec.Growth.Tables;
import org.chela.gmacs.spec.Variation.Block;
import org.chela.gmacs.spec.Variation.Effect;
import org.chela.gmacs.spec.Varying;
import org.chela.gmacs.spec.YearRange;

/** Growth and molting in 2.01.E: a whole set of parameters for each sex and period. */
final class PeriodGrowthReader {
  private final Tokens in;
  private final Dimensions dimensions;
  private final List<Integer> recruitClasses;
  private final List<Growth> growth = new ArrayList<>();

  PeriodGrowthReader(Tokens in, Dimensions dimensions) {
    this.in = in;
    this.dimensions = dimensions;
    in.section("growth options");
    int type = in.integer("growth matrix type");
    if (type != 3 && type != 4 && type != 8) {
      throw in.error(
          "growth matrix type", "3, 4 or 8 (no other is implemented for the 2.01 layout)");
    }
    Distribution distribution = GrowthReader.DISTRIBUTIONS.getOrDefault(type, Distribution.TABLE);
    Increment increment =
        GrowthReader.INCREMENTS.getOrDefault(in.integer("increment model", 1, 3), Increment.NONE);
    boolean logistic =
        in.integer("molt type (no other is implemented for the 2.01 layout)", 1, 2) == 2;
    recruitClasses =
        in.integers("highest class of recruits", dimensions.sexes(), 1, dimensions.classes());
    List<List<YearRange>> growthPeriods = laterPeriods("growth");
    List<List<YearRange>> moltPeriods = laterPeriods("molt");
    boolean relativeScale = in.flag("relative-scale flag") && increment == Increment.BY_CLASS;
    List<String> names = GrowthReader.growthNames(distribution, increment, dimensions.classes());
    List<List<Varying>> sets = new ArrayList<>();
    for (int sex = 0; sex < dimensions.sexes(); sex++) {
      sets.add(set("growth", sex, names, growthPeriods.get(sex), relativeScale));
    }
    for (int sex = 0; sex < dimensions.sexes(); sex++) {
      List<Varying> molting =
          set(
              "molting",
              sex,
              logistic ? List.of("midpoint", "cv") : List.of(),
              moltPeriods.get(sex),
              false);
      growth.add(
          new Growth(
              distribution,
              increment,
              sets.get(sex),
              Tables.none(),
              new Probability(logistic ? Form.LOGISTIC : Form.CERTAIN, molting, Tables.none()),
              new Probability(Form.CERTAIN, List.of(), Tables.none())));
    }
  }

  List<Integer> recruitClasses() {
    return recruitClasses;
  }

  List<Growth> growth() {
    return growth;
  }

  /** By sex: the periods after the first, each from its year of change to the next. */
  private List<List<YearRange>> laterPeriods(String process) {
    List<List<YearRange>> bySex = new ArrayList<>();
    for (int count :
        in.integers(
            "number of " + process + " periods", dimensions.sexes(), 1, dimensions.years())) {
      bySex.add(
          between(
              years(in, "year of a change of " + process, count - 1),
              dimensions.dataLastYear() + 2));
    }
    return bySex;
  }

  /** Years in rising order. */
  static List<Integer> years(Tokens in, String field, int count) {
    List<Integer> years = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      years.add(in.integer(field, i == 0 ? 1 : years.get(i - 1) + 1, Limits.LATEST_YEAR));
    }
    return years;
  }

  /** From each year to the one before the next; the last range stops before {@code end}. */
  static List<YearRange> between(List<Integer> years, int end) {
    return IntStream.range(0, years.size())
        .mapToObj(
            i -> new YearRange(years.get(i), (i + 1 < years.size() ? years.get(i + 1) : end) - 1))
        .toList();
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
    return PeriodControlFile.row(in, name, Scale.AS_WRITTEN_WITH_STATED_PRIOR);
  }
}
