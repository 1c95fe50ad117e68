package org.chela.gmacs.writer;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import org.chela.gmacs.spec.Declared;
import org.chela.gmacs.spec.Prior;
import org.chela.gmacs.spec.Variation.Block;
import org.chela.gmacs.spec.Variation.Effect;
import org.chela.gmacs.spec.Varying;
import org.chela.gmacs.spec.YearRange;
import org.chela.input.InputException;
import org.chela.model.Parameter;

/**
 * The block groups and parameter rows that stand for the periods of a control file before 2.20.
 * Rows are added in the order of the new file, and get their names when the reader asks for them.
 */
final class BlockRows {
  static final String SECTION = "parameter ";

  private static final int MOST_DIGITS = 17;

  /**
   * One row of the new file.
   *
   * @param origin the name of the old parameter whose value it takes
   * @param rescale turns that value into this row's
   */
  record NewRow(
      Declared declared,
      boolean logged,
      Map<String, Object> columns,
      String origin,
      DoubleUnaryOperator rescale) {

    static NewRow of(Declared declared, boolean logged) {
      return new NewRow(declared, logged, Map.of(), declared.name(), value -> value);
    }

    NewRow with(String column, Object value) {
      return new NewRow(declared, logged, Map.of(column, value), origin, rescale);
    }

    /** The same parameter on another scale, which has its own start, bounds and prior. */
    NewRow rescaled(DoubleUnaryOperator scale, Prior prior) {
      Parameter old = declared.parameter();
      double start = scale.applyAsDouble(old.start());
      double one = old.isEstimated() ? scale.applyAsDouble(old.lower()) : start;
      double other = old.isEstimated() ? scale.applyAsDouble(old.upper()) : start;
      Parameter parameter =
          new Parameter(old.name(), start, Math.min(one, other), Math.max(one, other), old.phase());
      return new NewRow(new Declared(parameter, prior), logged, columns, origin, scale);
    }
  }

  private final Transcript values;
  private final List<List<YearRange>> groups = new ArrayList<>();
  private final Deque<NewRow> waiting = new ArrayDeque<>();
  private final Set<String> estimated = new HashSet<>();
  private final Map<String, NewRow> named = new HashMap<>();

  BlockRows(Transcript values) {
    this.values = values;
  }

  /** The number of the group with these blocks; 0 for none. */
  int group(List<YearRange> blocks) {
    if (!blocks.isEmpty() && !groups.contains(blocks)) {
      groups.add(blocks);
    }
    return groups.indexOf(blocks) + 1;
  }

  void add(NewRow row) {
    if (row.declared().parameter().isEstimated() && !estimated.add(row.origin())) {
      throw new InputException(row.origin() + " acts in two places that would each need a row");
    }
    waiting.add(row);
  }

  /** A set of long rows: the base values, then each one's blocks. */
  void addSet(List<Varying> set, boolean logged) {
    for (Varying member : set) {
      if (member.variation().link().isPresent()) {
        throw new InputException(
            "the links and deviations of "
                + member.base().name()
                + " have no like in block groups");
      }
      List<YearRange> years = member.variation().blocks().stream().map(Block::years).toList();
      add(NewRow.of(member.base(), logged).with("block group", group(years)));
    }
    for (Varying member : set) {
      for (Block block : member.variation().blocks()) {
        NewRow row =
            NewRow.of(block.value(), logged).with("relative flag", block.effect() == Effect.SCALE);
        // High-grading is a share thrown back, where the new row holds the share that is kept.
        add(
            block.effect() == Effect.LOG_COMPLEMENT
                ? row.rescaled(share -> StrictMath.log(1 - share), Prior.NONE)
                : row);
      }
    }
  }

  /** Adds the table of block groups, once every row has asked for its group. */
  void addGroups() {
    values.set("block groups", "number of groups", groups.size());
    values.add("block groups", "blocks in a group", groups.stream().map(List::size).toList());
    for (int group = 0; group < groups.size(); group++) {
      for (YearRange block : groups.get(group)) {
        values.add("block group " + (group + 1), "first year", List.of(block.first()));
        values.add("block group " + (group + 1), "last year", List.of(block.last()));
      }
    }
  }

  /** Gives the next row to the parameter whose first column the reader asks for. */
  void supply(String section, String field) {
    if (waiting.isEmpty() || !field.equals("initial value")) {
      return;
    }
    NewRow row = waiting.remove();
    named.put(section.substring(SECTION.length()), row);
    Parameter parameter = row.declared().parameter();
    Prior prior = row.declared().prior();
    double lower = written(row, parameter.lower());
    double upper = written(row, parameter.upper());
    boolean uniform = prior.family() == Prior.Family.UNIFORM;
    values.set(section, "initial value", written(row, parameter.start()));
    values.set(section, "lower bound", lower);
    values.set(section, "upper bound", upper);
    values.set(section, "prior type", Transcript.code(prior.family()));
    values.set(section, "first prior value", uniform ? lower : prior.first());
    values.set(section, "second prior value", uniform ? upper : prior.second());
    values.set(section, "phase", parameter.phase());
    row.columns().forEach((column, value) -> values.set(section, column, value));
  }

  /** The row behind a parameter of the new files, if it was written anew. */
  Optional<NewRow> of(String name) {
    return Optional.ofNullable(named.get(name));
  }

  /** For a logged row, the shortest decimal that has this logarithm: what the author wrote. */
  private static double written(NewRow row, double stored) {
    double value = row.logged() ? StrictMath.exp(stored) : stored;
    if (!Double.isFinite(value)) {
      throw new InputException(row.origin() + " has a start or a bound that is not a number");
    }
    for (int digits = 1; row.logged() && digits < MOST_DIGITS; digits++) {
      double rounded = new BigDecimal(value).round(new MathContext(digits)).doubleValue();
      if (StrictMath.log(rounded) == stored) {
        return rounded;
      }
    }
    return value;
  }
}
