package org.chela.gmacs.forms;

import java.util.List;
import org.chela.autodiff.Scalar;
import org.chela.autodiff.Vector;
import org.chela.gmacs.spec.Curve.Form;

/** A selectivity or retention curve s(x), before any rescaling. */
public sealed interface SelectivityCurve {
  /** The curve at the midpoints of the size classes. */
  Vector at(double[] sizes);

  /**
   * Names the parameters of a form.
   *
   * @param rows their values on the natural scale, in the order of the control file
   * @param classes how many size classes the sex uses
   */
  static SelectivityCurve of(Form form, List<Scalar> rows, int classes) {
    int half = rows.size() / 2;
    return switch (form) {
      case BY_CLASS, BY_CLASS_THEN_FLAT -> new FreeByClass(rows);
      case LOGISTIC -> new Logistic(rows.get(0), rows.get(1));
      case LOGISTIC_95 -> new Logistic95(rows.get(0), rows.get(1));
      case DOUBLE_NORMAL -> new DoubleNormal(rows.get(0), rows.get(1), rows.get(2), rows.get(1));
      case FLAT_TOPPED_DOUBLE_NORMAL ->
          new DoubleNormal(rows.get(0), rows.get(1), rows.get(2), rows.get(3));
      case DOUBLE_NORMAL_WITH_PLATEAU_SHARE ->
          DoubleNormal.withPlateauShare(
              rows.get(0), rows.get(1), rows.get(2), rows.get(3), rows.get(4));
      case ZERO -> new NoneSelected();
      case ONE -> new AllSelected();
      case DECLINING_LOGISTIC ->
          new DecliningLogistic(rows.get(0), rows.get(1), rows.subList(2, rows.size()));
      case SPLINE -> new Spline(rows.subList(0, half), rows.subList(half, rows.size()), 0);
      case SPLINE_WITH_FLAT_ENDS ->
          new Spline(rows.subList(0, half), rows.subList(half, rows.size()), classes);
      case LOGIT_SPLINE -> new LogitSpline(rows.subList(0, half), rows.subList(half, rows.size()));
      case ONE_PARAMETER_LOGISTIC -> new OneParameterLogistic(rows.get(0));
      case STACKED_LOGISTIC ->
          new StackedLogistic(
              rows.get(0),
              new Logistic(rows.get(1), rows.get(2)),
              new Logistic(rows.get(3), rows.get(4)));
      case ASCENDING_NORMAL -> new AscendingNormal(rows.get(0), rows.get(1));
      case TABLE -> throw new IllegalArgumentException("a table has no parameters");
    };
  }

  /** Each of the first classes has its own value, and any later classes repeat the last value. */
  record FreeByClass(List<Scalar> values) implements SelectivityCurve {
    @Override
    public Vector at(double[] sizes) {
      return Vector.generate(sizes.length, l -> values.get(Math.min(l, values.size() - 1)));
    }
  }

  /** s(x) = logistic((x - midpoint)/width). */
  record Logistic(Scalar midpoint, Scalar width) implements SelectivityCurve {
    @Override
    public Vector at(double[] sizes) {
      return Vector.of(sizes).minus(midpoint).dividedBy(width).logistic();
    }
  }

  /** s(x) = logistic(ln(19)*(x - size50)/(size95 - size50)), which is 0.95 at size95. */
  record Logistic95(Scalar size50, Scalar size95) implements SelectivityCurve {
    @Override
    public Vector at(double[] sizes) {
      return new Logistic(size50, size95.minus(size50).dividedBy(StrictMath.log(19))).at(sizes);
    }
  }

  /** s(x) = logistic(slope*(x - last midpoint) + ln(999)), which is 0.999 in the last class. */
  record OneParameterLogistic(Scalar slope) implements SelectivityCurve {
    @Override
    public Vector at(double[] sizes) {
      Vector belowLast = Vector.of(sizes).minus(sizes[sizes.length - 1]);
      return belowLast.times(slope).plus(StrictMath.log(999)).logistic();
    }
  }

  /** s(x) = share*first(x) + (1 - share)*second(x). */
  record StackedLogistic(Scalar share, Logistic first, Logistic second)
      implements SelectivityCurve {
    @Override
    public Vector at(double[] sizes) {
      return first.at(sizes).times(share).plus(second.at(sizes).times(share.complement()));
    }
  }

