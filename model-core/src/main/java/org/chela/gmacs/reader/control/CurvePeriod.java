package org.chela.gmacs.reader.control;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.chela.gmacs.reader.control.CurveVariation.RowVariation;
import org.chela.gmacs.reader.data.DataFile;
import org.chela.gmacs.reader.dialect.Change;
import org.chela.gmacs.reader.dialect.Dialect;
import org.chela.gmacs.reader.dialect.Field;
import org.chela.gmacs.reader.parameters.ParameterRow;
import org.chela.gmacs.reader.parameters.PeriodRows;
import org.chela.gmacs.reader.text.Limits;
import org.chela.gmacs.reader.text.Tokens;
import org.chela.gmacs.spec.Curve.Form;
import org.chela.gmacs.spec.Declared;
import org.chela.gmacs.spec.Dimensions;
import org.chela.gmacs.spec.Observations.Sexes;
import org.chela.gmacs.spec.PeriodSection;
import org.chela.gmacs.spec.Prior;
import org.chela.gmacs.spec.Prior.Argument;
import org.chela.gmacs.spec.YearRange;

/**
 * One period of a selectivity or retention curve before 2.20. Its first row names its sexes and
 * years.
 *
 * @param type the curve's code; a negative one mirrors that fleet
 * @param values its rows; a flat or mirrored curve has one that is not used
 * @param requests by row: its link or deviations
 */
record CurvePeriod(
    int type, Sexes sexes, YearRange years, List<Declared> values, List<RowVariation> requests) {
  /** The last code before 2.20. */
  static final int LAST_TYPE = 10;

  /** The phase that marks the knots of a spline, whose other rows are stored as logits. */
  private static final int KNOT = -999;

  /** Type 5 is flat at 1 and type 6 at 0, and the spline is one of logits. */
  static Form form(int type) {
    Form form = SelectivityReader.form(type, false);
    return form == Form.SPLINE ? Form.LOGIT_SPLINE : form;
  }

  /** Reads the rows of one period of the curve {@code stem}; {@code gear} is its signed fleet. */
  record Reader(Tokens in, Dialect dialect, DataFile data, PeriodRows rows) {
    CurvePeriod read(String stem, int gear, int type, int extra, List<CurvePeriod> earlier) {
      Dimensions dimensions = data.dimensions();
      List<String> members =
          type < 0 ? List.of() : SelectivityReader.names(form(type), extra, dimensions.classes());
      List<Declared> values = new ArrayList<>();
      List<RowVariation> requests = new ArrayList<>();
      Sexes sexes = Sexes.BOTH;
      YearRange years = new YearRange(0, 0);
      for (String member : members.isEmpty() ? List.of("unused") : members) {
        String name = Declared.indexed(stem, member);
        in.section("parameter " + name);
        if (values.isEmpty()) {
          in.integer("fleet", gear, gear);
          in.reals("running number and parameter number", 2);
          sexes = in.code("sex", Sexes.values());
        } else {
          in.reals("fleet, running number, parameter number and sex", 4);
        }
        Declared value = declare(ParameterRow.read(in, name, false), type, members.isEmpty());
        if (values.isEmpty()) {
          years = years(dimensions);
        } else {
          in.reals("first and last year", 2);
        }
        RowVariation request =
            dialect.has(Field.DEVIATIONS)
                ? RowVariation.read(in, data.environment())
                : RowVariation.NONE;
        if (members.isEmpty() && request.varies()) {
          in.refuse("link or deviations", "none for a flat or mirrored curve", "one");
        }
        requests.add(
            members.isEmpty()
                ? new RowVariation(Optional.empty(), 0, request.years(), 0)
                : request);
        values.add(rows.add(PeriodSection.SELECTIVITY, value.named(dated(name, years, earlier))));
      }
      return new CurvePeriod(type, sexes, years, values, requests);
    }

    private YearRange years(Dimensions dimensions) {
      int written = in.integer("first year", 0, Limits.LATEST_YEAR);
      int first = written == 0 ? dimensions.firstYear() : written;
      return in.located(new YearRange(first, in.integer("last year", first, Limits.LATEST_YEAR)));
    }

    private static String dated(String name, YearRange years, List<CurvePeriod> earlier) {
      boolean repeated =
          earlier.stream().skip(1).anyMatch(other -> other.years.first() == years.first());
      return earlier.isEmpty()
          ? name
          : Declared.indexed(
              name, years.first() + (repeated ? ",period" + (earlier.size() + 1) : ""));
    }

    private Declared declare(ParameterRow written, int type, boolean unused) {
      if (unused) {
        boolean estimated = type < 0 && written.phase() > 0 && dialect.has(Change.MIRROR_PHASES);
        ParameterRow row = estimated ? written : written.fixedAsWritten();
        return new Declared(row.parameter(in, true), Prior.NONE);
      }
      // GMACS keeps these values as written even on a bound, from which a search cannot start.
      ParameterRow row = written.phase() > 0 ? written.startedInside() : written.fixedAsWritten();
      Form form = form(type);
      if (form == Form.LOGIT_SPLINE && row.phase() != KNOT) {
        return rows.declare(row, row.asOdds().parameter(in, true), Argument.EXPONENTIAL);
      }
      boolean byClass = form == Form.BY_CLASS || form == Form.BY_CLASS_THEN_FLAT;
      boolean matters = row.phase() > 0 && row.family() != Prior.Family.UNIFORM;
      return byClass && !dialect.has(Change.SELECTIVITY_PRIORS, matters)
          ? rows.declare(row, row.parameter(in, true), Argument.LOGISTIC)
          : rows.logged(row);
    }
  }
}
