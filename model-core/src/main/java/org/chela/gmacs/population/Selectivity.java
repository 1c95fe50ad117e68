package org.chela.gmacs.population;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import org.chela.autodiff.Scalar;
import org.chela.autodiff.Vector;
import org.chela.gmacs.forms.SelectivityCurve;
import org.chela.gmacs.spec.Curve;
import org.chela.gmacs.spec.Curve.Form;
import org.chela.gmacs.spec.Curve.Own;
import org.chela.gmacs.spec.Dimensions;
import org.chela.gmacs.spec.Fleet;
import org.chela.gmacs.spec.Quirk;
import org.chela.gmacs.spec.Specification;
import org.chela.gmacs.spec.Varying;

/** Capture and retention by fleet, sex, year and size. */
public final class Selectivity {
  private static final double LEAST_DISCARD = 1e-8;
  private static final Set<Form> PENALISED =
      EnumSet.of(Form.BY_CLASS, Form.BY_CLASS_THEN_FLAT, Form.SPLINE, Form.SPLINE_WITH_FLAT_ENDS);

  /** A curve of its own, with the sex that declares it. */
  private record DeclaredCurve(Own curve, int sex) {}

  // Places among the parameters of selectivity type 15.
  private static final int PLATEAU_SHARE = 3;
  private static final int PLATEAU_MAXIMUM = 4;

  private final Specification spec;
  private final List<Fleet> fleets;
  private final Dimensions dimensions;
  private final Values values;
  private final Memo<Vector> curves = new Memo<>();

  Selectivity(Specification spec, Values values) {
    this.spec = spec;
    this.fleets = spec.fleets();
    this.dimensions = spec.dimensions();
    this.values = values;
  }

  public Vector capture(int fleet, int sex, int year) {
    return inYear(fleet, year, like -> nested(fleet, sex, like));
  }

  private Vector inYear(int fleet, int year, IntFunction<Vector> curve) {
    AddedYears added = values.added(year);
    return added == null
        ? curve.apply(year)
        : AddedYears.mean(added.selectivity(fleet, year), curve);
  }

  /** A fleet within a later one, or within itself, sees that curve before its own nesting. */
  private Vector nested(int fleet, int sex, int year) {
    Vector own = finished(source(false, fleet, sex), year);
    if (fleets.get(fleet).within().isEmpty()) {
      return own;
    }
    int outer = fleets.get(fleet).within().getAsInt();
    return own.times(
        outer < fleet ? nested(outer, sex, year) : finished(source(false, outer, sex), year));
  }

  /** The retention curve, whether or not the fleet may retain this sex. */
  public Vector retention(int fleet, int sex, int year) {
    return inYear(fleet, year, like -> finished(source(true, fleet, sex), like));
  }

  /** The discarded share as size compositions take it, which is never quite 0 or 1. */
  public Vector discard(int fleet, int sex, int year) {
    Vector retention = retention(fleet, sex, year);
    return switch (source(true, fleet, sex).curve().form()) {
      case ZERO -> retention.filled(1 - LEAST_DISCARD);
      case ONE -> retention.filled(LEAST_DISCARD);
      default -> retention.complement().plus(LEAST_DISCARD);
    };
  }

  /** The curves whose smoothness is penalised, before rescaling, once for each period. */
  public List<Vector> freeCurves() {
    List<Vector> free = new ArrayList<>();
    for (Fleet fleet : fleets) {
      for (int sex = 0; sex < dimensions.sexes(); sex++) {
        for (Curve curve : List.of(fleet.capture().get(sex), fleet.retention().get(sex))) {
          if (curve instanceof Own own && PENALISED.contains(own.form())) {
            addPeriods(new DeclaredCurve(own, sex), free);
          }
        }
      }
    }
    return free;
  }

  private void addPeriods(DeclaredCurve source, List<Vector> free) {
    Set<List<String>> periods = new HashSet<>();
    for (int year = dimensions.firstYear(); year <= dimensions.lastVaryingYear() + 1; year++) {
      if (periods.add(Varying.period(source.curve().parameters(), year, dimensions))) {
        free.add(shape(source, year));
      }
    }
  }

  private DeclaredCurve source(boolean retention, int fleet, int sex) {
    Curve curve =
        (retention ? fleets.get(fleet).retention() : fleets.get(fleet).capture()).get(sex);
    if (curve instanceof Own own) {
      return new DeclaredCurve(own, sex);
    }
    return curve instanceof Curve.Mirror mirror
        ? source(retention, mirror.fleet(), sex)
        : source(retention, fleet, Dimensions.MALE);
  }

  private Vector finished(DeclaredCurve source, int year) {
    if (source.curve().uncoveredYears().contains(year)) {
      return Vector.repeat(Scalar.ONE, dimensions.classes());
    }
    List<Varying> parameters = source.curve().parameters();
    if (parameters.isEmpty() || source.curve().form() == Form.TABLE) {
      return rescaled(source, year);
    }
    return curves.get(
        () -> rescaled(source, year),
        parameters.get(0).base().name(),
        Varying.period(parameters, year, dimensions));
  }

  private Vector rescaled(DeclaredCurve source, int year) {
    Own own = source.curve();
    Vector curve = shape(source, year);
    if (own.unitClass().isPresent()) {
      curve = curve.dividedBy(curve.get(own.unitClass().getAsInt()));
    }
    return own.capped()
        ? curve.times(values.of(own.parameters().get(own.parameters().size() - 1), year).exp())
        : curve;
  }

  private Vector shape(DeclaredCurve source, int year) {
    Own own = source.curve();
    if (own.form() == Form.TABLE) {
      // Projected years beyond the table keep its last row.
      return Vector.of(
          own.table()[Math.min(year - dimensions.firstYear(), own.table().length - 1)]);
    }
    List<Varying> set =
        own.parameters().subList(0, own.parameters().size() - (own.capped() ? 1 : 0));
    List<Scalar> logs = values.of(set, year);
    List<Scalar> natural = new ArrayList<>(logs.stream().map(Scalar::exp).toList());
    if (own.form() == Form.DOUBLE_NORMAL_WITH_PLATEAU_SHARE) {
      if (spec.has(Quirk.PLATEAU_SHARE)) {
        natural.set(PLATEAU_SHARE, logs.get(PLATEAU_SHARE));
      }
      if (spec.has(Quirk.PLATEAU_MAXIMUM)) {
        natural.set(PLATEAU_MAXIMUM, logs.get(PLATEAU_MAXIMUM));
      }
    }
    return SelectivityCurve.of(own.form(), natural, dimensions.classesBySex().get(source.sex()))
        .at(dimensions.midpoints());
  }
}
