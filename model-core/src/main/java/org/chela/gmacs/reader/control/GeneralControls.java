package org.chela.gmacs.reader.control;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.chela.gmacs.reader.dialect.Change;
import org.chela.gmacs.reader.dialect.Dialect;
import org.chela.gmacs.reader.dialect.Field;
import org.chela.gmacs.reader.parameters.ParameterRow;
import org.chela.gmacs.reader.text.Limits;
import org.chela.gmacs.reader.text.RunSwitches;
import org.chela.gmacs.reader.text.Tokens;
import org.chela.gmacs.spec.Dimensions;
import org.chela.gmacs.spec.Recruitment.Condition;
import org.chela.gmacs.spec.Recruitment.SizeForm;
import org.chela.gmacs.spec.YearRange;

/**
 * The general controls.
 *
 * @param meanSexRatio whether an equilibrium under a stock-recruit curve has the mean sex ratio
 * @param switches those that gmacs.dat has from 2.01.M.04 on
 */
record GeneralControls(
    YearRange recruitmentYears,
    boolean terminalMolt,
    boolean maturesByPremoltSize,
    int recruitmentPhase,
    int maleSharePhase,
    double maleShare,
    Condition start,
    int referenceClass,
    double[] spawningWeights,
    boolean stockRecruit,
    boolean meanSexRatio,
    int equilibriumYears,
    int deviationPhase,
    List<Integer> biasRamp,
    SizeForm recruitSizes,
    boolean femalesGrowAsMales,
    Optional<RunSwitches> switches) {
  private static final int BY_PREMOLT_SIZE = 2;

  /** Every year has the whole bias correction. */
  private static final List<Integer> FULL_RAMP =
      List.of(0, 0, Limits.LATEST_YEAR + 1, Limits.LATEST_YEAR + 1);

  private static final Map<Integer, Condition> CONDITIONS =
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
    boolean blocks = dialect.has(Field.BLOCK_GROUPS);
    boolean hasSwitches = !dialect.has(Field.RUN_SWITCHES);
    boolean moltComesLate = dialect.has(Field.LATE_TERMINAL_MOLT);
    int earlyMolt = moltComesLate ? 0 : terminalMolt(in, dimensions, dialect);
    int recruitmentPhase = ParameterRow.phase(in);
    int maleSharePhase = ParameterRow.phase(in);
    double maleShare = in.real("initial recruit sex ratio", 0, 1);
    if (!blocks && ParameterRow.phase(in) > 0) {
      in.refuse(
          "phase of rec_ini", "a negative one (GMACS estimates rec_ini, but it acts on nothing)");
    }
    if (hasSwitches) {
      in.integer("verbosity");
    }
    Condition start = in.code("initial condition", CONDITIONS);
    int reference = dialect.has(Field.REFERENCE_CLASS) ? referenceClass(in, dimensions, start) : 0;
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
    Optional<RunSwitches> switches =
        hasSwitches ? Optional.of(RunSwitches.read(in)) : Optional.empty();
    boolean meanSexRatio =
        !dialect.has(Field.REFERENCE_SEX_RATIO) || in.flag("sex ratio for reference points");
    int equilibriumYears = in.integer("years to reach equilibrium", 3, Limits.EQUILIBRIUM_YEARS);
    int deviationPhase = blocks ? ParameterRow.phase(in) : -1;
    List<Integer> biasRamp =
        dialect.has(Field.BIAS_RAMP)
            ? IntStream.range(0, 4).mapToObj(year -> in.integer("year of the bias ramp")).toList()
            : FULL_RAMP;
    SizeForm recruitSizes =
        dialect.has(Field.RECRUIT_SIZE_FORM)
            ? in.code("recruit size distribution", SizeForm.values())
            : SizeForm.GAMMA;
    int terminalMolt = moltComesLate ? terminalMolt(in, dimensions, dialect) : earlyMolt;
    return new GeneralControls(
        years,
        terminalMolt > 0,
        terminalMolt == BY_PREMOLT_SIZE,
        recruitmentPhase,
        dimensions.sexes() == 1 ? -1 : maleSharePhase,
        maleShare,
        start,
        reference,
        lambda < 0 ? new double[] {1, 1} : new double[] {lambda, 1 - lambda},
        stockRecruit,
        meanSexRatio,
        equilibriumYears,
        deviationPhase,
        biasRamp,
        recruitSizes,
        dialect.has(Field.COPIED_GROWTH) && in.flag("copy male growth to females"),
        switches);
  }

  /** 0 for none, or else whether maturing goes by the size after the molt (1) or before it (2). */
  private static int terminalMolt(Tokens in, Dimensions dimensions, Dialect dialect) {
    if (!dialect.has(Field.TERMINAL_MOLT)) {
      return dialect.isSnowCrabBranch(dimensions) ? 1 : 0;
    }
    int code = in.integer("terminal molt", 0, BY_PREMOLT_SIZE);
    if (code == BY_PREMOLT_SIZE) {
      dialect.require(Change.PREMOLT_MATURATION, in, "terminal molt");
    }
    if (code > 0 && dimensions.maturities() == 1 && dialect.has(Field.BLOCK_GROUPS)) {
      throw in.error("terminal molt", "0 in a model of one maturity state");
    }
    return code;
  }

  private static int referenceClass(Tokens in, Dimensions dimensions, Condition start) {
    return start == Condition.SCALED
        ? in.index("reference class", dimensions.groups() * dimensions.classes())
        : in.integer("reference class");
  }

  private static YearRange recruitmentYears(Tokens in, Dimensions dimensions) {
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
