package org.chela.gmacs.population;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.chela.autodiff.Scalar;
import org.chela.autodiff.Vector;

/**
 * The mortality of one sex and maturity state in one season.
 *
 * @param natural annual M, of which the season has {@code share}
 */
public record SeasonMortality(
    Vector natural, double share, List<Effort> efforts, boolean instantaneous) {
  private static final double LEAST_CAPTURE_RATE = 1e-10;

  /** One fleet's fully selected capture rate. */
  public record Effort(int fleet, Scalar rate, Gear gear) {}

  /** Z = share*M + the sum over fleets of f*lethal. */
  public Vector deaths() {
    return total(Gear::lethal);
  }

  /** As {@link #deaths}, counting every capture. */
  public Vector captures() {
    return total(Gear::capture).plus(LEAST_CAPTURE_RATE);
  }

  /** The rate at which the season's fishing depletes what it can catch. */
  public Vector depletion() {
    return instantaneous ? captures() : deaths();
  }

  public Vector survival() {
    return instantaneous
        ? deaths().times(captures().meanDecay()).complement()
        : deaths().negated().exp();
  }

  public SeasonMortality unfished() {
    return new SeasonMortality(natural, share, List.of(), instantaneous);
  }

  private Vector total(Function<Gear, Vector> selection) {
    List<Vector> levels = new ArrayList<>(List.of(natural.filled(share)));
    List<Vector> shapes = new ArrayList<>(List.of(natural));
    for (Effort effort : efforts) {
      levels.add(Vector.repeat(effort.rate(), natural.size()));
      shapes.add(selection.apply(effort.gear()));
    }
    return Vector.sumOfProducts(levels, shapes);
  }
}
