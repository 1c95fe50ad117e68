package org.chela.gmacs.population;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.chela.autodiff.Scalar;
import org.chela.autodiff.Vector;
import org.chela.gmacs.spec.Dimensions.SeasonType;

/**
 * The mortality of one sex and maturity state in one season.
 *
 * @param natural annual M, of which the season has {@code share}
 */
public record SeasonMortality(Vector natural, double share, List<Effort> efforts, SeasonType type) {
  private static final double LEAST_CAPTURE_RATE = 1e-10;

  /** One fleet's fully selected capture rate. */
  public record Effort(int fleet, Scalar rate, Gear gear) {}

  /** Z = share*M + the sum over fleets of f*lethal. */
  public Vector deaths() {
    return total(share, Gear::lethal);
  }

  /** As {@link #deaths}, counting every capture. */
  public Vector captures() {
    return total(share, Gear::capture).plus(LEAST_CAPTURE_RATE);
  }

  public boolean instantaneous() {
    return type == SeasonType.INSTANTANEOUS;
  }

  /** The rate at which the season's fishing depletes what it can catch. */
  public Vector depletion() {
    return instantaneous() ? captures() : deaths();
  }

  /**
   * The catch of one unit of F, as a share of the selected crab at the season's start: (1 -
   * exp(-Z))/Z. Exploitation rates take their full share, unless together they exceed 1.
   */
  public Vector exposure() {
    return exposure(depletion());
  }

  /** As {@link #exposure()}, with another Z. */
  public Vector exposure(Vector z) {
    return type == SeasonType.EXPLOITATION_RATE
        ? total(0, Gear::capture).max(natural.filled(1)).reciprocal()
        : z.meanDecay();
  }

  public Vector survival() {
    return switch (type) {
      case INSTANTANEOUS -> deaths().times(captures().meanDecay()).complement();
      case CONTINUOUS, SEPARATELY_AVERAGED -> deaths().negated().exp();
      case EXPLOITATION_RATE -> survivalOfExploitation(1);
    };
  }

  /** (1 - t*u)*exp(-t*share*M) after the part t of the season, where the share u is killed. */
  public Vector survivalOfExploitation(double part) {
    Vector killed = total(0, Gear::lethal).times(exposure());
    return killed.times(part).complement().times(natural.times(-part * share).exp());
  }

  public SeasonMortality unfished() {
    return new SeasonMortality(natural, share, List.of(), type);
  }

  private Vector total(double naturalShare, Function<Gear, Vector> selection) {
    List<Vector> levels = new ArrayList<>(List.of(natural.filled(naturalShare)));
    List<Vector> shapes = new ArrayList<>(List.of(natural));
    for (Effort effort : efforts) {
      levels.add(Vector.repeat(effort.rate(), natural.size()));
      shapes.add(selection.apply(effort.gear()));
    }
    return Vector.sumOfProducts(levels, shapes);
  }
}
