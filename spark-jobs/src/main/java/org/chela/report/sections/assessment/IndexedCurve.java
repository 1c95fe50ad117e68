package org.chela.report.sections.assessment;

import java.util.List;
import org.chela.report.chart.Columns;
import org.chela.results.datasets.Rows.CurvePoint;

/**
 * One curve of a family, such as {@code male[1975]} among the numbers at size.
 *
 * @param index a year, a size or a unit
 */
public record IndexedCurve(String family, String index, double[] x, double[] y) {
  /** The index is in the last brackets, since a fleet's name may have its own. */
  static IndexedCurve of(List<CurvePoint> points) {
    String name = points.get(0).name();
    int bracket = name.lastIndexOf('[');
    boolean indexed = bracket >= 0 && name.endsWith("]");
    return new IndexedCurve(
        indexed ? name.substring(0, bracket) : name,
        indexed ? name.substring(bracket + 1, name.length() - 1) : "",
        Columns.of(points, CurvePoint::x),
        Columns.of(points, CurvePoint::y));
  }

  /** The index, where it is a year or a size. */
  public double level() {
    return Double.parseDouble(index);
  }
}
