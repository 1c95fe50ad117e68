package org.chela.surveyindex;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Knots on a lattice of equilateral triangles. It has the triangles that hold some projected
 * places, and one ring more, since a field's variance is too high at the edge of its mesh.
 */
final class Mesh {
  private static final double ROW_HEIGHT = Math.sqrt(3) / 2;

  /** The spacing shrinks by this factor until there are enough knots. */
  private static final double SHRINKAGE = 0.98;

  /** It stops at this share of the places' extent, however few of them there are. */
  private static final double LEAST_SPACING = 1e-3;

  /** The knot at (along + up/2, up sqrt(3)/2) spacings from the origin. */
  private record Knot(int along, int up) {
    Knot plus(int moreAlong, int moreUp) {
      return new Knot(along + moreAlong, up + moreUp);
    }
  }

  /** The knots of a place's triangle, with the weights that interpolate between them. */
  record Interpolation(List<Integer> knots, double[] weights) {}

  /** Between neighbouring knots, in km. */
  final double spacing;

  /** The diagonal of the places' bounding box, in km. */
  final double extent;

  /** Each as the numbers of its three knots. */
  final List<List<Integer>> triangles = new ArrayList<>();

  private final Map<Knot, Integer> numbers = new HashMap<>();

  /** The coarsest mesh that has this many knots, or more, without its outer ring. */
  Mesh(List<double[]> places, int knots) {
    var east = places.stream().mapToDouble(place -> place[0]).summaryStatistics();
    var north = places.stream().mapToDouble(place -> place[1]).summaryStatistics();
    double[] size = {east.getMax() - east.getMin(), north.getMax() - north.getMin()};
    extent = Math.max(1, Position.distance(size, new double[2]));
    double trial = extent / 2;
    while (covering(places, trial).size() < knots && trial > LEAST_SPACING * extent) {
      trial *= SHRINKAGE;
    }
    spacing = trial;
    Set<List<Knot>> all = new LinkedHashSet<>();
    for (Knot knot : covering(places, spacing)) {
      all.addAll(List.of(upright(knot), upright(knot.plus(-1, 0)), upright(knot.plus(0, -1))));
      all.addAll(
          List.of(
              inverted(knot.plus(-1, 0)), inverted(knot.plus(0, -1)), inverted(knot.plus(-1, -1))));
    }
    // Numbering along the longer side keeps the Cholesky factor of a field's precision narrow.
    Comparator<Knot> eastward = Comparator.comparingInt(knot -> 2 * knot.along + knot.up);
    Comparator<Knot> northward = Comparator.comparingInt(Knot::up);
    all.stream()
        .flatMap(List::stream)
        .distinct()
        .sorted(
            size[0] > size[1]
                ? eastward.thenComparing(northward)
                : northward.thenComparing(eastward))
        .forEachOrdered(knot -> numbers.put(knot, numbers.size()));
    all.forEach(triangle -> triangles.add(numbered(triangle)));
  }

  int size() {
    return numbers.size();
  }

  /** For one of the places from which the mesh was made. */
  Interpolation at(double[] place) {
    double[] lattice = lattice(place, spacing);
    double along = lattice[0] - Math.floor(lattice[0]);
    double up = lattice[1] - Math.floor(lattice[1]);
    return new Interpolation(
        numbered(triangle(lattice)),
        along + up <= 1
            ? new double[] {1 - along - up, along, up}
            : new double[] {along + up - 1, 1 - along, 1 - up});
  }

  private List<Integer> numbered(List<Knot> triangle) {
    return triangle.stream().map(knot -> Objects.requireNonNull(numbers.get(knot))).toList();
  }

  private static Set<Knot> covering(List<double[]> places, double spacing) {
    return places.stream()
        .flatMap(place -> triangle(lattice(place, spacing)).stream())
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  private static double[] lattice(double[] place, double spacing) {
    double up = place[1] / (spacing * ROW_HEIGHT);
    return new double[] {place[0] / spacing - up / 2, up};
  }

  private static List<Knot> triangle(double[] lattice) {
    Knot corner = new Knot((int) Math.floor(lattice[0]), (int) Math.floor(lattice[1]));
    return (lattice[0] - corner.along) + (lattice[1] - corner.up) <= 1
        ? upright(corner)
        : inverted(corner);
  }

  private static List<Knot> upright(Knot corner) {
    return List.of(corner, corner.plus(1, 0), corner.plus(0, 1));
  }

  private static List<Knot> inverted(Knot corner) {
    return List.of(corner.plus(1, 1), corner.plus(0, 1), corner.plus(1, 0));
  }
}
