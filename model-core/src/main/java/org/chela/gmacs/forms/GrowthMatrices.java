package org.chela.gmacs.forms;

import static org.chela.gmacs.forms.SizeShares.placed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.chela.autodiff.Matrix;
import org.chela.autodiff.Scalar;
import org.chela.autodiff.Vector;
import org.chela.gmacs.spec.Dimensions;

/**
 * G[l, l'], the chance that a molter of class l lands in class l', from a {@link MeanIncrement} g.
 * The molter starts at its class's midpoint x.
 */
public final class GrowthMatrices {
  /** In classes, where a molt is limited; GMACS takes it from the Tanner crab model TCSAM02. */
  private static final int LONGEST_MOLT = 10;

  private final double[] breaks;
  private final double[] sizes;

  /** How many size classes the sex uses. */
  private final int used;

  private final Vector increments;
  private final Scalar scale;

  public GrowthMatrices(Dimensions dimensions, int sex, MeanIncrement increment) {
    this.breaks = dimensions.breaks();
    this.sizes = dimensions.midpoints();
    this.used = dimensions.classesBySex().get(sex);
    this.increments = increment.at(Vector.of(sizes));
    this.scale = increment.scale();
  }

  /** The increment is gamma with shape g(x)/scale. The sex's last class takes the upper tail. */
  public Matrix gammaIncrement() {
    return Matrix.generate(
        sizes.length,
        from -> {
          if (from >= used - 1) {
            return placed(from < used ? List.of(Scalar.ONE) : List.of(), from, sizes.length);
          }
          Scalar shape = increments.get(from).dividedBy(scale);
          return binned(from, distances(from, used).dividedBy(scale).incompleteGamma(shape));
        });
  }

  /**
   * As {@link #gammaIncrement}, with no molt of more than ten classes. The chance of a longer one
   * is {@code pooled} into the tenth class, or else shared out in proportion.
   */
  public Matrix limitedGammaIncrement(boolean pooled) {
    Matrix free = gammaIncrement();
    return Matrix.generate(
        sizes.length,
        from -> {
          int last = from + LONGEST_MOLT;
          Vector row = free.row(from);
          if (last >= used - 1) {
            return row;
          }
          List<Scalar> kept = new ArrayList<>(row.elements().subList(from, last));
          kept.add(pooled ? row.slice(last, used).sum() : row.get(last));
          return placed(kept, from, sizes.length).normalised();
        });
  }

  /**
   * The size after the molt is gamma with shape (x + g(x))/scale, cut off below the molter's own
   * class and above the last.
   */
  public Matrix gammaSize() {
    return Matrix.generate(
        sizes.length,
        from -> {
          if (from >= used - 1) {
            return placed(from < used ? List.of(Scalar.ONE) : List.of(), from, sizes.length);
          }
          Scalar shape = increments.get(from).plus(sizes[from]).dividedBy(scale);
          return placed(
              SizeShares.gamma(Arrays.copyOfRange(breaks, from, used + 1), shape, scale).elements(),
              from,
              sizes.length);
        });
  }

  /**
   * The increment is normal with mean g(x) and standard deviation scale. A crab that would shrink
   * stays in its class. As in GMACS, rows from a smaller sex's last class on are empty.
   */
  public Matrix normalIncrement() {
    return Matrix.generate(
        sizes.length,
        from -> {
          if (from >= used - 1) {
            return placed(
                from == sizes.length - 1 ? List.of(Scalar.ONE) : List.of(), from, sizes.length);
          }
          Vector z = distances(from, sizes.length).minus(increments.get(from)).dividedBy(scale);
          return binned(from, NormalDistribution.cumulative(z));
        });
  }

  /** From a class's midpoint to the upper edge of each class from it to the last but one. */
  private Vector distances(int from, int classes) {
    return Vector.of(Arrays.copyOfRange(breaks, from + 1, classes)).minus(sizes[from]);
  }

  private Vector binned(int from, Vector cumulative) {
    List<Scalar> lower = new ArrayList<>(List.of(Scalar.ZERO));
    lower.addAll(cumulative.elements());
    List<Scalar> upper = new ArrayList<>(cumulative.elements());
    upper.add(Scalar.ONE);
    return placed(upper, from, sizes.length).minus(placed(lower, from, sizes.length));
  }
}
