package org.chela.gmacs.population;

import java.util.List;
import org.chela.autodiff.Scalar;
import org.chela.autodiff.Vector;
import org.chela.gmacs.forms.ClampedSpline;
import org.chela.gmacs.spec.Biology.MirroredMortality;
import org.chela.gmacs.spec.Biology.Mortality;
import org.chela.gmacs.spec.Biology.OwnMortality;
import org.chela.gmacs.spec.Biology.SizeStep;
import org.chela.gmacs.spec.Dimensions;
import org.chela.gmacs.spec.Specification;

/** M by sex, maturity state, year and size, per year. */
public final class NaturalMortality {
  private final List<Mortality> states;
  private final Dimensions dimensions;
  private final Values values;
  private final Memo<Vector> rates = new Memo<>();

  NaturalMortality(Specification spec, Values values) {
    this.states = spec.biology().mortality();
    this.dimensions = spec.dimensions();
    this.values = values;
  }

  public Vector rate(int sex, int maturity, int year) {
    int state = sex * dimensions.maturities() + maturity;
    AddedYears added = values.added(year);
    return added == null
        ? rate(state, year)
        : AddedYears.mean(added.mortality(year), like -> rate(state, like));
  }

  /** The base M of mature males, without size steps or time variation. */
  public Scalar firstParameter() {
    return values.of(own(0).rate().base());
  }

  private Vector rate(int state, int year) {
    return rates.get(() -> varied(state, year), state, year);
  }

  private Vector varied(int state, int year) {
    OwnMortality own = own(state);
    Vector rate = base(state);
    if (own.variesLike().isPresent()) {
      int model = own.variesLike().getAsInt();
      return rate(model, year).equals(base(model))
          ? rate
          : rate(model, year).times(rate.dividedBy(base(model)));
    }
    if (!own.knots().isEmpty()) {
      ClampedSpline spline =
          new ClampedSpline(
              own.knots().stream().map(knot -> Scalar.of(knot.parameter().start())).toList());
      rate = rate.times(spline.at(year, own.knotValues().stream().map(values::of).toList()).exp());
    }
    return values.vary(
        rate, own.rate().variation(), year, term -> Vector.repeat(term, dimensions.classes()));
  }

  private Vector base(int state) {
    return rates.get(() -> stepped(own(state)), state);
  }

  /** Steps replace or multiply an absolute rate, and add up in the log ratio of a relative one. */
  private Vector stepped(OwnMortality own) {
    boolean relative = own.relativeTo().isPresent();
    Vector level =
        Vector.generate(
            dimensions.classes(),
            size -> {
              Scalar base = values.of(own.rate().base());
              Scalar value = base;
              for (SizeStep step : own.steps()) {
                if (size >= step.firstClass()) {
                  Scalar term = values.of(step.value());
                  value = relative ? value.plus(term) : step.multiplies() ? base.times(term) : term;
                }
              }
              return value;
            });
    return relative ? base(own.relativeTo().getAsInt()).times(level.exp()) : level;
  }

  private OwnMortality own(int state) {
    Mortality mortality = states.get(state);
    return mortality instanceof MirroredMortality mirror
        ? own(mirror.source())
        : (OwnMortality) mortality;
  }
}
