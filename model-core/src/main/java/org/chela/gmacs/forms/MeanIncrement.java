package org.chela.gmacs.forms;

import java.util.List;
import org.chela.autodiff.Scalar;
import org.chela.autodiff.Vector;
import org.chela.gmacs.spec.Growth.Increment;

/** The mean growth g(x) in one molt of a crab of size x. */
public sealed interface MeanIncrement {
  Vector at(Vector sizes);

  /** The scale of a gamma distribution about the mean, or the standard deviation of a normal. */
  Scalar scale();

  /** Names the parameters of a form; {@code rows} are in the order of the control file. */
  static MeanIncrement of(Increment form, List<Scalar> rows) {
    int last = rows.size() - 1;
    return switch (form) {
      case LINEAR -> new LinearIncrement(rows.get(0), rows.get(1), rows.get(2));
      case BY_CLASS -> new IncrementByClass(rows.subList(0, last), rows.get(last));
      case POWER_LAW -> new PowerLaw(rows.get(0), rows.get(1), rows.get(2));
      case TWO_POINT_POWER_LAW ->
          new TwoPointPowerLaw(rows.get(0), rows.get(1), rows.get(2), rows.get(3), rows.get(4));
      case NONE -> throw new IllegalArgumentException("this growth has no increment model");
    };
  }

  /** g(x) = intercept - slope*x. */
  record LinearIncrement(Scalar intercept, Scalar slope, Scalar scale) implements MeanIncrement {
    @Override
    public Vector at(Vector sizes) {
      return sizes.times(slope.negated()).plus(intercept);
    }
  }

  /** Each class has its own increment, so g is known at the class midpoints alone. */
  record IncrementByClass(List<Scalar> increments, Scalar scale) implements MeanIncrement {
    @Override
    public Vector at(Vector sizes) {
      return Vector.of(increments);
    }
  }

  /** x + g(x) = exp(logIntercept)*x^exponent. */
  record PowerLaw(Scalar logIntercept, Scalar exponent, Scalar logScale) implements MeanIncrement {
    @Override
    public Vector at(Vector sizes) {
      return sizes.log().times(exponent).plus(logIntercept).exp().minus(sizes);
    }

    @Override
    public Scalar scale() {
      return logScale.exp();
    }
  }

  /**
   * The power law through two sizes and their mean sizes after a molt: x + g(x) =
   * smallPostmolt*(x/smallSize)^b, for b = ln(largePostmolt/smallPostmolt)/ln(largeSize/smallSize).
   */
  record TwoPointPowerLaw(
      Scalar smallSize, Scalar smallPostmolt, Scalar largeSize, Scalar largePostmolt, Scalar scale)
      implements MeanIncrement {
    @Override
    public Vector at(Vector sizes) {
      Scalar exponent =
          largePostmolt
              .dividedBy(smallPostmolt)
              .log()
              .dividedBy(largeSize.dividedBy(smallSize).log());
      return sizes
          .log()
          .minus(smallSize.log())
          .times(exponent)
          .exp()
          .times(smallPostmolt)
          .minus(sizes);
    }
  }
}
