package org.chela.gmacs.reader.control;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.chela.gmacs.reader.data.Labelling;
import org.chela.gmacs.reader.dialect.Change;
import org.chela.gmacs.reader.dialect.Dialect;
import org.chela.gmacs.reader.parameters.ParameterRow;
import org.chela.gmacs.reader.parameters.ParameterRow.Scale;
import org.chela.gmacs.reader.parameters.TimeTables;
import org.chela.gmacs.reader.parameters.VariationRequest;
import org.chela.gmacs.reader.text.Limits;
import org.chela.gmacs.reader.text.Tokens;
import org.chela.gmacs.spec.Biology.MirroredMortality;
import org.chela.gmacs.spec.Biology.Mortality;
import org.chela.gmacs.spec.Biology.OwnMortality;
import org.chela.gmacs.spec.Biology.SizeStep;
import org.chela.gmacs.spec.Declared;
import org.chela.gmacs.spec.Dimensions;
import org.chela.gmacs.spec.Varying;

/** Natural mortality: a row of options for each sex and maturity state, then the parameters. */
record MortalityReader(Tokens in, TimeTables tables, Dialect dialect, Dimensions dimensions) {
  private record MortalityOptions(
      String state,
      OptionalInt relativeTo,
      int knots,
      int steps,
      OptionalInt mirror,
      VariationRequest variation,
      OptionalInt variesLike) {}

  List<Mortality> read() {
    List<MortalityOptions> states = new ArrayList<>();
    for (int sex = 0; sex < dimensions.sexes(); sex++) {
      for (int maturity = 0; maturity < dimensions.maturities(); maturity++) {
        states.add(options(dimensions.stateName(sex, maturity), states.size()));
      }
    }
    List<List<Integer>> stepClasses = new ArrayList<>();
    for (MortalityOptions options : states) {
      stepClasses.add(
          in.integers("first class of a level of M", options.steps(), 1, dimensions.classes()));
    }
    List<Mortality> result = new ArrayList<>();
    for (int state = 0; state < states.size(); state++) {
      MortalityOptions options = states.get(state);
      result.add(
          options.mirror().isPresent()
              ? new MirroredMortality(options.mirror().getAsInt())
              : own(options, stepClasses.get(state)));
    }
    return result;
  }

  private MortalityOptions options(String state, int earlier) {
    in.section("natural mortality of " + state);
    OptionalInt relativeTo = earlierState("relative to", earlier, false);
    boolean spline = in.flag("type");
    int knots = in.integer("number of knots", spline ? 2 : 0, Limits.YEARS);
    int steps = in.integer("number of size breaks", 0, dimensions.classes() - 1);
    OptionalInt mirror =
        earlierState("mirror", earlier, dialect.has(Change.MORTALITY_MIRROR_BY_ROW, false));
    VariationRequest variation = VariationRequest.read(in, tables, true);
    OptionalInt variesLike = earlierState("mirror of time variation", earlier, false);
    if (variesLike.isPresent() && !variation.isEmpty()) {
      throw in.error("mirror of time variation", "0 for a rate with time variation of its own");
    }
    return new MortalityOptions(
        state, relativeTo, spline ? knots : 0, steps, mirror, variation, variesLike);
  }

  private OptionalInt earlierState(String field, int earlier, boolean gmacsCountsRows) {
    int row = in.integer(field + " (an earlier row, or 0)", 0, earlier);
    if (row > 1 && dimensions.shells() == 2 && !gmacsCountsRows) {
      in.warn(
          "the number "
              + row
              + " names that row of M"
              + Dialect.unlike("counts shell conditions too"));
    }
    return Labelling.optional(row);
  }

  private OwnMortality own(MortalityOptions options, List<Integer> stepClasses) {
    String name =
        (options.relativeTo().isPresent() ? "m_log_ratio[" : "m[") + options.state() + "]";
    Declared base = row(name);
    List<SizeStep> steps = new ArrayList<>();
    for (int firstClass : stepClasses) {
      if (steps.stream().anyMatch(step -> step.firstClass() == firstClass - 1)) {
        throw in.error("size breaks", "distinct classes", "class " + firstClass + " twice");
      }
      steps.add(
          new SizeStep(firstClass - 1, row(Declared.indexed(name, "class" + firstClass)), false));
    }
    List<Declared> knots = rows("m_knot_year[" + options.state() + "]", options.knots());
    List<Declared> knotValues = rows("m_knot_log_offset[" + options.state() + "]", options.knots());
    VariationRequest request = options.variation();
    Varying rate = new Varying(base, request.readRows(name, this::row, request.sd()));
    return new OwnMortality(
        rate, options.relativeTo(), steps, knots, knotValues, options.variesLike());
  }

  private List<Declared> rows(String stem, int count) {
    List<Declared> rows = new ArrayList<>();
    for (int i = 1; i <= count; i++) {
      rows.add(row(Declared.indexed(stem, i)));
    }
    return rows;
  }

  private Declared row(String name) {
    return ParameterRow.read(in, dialect, name, Scale.AS_WRITTEN);
  }
}
