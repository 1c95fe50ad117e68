package org.chela.gmacs.reader.parameters;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.chela.gmacs.reader.dialect.Change;
import org.chela.gmacs.reader.dialect.Dialect;
import org.chela.gmacs.reader.dialect.Field;
import org.chela.gmacs.reader.parameters.ParameterRow.Scale;
import org.chela.gmacs.reader.text.Tokens;
import org.chela.gmacs.spec.Declared;
import org.chela.gmacs.spec.Variation;
import org.chela.gmacs.spec.Variation.Block;
import org.chela.gmacs.spec.Variation.Deviations;
import org.chela.gmacs.spec.Variation.Effect;
import org.chela.gmacs.spec.Varying;

/** A set of 14-column parameter rows, followed by the rows of their blocks and links. */
public record LongSetReader(Tokens in, TimeTables tables, Dialect dialect) {
  /** The families differ in their scales and in the meaning of their codes. */
  public enum ParameterFamily {
    LEADING(Scale.AS_WRITTEN, Scale.LOG_THROUGHOUT, Scale.LOG_THROUGHOUT),
    GROWTH(Scale.AS_WRITTEN, Scale.AS_WRITTEN, Scale.AS_WRITTEN),
    SELECTIVITY(Scale.LOG_WITH_NATURAL_PRIOR, Scale.LOG_WITH_NATURAL_PRIOR, Scale.AS_WRITTEN);

    private final Scale base;
    private final Scale block;
    private final Scale coefficient;

    ParameterFamily(Scale base, Scale block, Scale coefficient) {
      this.base = base;
      this.block = block;
      this.coefficient = coefficient;
    }
  }

  public List<Varying> read(List<String> names, ParameterFamily family) {
    List<Declared> bases = new ArrayList<>();
    List<VariationRequest> requests = new ArrayList<>();
    for (String name : names) {
      bases.add(ParameterRow.read(in, dialect, name, family.base));
      VariationRequest request = VariationRequest.read(in, tables, true);
      if (!request.blocks().isEmpty()
          && (request.link().isPresent() || request.deviationType() != 0)) {
        throw in.error("time variation", "blocks, or else a link or deviations", "both");
      }
      if (family == ParameterFamily.SELECTIVITY
          && dialect.has(Field.ADDITIVE_SELECTIVITY_DEVIATIONS)
          && request.deviationType() > 2) {
        throw in.error("deviation type", "0, 1 or 2", "" + request.deviationType());
      }
      requests.add(request);
    }
    List<Varying> set = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      set.add(new Varying(bases.get(i), variation(names.get(i), requests.get(i), family)));
    }
    return set;
  }

  private Variation variation(String name, VariationRequest request, ParameterFamily family) {
    List<Block> blocks = new ArrayList<>();
    for (int block = 0; block < request.blocks().size(); block++) {
      boolean asWritten =
          family == ParameterFamily.LEADING && dialect.has(Change.LEADING_BLOCKS_AS_WRITTEN);
      Declared value =
          ParameterRow.read(
              in,
              dialect,
              request.blockName(name, block),
              asWritten ? Scale.AS_WRITTEN : family.block);
      Effect flagged = in.flag("relative flag") ? Effect.SCALE : Effect.REPLACE;
      blocks.add(
          new Block(
              request.blocks().get(block),
              value,
              family == ParameterFamily.LEADING ? request.blockEffect() : flagged));
    }
    return new Variation(
        blocks,
        request.readLink(name, coefficient -> coefficient(coefficient, family)),
        deviations(name, request, family));
  }

  private Declared coefficient(String name, ParameterFamily family) {
    Declared coefficient = ParameterRow.read(in, dialect, name, family.coefficient);
    in.real("relative flag");
    return coefficient;
  }

  /** GMACS keeps these families' standard deviations in single precision. */
  private Optional<Deviations> deviations(
      String name, VariationRequest request, ParameterFamily family) {
    double sd = (float) request.sd();
    if (family == ParameterFamily.LEADING || request.deviationType() == 0) {
      return request.deviations(name, sd);
    }
    boolean selectivity = family == ParameterFamily.SELECTIVITY;
    boolean adds =
        selectivity
            && request.deviationType() == 2
            && dialect.has(Field.ADDITIVE_SELECTIVITY_DEVIATIONS);
    boolean reused =
        selectivity
            && request.years().size() > 1
            && !dialect.has(Change.OWN_SELECTIVITY_DEVIATIONS);
    boolean unpenalised = !selectivity && !dialect.has(Change.GROWTH_DEVIATION_PENALTY);
    return Optional.of(
        new Deviations(
            VariationRequest.deviationName(name),
            adds ? Effect.ADD : Effect.SCALE,
            request.years(),
            false,
            reused,
            unpenalised ? 0 : sd));
  }
}
