package org.chela.gmacs.population;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.chela.autodiff.Scalar;
import org.chela.autodiff.Vector;
import org.chela.gmacs.spec.Dimensions;

/** Abundance at one moment, by group and size class. */
public record NumbersAtSize(Dimensions dimensions, List<Vector> groups) {
  static NumbersAtSize empty(Dimensions dimensions) {
    return new NumbersAtSize(
        dimensions, Collections.nCopies(dimensions.groups(), Vector.zeros(dimensions.classes())));
  }

  /** From cells that run by group, then class. */
  public static NumbersAtSize of(Dimensions dimensions, List<Scalar> cells) {
    List<Vector> groups = new ArrayList<>();
    for (int from = 0; from < cells.size(); from += dimensions.classes()) {
      groups.add(Vector.of(cells.subList(from, from + dimensions.classes())));
    }
    return new NumbersAtSize(dimensions, groups);
  }

  public List<Scalar> cells() {
    return groups.stream().flatMap(group -> group.elements().stream()).toList();
  }

  public Vector of(int sex, int maturity, int shell) {
    return groups.get(dimensions.group(sex, maturity, shell));
  }

  /** Summed over shell conditions. */
  public Vector of(int sex, int maturity) {
    Vector newShell = of(sex, maturity, 0);
    return dimensions.shells() == 1 ? newShell : newShell.plus(of(sex, maturity, 1));
  }

  /** Summed over maturity states and shell conditions. */
  public Vector of(int sex) {
    return dimensions.maturities() == 1 ? of(sex, 0) : of(sex, 0).plus(of(sex, 1));
  }

  /** With more crab in one group. */
  NumbersAtSize plus(int group, Vector crab) {
    List<Vector> result = new ArrayList<>(groups);
    result.set(group, groups.get(group).plus(crab));
    return new NumbersAtSize(dimensions, result);
  }
}
