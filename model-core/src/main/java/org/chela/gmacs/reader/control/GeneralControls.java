package org.chela.gmacs.reader.control;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.chela.gmacs.reader.dialect.Dialect;
import org.chela.gmacs.reader.dialect.Layout;
import org.chela.gmacs.reader.text.Limits;
import org.chela.gmacs.reader.text.Tokens;
import org.chela.gmacs.spec.Dimensions;
import org.chela.gmacs.spec.Recruitment.Condition;
import org.chela.gmacs.spec.Recruitment.SizeForm;
import org.chela.gmacs.spec.YearRange;

/** The 17 to 19 general controls. */
record GeneralControls(
    YearRange recruitmentYears,
    boolean terminalMolt,
    int recruitmentPhase,
    int maleSharePhase,
    double maleShare,
    Condition start,
    int referenceClass,
    double[] spawningWeights,
    boolean stockRecruit,
    int equilibriumYears,
    int deviationPhase,
    List<Integer> biasRamp,
    SizeForm recruitSizes,
    boolean femalesGrowAsMales) {

  static final Map<Integer, Condition> CONDITIONS =
      Map.of(
          0,
          Condition.UNFISHED,
          1,
          Condition.FISHED,
          2,
          Condition.FREE,
          3,
          Condition.SCALED,
          5,
          Condition.EMPTY);

  static GeneralControls read(Tokens in, Dimensions dimensions, Dialect dialect) {
    in.section("general controls");
    YearRange years = recruitmentYears(in, dimensions);
    boolean terminalMolt = in.flag("terminal molt");
    if (terminalMolt && dimensions.maturities() == 1) {
      throw in.error("terminal molt", "0 in a model of one maturity state");
    }
    int recruitmentPhase = ParameterRow.phase(in);
    int maleSharePhase = ParameterRow.phase(in);
    double maleShare = in.real("initial recruit sex ratio", 0, 1);
    Condition start = in.code("initial condition", CONDITIONS);
    int reference =
        start == Condition.SCALED
            ? in.index("reference class", dimensions.groups() * dimensions.classes())
            : in.integer("reference class");
    double lambda = in.real("male share of spawning biomass", -Double.MAX_VALUE, 1);
    if (lambda < 0) {
      in.warn(
          "a negative lambda counts both sexes in full"
              + Dialect.unlike("weights them by lambda and 1 - lambda"));
    }
    boolean stockRecruit = in.flag("stock-recruit relation");
    if (stockRecruit && dimensions.maturities() == 2) {
      throw in.error(
          "stock-recruit relation", "0 (Beverton-Holt is not implemented for two maturity states)");
    }
    in.flag("sex ratio for reference points");
    int equilibriumYears = in.integer("years to reach equilibrium", 3, Limits.EQUILIBRIUM_YEARS);
    int deviationPhase = ParameterRow.phase(in);
    List<Integer> biasRamp = new ArrayList<>();
    for (int i = 0; i < 4; i++) {
      biasRamp.add(in.integer("year of the bias ramp"));
    }
    return new GeneralControls(
        years,
        terminalMolt,
        recruitmentPhase,
        dimensions.sexes() == 1 ? -1 : maleSharePhase,
        maleShare,
        start,
        reference,
        lambda < 0 ? new double[] {1, 1} : new double[] {lambda, 1 - lambda},
        stockRecruit,
        equilibriumYears,
        deviationPhase,
        biasRamp,
        dialect.since(Layout.V29)
            ? in.code("recruit size distribution", SizeForm.values())
            : SizeForm.GAMMA,
        dialect.since(Layout.V32B) && in.flag("copy male growth to females"));
  }

  static YearRange recruitmentYears(Tokens in, Dimensions dimensions) {
    String field = "first year of recruitment deviations";
    int written = in.integer(field, 0, dimensions.lastYear());
    if (written != 0 && written < dimensions.firstYear()) {
      throw in.error(field, "0, or a year from " + dimensions.firstYear() + " on");
    }
    int first = Math.max(written, dimensions.firstYear());
    int peel = dimensions.peel();
    return in.located(
        new YearRange(
            first,
            in.integer(
                "last year of recruitment deviations",
                first + peel,
                dimensions.dataLastYear() + peel)));
  }
}
