package org.chela.gmacs.reader.parameters;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.chela.gmacs.reader.dialect.Dialect;
import org.chela.gmacs.reader.dialect.Field;
import org.chela.gmacs.reader.parameters.ParameterRow.Scale;
import org.chela.gmacs.reader.text.Tokens;
import org.chela.gmacs.spec.Declared;
import org.chela.gmacs.spec.PeriodSection;
import org.chela.gmacs.spec.Prior;
import org.chela.gmacs.spec.Prior.Argument;
import org.chela.gmacs.spec.Prior.Family;
import org.chela.model.Parameter;

/** Collects the parameter rows of a control file with periods, since gmacs.par has every one. */
public final class PeriodRows {
  private final Tokens in;
  private final Map<PeriodSection, List<Declared>> sections = new EnumMap<>(PeriodSection.class);

  public PeriodRows(Tokens in) {
    this.in = in;
  }

  public Declared add(PeriodSection section, Declared row) {
    sections.computeIfAbsent(section, first -> new ArrayList<>()).add(row);
    return row;
  }

  /** A row of the leading or the growth parameters, whose phase comes before its prior. */
  public Declared withStatedPrior(String name) {
    return ParameterRow.read(in, name, true).declare(in, Scale.AS_WRITTEN_WITH_STATED_PRIOR);
  }

  /** Any other row. Its uniform prior spans the bounds, and its beta prior spans 0 to 1. */
  public Declared declare(ParameterRow row, Parameter stored, Argument argument) {
    boolean beta = row.family() == Family.BETA;
    Prior prior =
        new Prior(
            row.family(),
            row.first(),
            row.second(),
            beta ? 0 : row.lower(),
            beta ? 1 : row.upper(),
            argument);
    return new Declared(stored, in.located(prior));
  }

  public Declared asWritten(ParameterRow row) {
    return declare(row, row.parameter(in, false), Argument.STORED);
  }

  public Declared logged(ParameterRow row) {
    return declare(row, row.parameter(in, true), Argument.EXPONENTIAL);
  }

  /** A start, bounds and a phase, with a uniform prior. */
  public Declared bounded(String name) {
    in.section("parameter " + name);
    double start = in.real("initial value");
    double lower = in.real("lower bound");
    double upper = in.real("upper bound", lower, Double.MAX_VALUE);
    return asWritten(
        new ParameterRow(name, start, lower, upper, Family.UNIFORM, 0, 0, ParameterRow.phase(in)));
  }

  /** Empty where the order of gmacs.par is not known. */
  public Map<PeriodSection, List<Declared>> sections(Dialect dialect) {
    return dialect.has(Field.PARAMETER_ORDER) ? sections : Map.of();
  }
}
