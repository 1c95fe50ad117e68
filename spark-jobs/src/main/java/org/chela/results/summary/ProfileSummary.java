package org.chela.results.summary;

import java.util.List;

/** A likelihood profile. */
public record ProfileSummary(String parameter, List<Point> points) {
  /** The fit with the parameter held at one value. */
  public record Point(double value, double objective, boolean converged, double ofl) {}
}
