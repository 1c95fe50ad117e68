package org.chela.surveyindex;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.chela.input.InputException;

/** Refuses hauls that cannot give an index, and warns of those that may give a wrong one. */
final class DesignChecks {
  /** No survey reaches this far from its centre, in km. */
  private static final double FURTHEST = 3000;

  /** Beyond this, a haul that the other sign of longitude would put in the area is a slip. */
  private static final double SIGN_DISTANCE = 1000;

  /** A trawl sweeps more than the first of these areas, in km2, and less than the second. */
  private static final double LEAST_SWEPT = 0.001;

  private static final double MOST_SWEPT = 1;

  /** An area swept is doubted if it differs from the median by this factor. */
  private static final double SWEPT_FACTOR = 10;

  /** The spacing of a grid is measured around this many of its cells. */
  private static final int SAMPLED_CELLS = 50;

  private DesignChecks() {}

  static void refuseDistant(List<Haul> hauls, PredictionArea area) {
    Position centre = area.centre();
    for (Haul haul : hauls) {
      double distance = Position.distance(haul.position().project(centre), new double[2]);
      boolean lacksSign =
          distance > SIGN_DISTANCE
              && area.holds().test(mirrored(haul.position()))
              && !area.holds().test(haul.position());
      if (!(distance < FURTHEST) || lacksSign) {
        throw new InputException(
            String.format(
                Locale.ROOT,
                "%s: expected a haul near the prediction area at %.1f, %.1f, found %s, %s;"
                    + " western longitudes are negative",
                haul.place(),
                centre.latitude(),
                centre.longitude(),
                haul.position().latitude(),
                haul.position().longitude()));
      }
    }
    if (hauls.stream().map(Haul::position).noneMatch(area.holds())) {
      throw new InputException(
          "expected hauls within the prediction area, found none; check the signs of the longitudes");
    }
  }

  private static Position mirrored(Position position) {
    return new Position(position.latitude(), -position.longitude());
  }

  /** Every year and survey needs a catch, and shared years must link every survey to the first. */
  static void refuseUnidentified(SurveyDesign design, String file) {
    if (design.years().size() < 2) {
      throw new InputException(file + ": expected hauls of two years or more, found one");
    }
    for (int year : design.years()) {
      if (design.haulsOf(year).stream().allMatch(haul -> haul.caught() == 0)) {
        throw new InputException(
            "%s: expected some catch in every year, found none in %d; leave that year out"
                .formatted(file, year));
      }
    }
    Set<String> linked = new HashSet<>(design.surveys().subList(0, 1));
    for (int round = 1; round < design.surveys().size(); round++) {
      for (int year : design.years()) {
        List<String> together = design.haulsOf(year).stream().map(Haul::survey).toList();
        if (together.stream().anyMatch(linked::contains)) {
          linked.addAll(together);
        }
      }
    }
    for (String survey : design.surveys()) {
      if (design.hauls().stream().noneMatch(h -> h.survey().equals(survey) && h.caught() > 0)) {
        throw new InputException(
            "%s: expected some catch in every survey, found none in %s".formatted(file, survey));
      }
      if (!linked.contains(survey)) {
        throw new InputException(
            "%s: expected a year that %s shares with %s, found none, so its catchability is unknown"
                .formatted(file, survey, design.surveys().get(0)));
      }
    }
  }

  static List<String> warnings(SurveyDesign design, IndexSettings settings, boolean isGrid) {
    List<String> warnings = new ArrayList<>();
    double swept = median(design.hauls().stream().mapToDouble(Haul::swept).toArray());
    double squareKilometres = swept * settings.squareKilometres();
    if (squareKilometres < LEAST_SWEPT || squareKilometres > MOST_SWEPT) {
      warnings.add(
          "the usual area swept is %s %s, which is unlike a trawl's; check area-unit"
              .formatted(swept, settings.areaUnit()));
    }
    design.hauls().stream()
        .filter(haul -> haul.swept() > SWEPT_FACTOR * swept || haul.swept() < swept / SWEPT_FACTOR)
        .findFirst()
        .ifPresent(
            haul ->
                warnings.add(
                    "%s: area_swept is %s, where most hauls have about %s"
                        .formatted(haul.place(), haul.swept(), swept)));
    List<double[]> cells =
        design.area().cells().stream().map(c -> c.position().project(design.centre())).toList();
    if (isGrid && cells.size() > 1) {
      gridArea(design, cells, warnings);
    }
    List<double[]> hauls =
        design.hauls().stream().map(haul -> haul.position().project(design.centre())).toList();
    double reach = 2 * design.mesh().spacing;
    IntStream.range(0, hauls.size())
        .filter(i -> isBeyond(hauls.get(i), cells, reach) && isBeyond(hauls.get(i), hauls, reach))
        .findFirst()
        .ifPresent(
            i ->
                warnings.add(
                    design.hauls().get(i).place()
                        + ": this haul is far from the prediction area and from every other haul"));
    long unsampled = cells.stream().filter(cell -> isBeyond(cell, hauls, reach)).count();
    if (unsampled > 0) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "%d of the %d cells of the prediction area are over %.0f km from any haul, so their"
                  + " density is extrapolated",
              unsampled,
              cells.size(),
              reach));
    }
    return warnings;
  }

  /** Cells in another unit than the hauls' would scale the whole index. */
  private static void gridArea(SurveyDesign design, List<double[]> cells, List<String> warnings) {
    int stride = Math.max(1, cells.size() / SAMPLED_CELLS);
    double ratio =
        median(
            IntStream.iterate(0, i -> i < cells.size(), i -> i + stride)
                .mapToDouble(
                    i -> {
                      double nearest = nearest(cells.get(i), cells);
                      return design.area().cells().get(i).area() / (nearest * nearest);
                    })
                .toArray());
    if (ratio < 0.4 || ratio > 2.5) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "the grid's areas are %.2g times the square of its spacing; check area-unit",
              ratio));
    }
  }

  private static double nearest(double[] place, List<double[]> others) {
    return others.stream()
        .mapToDouble(other -> Position.distance(place, other))
        .filter(distance -> distance > 0)
        .min()
        .orElse(Double.NaN);
  }

  /** Whether none of the others is within reach; a place does not count as its own neighbour. */
  @SuppressWarnings("ReferenceEquality")
  private static boolean isBeyond(double[] place, List<double[]> others, double reach) {
    return others.stream()
        .noneMatch(other -> other != place && Position.distance(place, other) <= reach);
  }

  private static double median(double[] values) {
    Arrays.sort(values);
    return values[values.length / 2];
  }
}
