package org.chela.gmacs.reader.parameters;

import java.util.EnumSet;
import java.util.List;
import java.util.function.Supplier;
import org.chela.gmacs.parameters.ParameterTable;
import org.chela.gmacs.reader.dialect.Change;
import org.chela.gmacs.reader.dialect.Dialect;
import org.chela.gmacs.reader.text.Limits;
import org.chela.gmacs.reader.text.Tokens;
import org.chela.gmacs.spec.Declared;
import org.chela.gmacs.spec.Prior;
import org.chela.gmacs.spec.Prior.Argument;
import org.chela.gmacs.spec.Prior.Family;
import org.chela.model.Parameter;

/** The seven columns that every parameter row starts with, as written. */
public record ParameterRow(
    String name,
    double start,
    double lower,
    double upper,
    Family family,
    double first,
    double second,
    int phase) {

  private static final List<Family> PRIOR_TYPES =
      List.copyOf(EnumSet.range(Family.UNIFORM, Family.GAMMA));

  /** How a row's numbers map to the parameter that is estimated. */
  public enum Scale {
    AS_WRITTEN,
    /** A uniform prior spans its own two values instead of the bounds. */
    AS_WRITTEN_WITH_STATED_PRIOR,
    /** The parameter is the log; the prior stays on the written scale. */
    LOG_WITH_NATURAL_PRIOR,
    /** The parameter is the log, and so are the prior's two values. */
    LOG_THROUGHOUT,
    /** The parameter is the log, and its prior is evaluated at 0. */
    LOG_WITH_PRIOR_AT_ZERO,
    /** As the last, where a uniform prior spans its own two values instead of the bounds. */
    LOG_WITH_STATED_PRIOR_AT_ZERO
  }

  /** A row of 2.20 or later, whose prior type may be -1 from 2.20.36. */
  public static Declared read(Tokens in, Dialect dialect, String name, Scale scale) {
    return read(in, name, false, () -> family(in, dialect)).declare(in, scale);
  }

  /** Leading rows before 2.20.32 have the phase before the prior. */
  public static ParameterRow read(Tokens in, String name, boolean phaseFirst) {
    return read(in, name, phaseFirst, () -> family(in, in.integer("prior type")));
  }

  private static Family family(Tokens in, Dialect dialect) {
    int code = in.integer("prior type");
    if (code != -1) {
      return family(in, code);
    }
    dialect.require(Change.PRIOR_OF_NONE, in, "prior type");
    return Family.NONE;
  }

  private static Family family(Tokens in, int code) {
    if (code < 0 || code >= PRIOR_TYPES.size()) {
      throw in.error("prior type", "a whole number from 0 to " + (PRIOR_TYPES.size() - 1));
    }
    return PRIOR_TYPES.get(code);
  }

  private static ParameterRow read(
      Tokens in, String name, boolean phaseFirst, Supplier<Family> priorType) {
    in.section("parameter " + name);
    double start = in.real("initial value");
    double lower = in.real("lower bound");
    double upper = in.real("upper bound");
    if (upper < lower) {
      throw in.error("upper bound", "at least the lower bound " + Tokens.format(lower));
    }
    int phase = phaseFirst ? phase(in) : 0;
    Family family = priorType.get();
    double first = in.real("first prior value");
    double second = in.real("second prior value");
    return new ParameterRow(
        name, start, lower, upper, family, first, second, phaseFirst ? phase : phase(in));
  }

  public static int phase(Tokens in) {
    double phase = in.real("phase", -Limits.PHASE, Limits.PHASE);
    if (phase != Math.rint(phase)) {
      throw in.error("phase", "a whole number");
    }
    return (int) phase;
  }

  /** The row of a value that is never estimated, and that its bounds do not move. */
  public ParameterRow fixedAsWritten() {
    boolean inside = lower < start && start < upper;
    return new ParameterRow(
        name,
        start,
        inside ? lower : start,
        inside ? upper : start,
        family,
        first,
        second,
        phase > 0 ? -phase : phase);
  }

  /** With a start on or outside the bounds moved to their geometric mean. */
  public ParameterRow startedInside() {
    boolean inside = lower < start && start < upper;
    return new ParameterRow(
        name,
        inside ? start : Math.sqrt(lower * upper),
        lower,
        upper,
        family,
        first,
        second,
        phase);
  }

  /** With x/(1 - x) in place of the start and of each bound. */
  public ParameterRow asOdds() {
    return new ParameterRow(
        name,
        start / (1 - start),
        lower / (1 - lower),
        upper / (1 - upper),
        family,
        first,
        second,
        phase);
  }

  public Declared declare(Tokens in, Scale scale) {
    boolean logged = scale != Scale.AS_WRITTEN && scale != Scale.AS_WRITTEN_WITH_STATED_PRIOR;
    Parameter parameter = parameter(in, logged);
    if (phase > 0 && family == Family.BETA && scale == Scale.LOG_WITH_NATURAL_PRIOR) {
      in.warn(
          "the beta prior spans the bounds as written" + Dialect.unlike("takes their logarithms"));
    }
    return new Declared(parameter, in.located(prior(scale)));
  }

  public Parameter parameter(Tokens in, boolean logged) {
    if (phase > 0 && (lower == upper || (logged && lower <= 0))) {
      throw in.error(
          "bounds",
          (logged ? "positive, " : "") + "distinct bounds for an estimated parameter",
          Tokens.format(lower) + " and " + Tokens.format(upper));
    }
    Parameter parameter =
        logged
            ? ParameterTable.started(name, log(start), log(lower), log(upper), phase)
            : ParameterTable.started(name, start, lower, upper, phase);
    if (Double.isNaN(parameter.start())) {
      throw in.error(
          "initial value", "a positive number, since its log is taken", Tokens.format(start));
    }
    if ((start <= lower || start >= upper)
        && lower < upper
        && parameter.start() != (logged ? log(start) : start)) {
      in.warn(
          "the "
              + (phase > 0 ? "start " : "fixed value ")
              + Tokens.format(start)
              + " is not strictly inside its bounds, so GMACS uses their midpoint, "
              + Tokens.format(logged ? StrictMath.exp(parameter.start()) : parameter.start()));
    }
    return parameter;
  }

  private Prior prior(Scale scale) {
    return switch (scale) {
      case AS_WRITTEN -> new Prior(family, first, second, lower, upper, Argument.STORED);
      case AS_WRITTEN_WITH_STATED_PRIOR ->
          family == Family.UNIFORM
              ? new Prior(family, first, second, first, second, Argument.STORED)
              : prior(Scale.AS_WRITTEN);
      case LOG_WITH_NATURAL_PRIOR ->
          new Prior(family, first, second, lower, upper, Argument.EXPONENTIAL);
      case LOG_THROUGHOUT ->
          new Prior(family, log(first), log(second), log(lower), log(upper), Argument.STORED);
      case LOG_WITH_PRIOR_AT_ZERO -> new Prior(family, first, second, lower, upper, Argument.ZERO);
      case LOG_WITH_STATED_PRIOR_AT_ZERO ->
          new Prior(family, first, second, first, second, Argument.ZERO);
    };
  }

  private static double log(double value) {
    return StrictMath.log(value);
  }
}
