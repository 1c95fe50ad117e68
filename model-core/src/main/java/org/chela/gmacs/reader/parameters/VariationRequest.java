package org.chela.gmacs.reader.parameters;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.chela.gmacs.reader.text.Tokens;
import org.chela.gmacs.spec.Declared;
import org.chela.gmacs.spec.Variation;
import org.chela.gmacs.spec.Variation.Block;
import org.chela.gmacs.spec.Variation.Covariate;
import org.chela.gmacs.spec.Variation.Deviations;
import org.chela.gmacs.spec.Variation.Effect;
import org.chela.gmacs.spec.Variation.Link;
import org.chela.gmacs.spec.YearRange;

/** The columns that ask for blocks, a link or deviations; their parameters' rows come later. */
public record VariationRequest(
    List<YearRange> blocks,
    Effect blockEffect,
    Optional<Effect> link,
    List<double[]> covariates,
    int deviationType,
    List<YearRange> years,
    double sd) {

  /** Types above this are those below with the deviations added up. */
  private static final int CUMULATIVE = 10;

  private static final Map<Integer, Effect> EFFECTS =
      Map.of(1, Effect.ADD, 2, Effect.MULTIPLY, 3, Effect.SCALE);

  /** Catchability and extra CV have no block-function column: their blocks replace. */
  public static VariationRequest read(Tokens in, TimeTables tables, boolean hasBlockFunction) {
    List<YearRange> blocks = tables.group("block group");
    boolean scales = hasBlockFunction && in.integer("block function") == 1;
    Optional<Effect> link =
        Optional.ofNullable(EFFECTS.get(in.integer("environmental link", 0, 3)));
    List<double[]> covariates = tables.covariates(link.isPresent());
    int type = in.integer("deviation type", 0, CUMULATIVE + 3);
    if (type != 0 && !EFFECTS.containsKey(type % CUMULATIVE)) {
      throw in.error("deviation type", "0 to 3, or 11 to 13");
    }
    String field = "block group of the link or deviations";
    List<YearRange> years = List.of();
    if (type == 0 && link.isEmpty()) {
      in.integer(field);
    } else {
      years = tables.group(field);
      if (years.isEmpty()) {
        throw in.error(field, "a group with years in it");
      }
    }
    double sd = in.real("standard deviation of the deviations");
    return new VariationRequest(
        blocks, scales ? Effect.SCALE : Effect.REPLACE, link, covariates, type, years, sd);
  }

  public boolean isEmpty() {
    return blocks.isEmpty() && link.isEmpty() && deviationType == 0;
  }

  /** A block's parameter is named after its first year. */
  String blockName(String base, int block) {
    int first = blocks.get(block).first();
    boolean repeated = blocks.subList(0, block).stream().anyMatch(other -> other.first() == first);
    return Declared.indexed(base, repeated ? first + ",block" + (block + 1) : "" + first);
  }

  /** Reads one row for each coefficient. */
  Optional<Link> readLink(String base, Function<String, Declared> row) {
    List<Covariate> terms = new ArrayList<>();
    for (double[] covariate : covariates) {
      terms.add(
          new Covariate(
              row.apply(Declared.indexed(base, "covariate" + (terms.size() + 1))), covariate));
    }
    return link.map(effect -> new Link(effect, years, terms));
  }

  /** The deviations under the codes of recruitment, mortality, catchability and extra CV. */
  Optional<Deviations> deviations(String base, double penaltySd) {
    return Optional.ofNullable(EFFECTS.get(deviationType % CUMULATIVE))
        .map(
            effect ->
                new Deviations(
                    deviationName(base),
                    effect,
                    years,
                    deviationType > CUMULATIVE,
                    false,
                    penaltySd));
  }

  public static String deviationName(String base) {
    return base.contains("[") ? base.replaceFirst("\\[", "_dev[") : base + "_dev";
  }

  /** Reads the short rows of the blocks and the link. */
  public Variation readRows(String base, Function<String, Declared> row, double penaltySd) {
    List<Block> values = new ArrayList<>();
    for (int block = 0; block < blocks.size(); block++) {
      values.add(new Block(blocks.get(block), row.apply(blockName(base, block)), blockEffect));
    }
    return new Variation(values, readLink(base, row), deviations(base, penaltySd));
  }
}
