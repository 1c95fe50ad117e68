package org.chela.gmacs.writer;

import java.util.ArrayList;
import java.util.List;
import org.chela.gmacs.spec.Biology.OwnMortality;
import org.chela.gmacs.spec.Biology.SizeStep;
import org.chela.gmacs.spec.Declared;
import org.chela.gmacs.spec.Dimensions;
import org.chela.gmacs.spec.Penalties.PenaltyKind;
import org.chela.gmacs.spec.Prior;
import org.chela.gmacs.spec.Specification;
import org.chela.gmacs.spec.Variation.Block;
import org.chela.gmacs.spec.Variation.Effect;
import org.chela.gmacs.writer.BlockRows.NewRow;
import org.chela.input.InputException;
import org.chela.model.Parameter;

/** Restates natural mortality before 2.20: its changes become blocks, and their penalty a prior. */
record PeriodMortality(Transcript values, BlockRows rows, Specification spec) {
  private static final String EARLIER = " (an earlier row, or 0)";

  void translate() {
    Dimensions dimensions = spec.dimensions();
    List<OwnMortality> states =
        spec.biology().mortality().stream().map(OwnMortality.class::cast).toList();
    List<List<Block>> earlier = new ArrayList<>();
    for (OwnMortality state : states) {
      if (state.rate().variation().link().isPresent()) {
        throw new InputException("natural mortality of type 2, a running product of a spline");
      }
      int row = earlier.size();
      List<Block> blocks = state.rate().variation().blocks();
      int like = blocks.isEmpty() ? -1 : earlier.indexOf(blocks);
      boolean levels = blocks.stream().anyMatch(block -> block.effect() == Effect.REPLACE);
      if (levels && like >= 0) {
        throw new InputException("natural mortality of type 4 whose levels two states share");
      }
      List<Block> own =
          like >= 0
              ? List.of()
              : blocks.stream().filter(block -> block.effect() == Effect.SCALE).toList();
      earlier.add(blocks);

      String section = section(row);
      values.set(section, "relative to" + EARLIER, state.relativeTo().orElse(-1) + 1);
      values.set(section, "type", 0);
      values.set(section, "number of knots", 0);
      values.set(section, "number of size breaks", state.steps().size());
      values.set(section, "mirror" + EARLIER, 0);
      values.set(section, "block group", rows.group(own.stream().map(Block::years).toList()));
      values.set(section, "block function", !own.isEmpty());
      values.set(section, "mirror of time variation" + EARLIER, like + 1);
      values.add(
          section(dimensions.sexes() * dimensions.maturities() - 1),
          "first class of a level of M",
          state.steps().stream().map(step -> step.firstClass() + 1).toList());

      rows.add(NewRow.of(state.rate().base(), false));
      for (SizeStep step : state.steps()) {
        double rate = fixedRate(state, "a multiple of M by size");
        rows.add(change(step.value(), rate, 0));
      }
      for (Block block : own) {
        // A level exp(c) is the base rate times exp(c - ln rate).
        double shift = levels ? -StrictMath.log(fixedRate(state, "a level of M of type 4")) : 0;
        rows.add(change(block.value(), 1, shift));
      }
    }
  }

  private String section(int row) {
    int states = spec.dimensions().maturities();
    return "natural mortality of " + spec.dimensions().stateName(row / states, row % states);
  }

  private static double fixedRate(OwnMortality state, String option) {
    Parameter rate = state.rate().base().parameter();
    if (rate.isEstimated() || state.relativeTo().isPresent()) {
      throw new InputException(option + ", unless " + rate.name() + " is a fixed rate");
    }
    return rate.start();
  }

  /** A weight w on the cost of N(0, sd) is the prior N(0, sd/sqrt(w)), but for a constant. */
  private NewRow change(Declared change, double factor, double shift) {
    double weight = spec.penalties().weight(PenaltyKind.MORTALITY_CHANGES);
    double sd = spec.penalties().mortalityChanges().sd();
    Prior prior =
        weight > 0 && sd > 0
            ? new Prior(
                Prior.Family.NORMAL,
                shift,
                factor * sd / Math.sqrt(weight),
                0,
                0,
                Prior.Argument.STORED)
            : Prior.NONE;
    return NewRow.of(change, false).rescaled(value -> factor * value + shift, prior);
  }
}
