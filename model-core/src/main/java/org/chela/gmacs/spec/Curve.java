package org.chela.gmacs.spec;

import java.util.List;
import java.util.OptionalInt;
import java.util.Set;

/** A selectivity or retention curve of one fleet and sex. */
public sealed interface Curve {
  /** Its rows of the control file; their stored values are logarithms. */
  default List<Varying> parameters() {
    return List.of();
  }

  /** The same kind of curve, for the same sex, of another fleet. */
  record Mirror(int fleet) implements Curve {}

  /** The males' curve of the same fleet. */
  record AsMales() implements Curve {}

  /**
   * A curve of its own.
   *
   * @param table for {@link Form#TABLE}: by year from the first, then class
   * @param unitClass the class at which the curve is scaled to 1
   * @param capped whether the last parameter is a maximum that multiplies the curve
   * @param uncoveredYears those in which it is 1 at all sizes, since no period covers them
   */
  record Own(
      Form form,
      List<Varying> parameters,
      double[][] table,
      OptionalInt unitClass,
      boolean capped,
      Set<Integer> uncoveredYears)
      implements Curve {}

  /** The functional forms. */
  enum Form {
    BY_CLASS,
    BY_CLASS_THEN_FLAT,
    LOGISTIC,
    LOGISTIC_95,
    DOUBLE_NORMAL,
    ZERO,
    ONE,
    FLAT_TOPPED_DOUBLE_NORMAL,
    DECLINING_LOGISTIC,
    SPLINE,
    ONE_PARAMETER_LOGISTIC,
    TABLE,
    SPLINE_WITH_FLAT_ENDS,
    STACKED_LOGISTIC,
    ASCENDING_NORMAL,
    DOUBLE_NORMAL_WITH_PLATEAU_SHARE,
    /** The spline of versions before 2.20. All forms above are in the order of their codes. */
    LOGIT_SPLINE
  }
}
