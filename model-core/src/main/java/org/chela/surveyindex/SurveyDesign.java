package org.chela.surveyindex;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * The hauls and the prediction area on their mesh.
 *
 * @param surveys the reference survey first
 */
record SurveyDesign(
    List<Haul> hauls, List<String> surveys, PredictionArea area, Position centre, Mesh mesh) {

  static SurveyDesign of(List<Haul> hauls, String reference, PredictionArea area, int knots) {
    Position centre = area.centre();
    List<double[]> places = new ArrayList<>();
    hauls.forEach(haul -> places.add(haul.position().project(centre)));
    area.cells().forEach(cell -> places.add(cell.position().project(centre)));
    return new SurveyDesign(
        hauls, surveys(hauls, reference), area, centre, new Mesh(places, knots));
  }

  private static List<String> surveys(List<Haul> hauls, String reference) {
    return Stream.concat(Stream.of(reference), hauls.stream().map(Haul::survey).sorted())
        .distinct()
        .toList();
  }

  /** The hauls up to a year, on the same mesh. */
  SurveyDesign until(int lastYear) {
    List<Haul> kept = hauls.stream().filter(haul -> haul.year() <= lastYear).toList();
    return new SurveyDesign(kept, surveys(kept, surveys.get(0)), area, centre, mesh);
  }

  /** Those that have hauls, in order. */
  List<Integer> years() {
    return hauls.stream().map(Haul::year).distinct().sorted().toList();
  }

  List<Haul> haulsOf(int year) {
    return hauls.stream().filter(haul -> haul.year() == year).toList();
  }

  Mesh.Interpolation at(Position position) {
    return mesh.at(position.project(centre));
  }
}