  /** s(x) = logistic(-slope*(x - midpoint)), except that the first classes have free values. */
  record DecliningLogistic(Scalar midpoint, Scalar slope, List<Scalar> firstClasses)
      implements SelectivityCurve {
    @Override
    public Vector at(double[] sizes) {
      Vector curve = Vector.of(sizes).minus(midpoint).times(slope.negated()).logistic();
      return Vector.generate(
          sizes.length, l -> l < firstClasses.size() ? firstClasses.get(l) : curve.get(l));
    }
  }

  /**
   * A normal curve up to the peak, then 1: s(x) = (1 - j)*b + j, where the bell b is exp(-((x -
   * peak)/width)^2/2) and the join j is logistic(5*(x - peak)).
   */
  record AscendingNormal(Scalar width, Scalar peak) implements SelectivityCurve {
    @Override
    public Vector at(double[] sizes) {
      return join(sizes, peak).complement().timesPlus(bell(sizes, peak, width), join(sizes, peak));
    }
  }

  /**
   * An {@link AscendingNormal} times its mirror image, j*b + 1 - j, whose bell b and join j are
   * centred on peakEnd. The curve is flat from peak to peakEnd, which may be equal.
   */
  record DoubleNormal(Scalar risingWidth, Scalar peak, Scalar fallingWidth, Scalar peakEnd)
      implements SelectivityCurve {
    /** The plateau covers a share of the sizes from the peak to a maximum. */
    static DoubleNormal withPlateauShare(
        Scalar risingWidth, Scalar peak, Scalar fallingWidth, Scalar share, Scalar maximum) {
      return new DoubleNormal(
          risingWidth, peak, fallingWidth, share.timesPlus(maximum.minus(peak), peak));
    }

    @Override
    public Vector at(double[] sizes) {
      Vector rising = new AscendingNormal(risingWidth, peak).at(sizes);
      Vector join = join(sizes, peakEnd);
      return rising.times(join.timesPlus(bell(sizes, peakEnd, fallingWidth), join.complement()));
    }
  }

  /**
   * ln s(x) is a {@link ClampedSpline} through the logarithms of the values at the knots. As in
   * GMACS, it is read at even steps, whatever the widths of the classes.
   *
   * @param flatClasses in this many of the first classes, s is constant outside the knots
   */
  record Spline(List<Scalar> knots, List<Scalar> values, int flatClasses)
      implements SelectivityCurve {
    @Override
    public Vector at(double[] sizes) {
      List<Scalar> logValues = values.stream().map(Scalar::log).toList();
      ClampedSpline spline = new ClampedSpline(knots);
      double first = knots.get(0).value();
      double last = knots.get(knots.size() - 1).value();
      double step = (sizes[sizes.length - 1] - sizes[0]) / (sizes.length - 1);
      return Vector.generate(
              sizes.length,
              l -> {
                if (l < flatClasses && (sizes[l] <= first || sizes[l] >= last)) {
                  return logValues.get(sizes[l] <= first ? 0 : knots.size() - 1);
                }
                return spline.at(sizes[0] + l * step, logValues);
              })
          .exp();
    }
  }

  /** logit s(x) is a {@link ClampedSpline} through the logarithms of the odds at the knots. */
  record LogitSpline(List<Scalar> knots, List<Scalar> odds) implements SelectivityCurve {
    @Override
    public Vector at(double[] sizes) {
      List<Scalar> logits = odds.stream().map(Scalar::log).toList();
      ClampedSpline spline = new ClampedSpline(knots);
      return Vector.generate(sizes.length, l -> spline.at(sizes[l], logits)).logistic();
    }
  }

  /** s(x) = exp(-100), which is GMACS's zero. */
  record NoneSelected() implements SelectivityCurve {
    @Override
    public Vector at(double[] sizes) {
      return Vector.of(sizes).filled(-100).exp();
    }
  }

  /** s(x) = 1 - 1e-8, which is GMACS's one. */
  record AllSelected() implements SelectivityCurve {
    @Override
    public Vector at(double[] sizes) {
      return Vector.of(sizes).filled(1 - 1e-8);
    }
  }

  /** A smooth step from 0 to 1 at the peak, with GMACS's slope of 5 per unit of size. */
  private static Vector join(double[] sizes, Scalar peak) {
    return Vector.of(sizes).minus(peak).times(5).logistic();
  }

  private static Vector bell(double[] sizes, Scalar peak, Scalar width) {
    return Vector.of(sizes).minus(peak).dividedBy(width).squared().times(-0.5).exp();
  }
}
