package org.chela.gmacs.reader.control;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.chela.gmacs.reader.control.ParameterRow.Scale;
import org.chela.gmacs.reader.text.Limits;
import org.chela.gmacs.reader.text.Tokens;
import org.chela.gmacs.spec.Biology.Mortality;
import org.chela.gmacs.spec.Biology.OwnMortality;
import org.chela.gmacs.spec.Declared;
import org.chela.gmacs.spec.Dimensions;
import org.chela.gmacs.spec.Penalties.MortalityChanges;
import org.chela.gmacs.spec.Prior;
import org.chela.gmacs.spec.Variation.Block;
import org.chela.gmacs.spec.Variation.Effect;
import org.chela.gmacs.spec.Varying;
import org.chela.gmacs.spec.YearRange;

/**
 * Natural mortality in 2.01.E: constant, or multiplied by exp(change) from one node to the next.
 */
final class PeriodMortalityReader {
  private static final int BETWEEN_NODES = 6;
  private static final double DEFAULT_BOUND = 3;

  /** {@code mirror} is the number of the change that this one copies, or 0. */
  private record Change(Declared value, int mirror) {}

  private final Tokens in;
  private final List<Mortality> states = new ArrayList<>();
  private final MortalityChanges changes;

  /** {@code rates} are the leading rows of M, by sex. */
  PeriodMortalityReader(Tokens in, Dimensions dimensions, List<Declared> rates) {
    this.in = in;
    in.section("natural mortality");
    int type = in.integer("type");
    if (type != 0 && type != BETWEEN_NODES) {
      throw in.error("type", "0 or 6 (no other is implemented for the 2.01 layout)");
    }
    boolean relative = dimensions.sexes() == 2 && in.flag("female-relative flag");
    int phase = ParameterRow.phase(in);
    double sd = in.real("standard deviation of the changes");
    List<List<Integer>> nodes = new ArrayList<>();
    for (int count : in.integers("number of nodes", dimensions.sexes(), 0, dimensions.years())) {
      List<Integer> years = PeriodGrowthReader.years(in, "year of a node", count);
      nodes.add(type == BETWEEN_NODES ? years : List.of());
    }
    in.integer("number of size breaks (not implemented for the 2.01 layout)", 0, 0);
    boolean ownRows = in.flag("initial-values flag");
    List<Declared> acting = new ArrayList<>();
    List<Double> idle = new ArrayList<>();
    for (int sex = 0; sex < dimensions.sexes(); sex++) {
      boolean ratio = relative && sex == Dimensions.FEMALE;
      Declared base = ratio ? rates.get(sex).named("m_log_ratio[female]") : rates.get(sex);
      List<Block> blocks = new ArrayList<>();
      List<Integer> mirrors = new ArrayList<>();
      for (YearRange years : PeriodGrowthReader.between(nodes.get(sex), 0)) {
        Change change = change(Declared.indexed(base.name(), years.first()), ownRows, phase);
        if (years.length() > 0 && change.mirror() == 0) {
          blocks.add(new Block(years, change.value(), Effect.SCALE));
          acting.add(change.value());
        } else if (years.length() > 0) {
          mirrors.add(change.mirror());
          idle.add(change.value().parameter().start());
        } else if (change.mirror() == 0 && change.value().parameter().isEstimated()) {
          throw in.error(
              "phase",
              "a negative one at the last node, which starts no period",
              "" + change.value().parameter().phase());
        } else {
          idle.add(change.value().parameter().start());
        }
      }
      if (!mirrors.isEmpty()) {
        requireCopyOfMales(sex, nodes, mirrors);
      }
      OptionalInt males = OptionalInt.of(Dimensions.MALE);
      states.add(
          new OwnMortality(
              Varying.inBlocks(base, blocks),
              ratio ? males : OptionalInt.empty(),
              List.of(),
              List.of(),
              List.of(),
              mirrors.isEmpty() ? OptionalInt.empty() : males));
    }
    changes = new MortalityChanges(acting, idle, sd);
  }

  List<Mortality> states() {
    return states;
  }

  MortalityChanges changes() {
    return changes;
  }

  private Change change(String name, boolean ownRow, int defaultPhase) {
    in.section("parameter " + name);
    double start = ownRow ? in.real("initial value") : 0;
    double lower = ownRow ? in.real("lower bound") : -DEFAULT_BOUND;
    double upper = ownRow ? in.real("upper bound", lower, Double.MAX_VALUE) : DEFAULT_BOUND;
    int phase = ownRow ? ParameterRow.phase(in) : defaultPhase;
    return new Change(
        new ParameterRow(name, start, lower, upper, Prior.Family.UNIFORM, 0, 0, phase)
            .declare(in, Scale.AS_WRITTEN),
        ownRow ? -in.integer("mirror", -Limits.YEARS, 0) : 0);
  }

  private void requireCopyOfMales(int sex, List<List<Integer>> nodes, List<Integer> mirrors) {
    if (sex == Dimensions.MALE
        || !nodes.get(sex).equals(nodes.get(Dimensions.MALE))
        || !mirrors.equals(IntStream.range(1, nodes.get(sex).size()).boxed().toList())) {
      throw in.error(
          "mirrors",
          "none, or females that copy every change of the males (no other is implemented)",
          mirrors.toString());
    }
  }
}
