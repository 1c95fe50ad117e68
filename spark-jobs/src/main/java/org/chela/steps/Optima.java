package org.chela.steps;

import java.util.List;
import java.util.Optional;
import org.chela.fit.Fit;
import org.chela.store.Json;
import org.chela.store.Place;

/**
 * The optima that later steps build on.
 *
 * @param best the adopted one
 * @param competitive the points from which chains may start, the lowest first
 */
public record Optima(Fit best, List<double[]> competitive) {
  private static final String FILE = "optima.json";

  static Optional<Optima> read(Place checkpoints) {
    return Json.read(checkpoints.resolve(FILE), Optima.class);
  }

  public void write(Place checkpoints) {
    checkpoints.resolve(FILE).write(Json.encode(this));
  }
}
