package org.chela.nortonsound;

import static org.chela.nortonsound.spec.Stock.CLASSES;

import org.chela.autodiff.Scalar;
import org.chela.autodiff.Vector;
import org.chela.nortonsound.spec.Configuration;
import org.chela.nortonsound.spec.ModelOptions;
import org.chela.nortonsound.spec.Stock;

/** Selectivity and retention by length class, in one retention period. */
record GearCurves(
    Vector trawl, Vector summer, Vector winter, Vector summerRetention, Vector winterRetention) {
  private static final double LOGIT_OF_LAST_CLASS = StrictMath.log(999);

  static GearCurves of(
      ModelOptions options, Stock.Classes classes, ParameterValues values, boolean late) {
    Configuration configuration = options.configuration();
    Vector sizes = Vector.of(classes.midpoints());
    Vector legal = Vector.of(classes.legal());
    Vector falling = rising(sizes, values, "winter").complement();
    int free = configuration.freeWinterClasses();
    return new GearCurves(
        asymptotic(sizes, values.get("trawl_slope")),
        asymptotic(sizes, values.exp("summer_slope")),
        Vector.generate(
            CLASSES, i -> i < free ? values.get("winter_sel" + (i + 1)) : falling.get(i)),
        configuration.estimatesSummerRetention()
            ? endingInOne(rising(sizes, values, late ? "ret2" : "ret1"))
            : legal,
        late || configuration == Configuration.MODEL_2019_2
            ? endingInOne(rising(sizes, values, "winter_ret"))
            : legal);
  }

  /** 1/(1 + exp(-slope*(L - l50))). */
  static Vector rising(Vector sizes, ParameterValues values, String curve) {
    return sizes.minus(values.exp(curve + "_l50")).times(values.exp(curve + "_slope")).logistic();
  }

  /** The share of crab that the summer fishery catches and keeps, at full effort. */
  Vector retained() {
    return summer.times(summerRetention);
  }

  /** The share that it catches and puts back. */
  Vector discarded() {
    return summer.times(summerRetention.complement());
  }

  /** The share that it kills. */
  Vector killed(double handlingMortality) {
    return retained().plus(discarded().times(handlingMortality));
  }

  /** The logistic curve that reaches 0.999 in the last class. */
  private static Vector asymptotic(Vector sizes, Scalar slope) {
    return endingInOne(
        sizes.minus(sizes.get(CLASSES - 1)).times(slope).plus(LOGIT_OF_LAST_CLASS).logistic());
  }

  private static Vector endingInOne(Vector curve) {
    Vector last = LifeHistory.single(CLASSES - 1);
    return curve.timesPlus(last.complement(), last);
  }
}
