package org.chela.surveyindex;

import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.chela.input.InputException;
import org.chela.input.InputFile;
import org.chela.input.Row;
import org.chela.input.Table;

/** The area over which density is summed, as cells, with the test of whether it holds a place. */
record PredictionArea(List<AreaCell> cells, Predicate<Position> holds) {
  private static final int MOST_CELLS = 20_000;
  private static final int MOST_CORNERS = 5_000;

  /** A polygon is cut into about this many cells, which is several for each triangle of a mesh. */
  private static final int POLYGON_CELLS = 500;

  /** The share of a cell inside a polygon is taken from this many points each way. */
  private static final int SUBDIVISIONS = 6;

  /** A thin polygon's cells grow until this many cover its bounding box. */
  private static final int MOST_BOX_CELLS = 10_000;

  /** A little over the distance from a square's centre to its corners, in sides. */
  private static final double CELL_REACH = 0.75;

  /** A place with the area that it stands for, in km2. */
  record AreaCell(Position position, double area) {}

  /** A grid holds the places that lie no further from a cell's centre than its corners do. */
  static PredictionArea grid(InputFile file, double squareKilometres) {
    Table table = Table.read(file, "latitude", "longitude", "area");
    limit(file, table, MOST_CELLS, "cells");
    Position first = Position.read(table.rows().get(0));
    List<AreaCell> cells =
        table.distinctRows("latitude", Position::read).stream()
            .map(
                row ->
                    new AreaCell(
                        Position.read(row).beside(first), row.positive("area") * squareKilometres))
            .toList();
    List<double[]> centres = cells.stream().map(cell -> cell.position.project(first)).toList();
    return new PredictionArea(
        cells,
        position -> {
          double[] at = position.project(first);
          return IntStream.range(0, cells.size())
              .anyMatch(
                  i ->
                      Position.distance(at, centres.get(i))
                          <= CELL_REACH * Math.sqrt(cells.get(i).area));
        });
  }

  /** A polygon's sides are straight in latitude and longitude. */
  static PredictionArea polygon(InputFile file) {
    Table table = Table.read(file, "latitude", "longitude");
    limit(file, table, MOST_CORNERS, "corners");
    Position first = Position.read(table.rows().get(0));
    List<Position> corners =
        table.rows().stream().map(row -> Position.read(row).beside(first)).toList();
    refuseCrossing(corners, table.rows());
    Path2D.Double outline = new Path2D.Double();
    outline.moveTo(first.longitude(), first.latitude());
    corners.forEach(corner -> outline.lineTo(corner.longitude(), corner.latitude()));
    outline.closePath();
    double squareDegrees = 0;
    for (int i = 0; i < corners.size(); i++) {
      Position from = corners.get(i);
      Position to = corners.get((i + 1) % corners.size());
      squareDegrees += (to.longitude() - from.longitude()) * (to.latitude() + from.latitude()) / 2;
    }
    List<AreaCell> cells =
        Math.abs(squareDegrees) < 1e-9 ? List.of() : cut(outline, Math.abs(squareDegrees));
    if (cells.isEmpty()) {
      throw new InputException(
          file.name() + ": expected three corners or more around an area, found no area");
    }
    return new PredictionArea(
        cells,
        position -> outline.contains(position.beside(first).longitude(), position.latitude()));
  }

  /** In km2. */
  double total() {
    return cells.stream().mapToDouble(AreaCell::area).sum();
  }

  Position centre() {
    return new Position(
        cells.stream().mapToDouble(cell -> cell.position.latitude()).average().orElseThrow(),
        cells.stream().mapToDouble(cell -> cell.position.longitude()).average().orElseThrow());
  }

  private static void limit(InputFile file, Table table, int most, String things) {
    if (table.rows().size() > most) {
      throw new InputException(
          "%s: expected at most %d %s, found %d"
              .formatted(file.name(), most, things, table.rows().size()));
    }
  }

  /** Corners that are out of order would silently enclose another area. */
  private static void refuseCrossing(List<Position> corners, List<Row> rows) {
    List<Line2D> sides = new ArrayList<>();
    for (int i = 0; i < corners.size(); i++) {
      Position from = corners.get(i);
      Position to = corners.get((i + 1) % corners.size());
      Line2D side =
          new Line2D.Double(from.longitude(), from.latitude(), to.longitude(), to.latitude());
      for (int j = 0; j < i; j++) {
        if (straddles(side, sides.get(j)) && straddles(sides.get(j), side)) {
          throw new InputException(
              "%s: expected the corners in order around the area, found a side that crosses the one from %s"
                  .formatted(rows.get(i).place(), rows.get(j).place()));
        }
      }
      sides.add(side);
    }
  }

  private static boolean straddles(Line2D line, Line2D other) {
    return turn(line, other.getX1(), other.getY1()) * turn(line, other.getX2(), other.getY2()) < 0;
  }

  /** Positive for a point on the left of a line, and 0 for one on it. */
  private static double turn(Line2D line, double x, double y) {
    return (line.getX2() - line.getX1()) * (y - line.getY1())
        - (line.getY2() - line.getY1()) * (x - line.getX1());
  }

  /** Cells that are nearly square, each placed at the centre of its part inside the outline. */
  private static List<AreaCell> cut(Path2D outline, double squareDegrees) {
    Rectangle2D box = outline.getBounds2D();
    double each =
        Math.max(squareDegrees / POLYGON_CELLS, box.getWidth() * box.getHeight() / MOST_BOX_CELLS);
    double side = Math.sqrt(each * cosine(box.getCenterY()));
    int rows = (int) Math.ceil(box.getHeight() / side);
    int columns = (int) Math.ceil(box.getWidth() * side / each);
    double height = box.getHeight() / rows / SUBDIVISIONS;
    double width = box.getWidth() / columns / SUBDIVISIONS;
    double degree = StrictMath.toRadians(Position.EARTH_RADIUS);
    List<AreaCell> cells = new ArrayList<>();
    for (int cell = 0; cell < rows * columns; cell++) {
      double area = 0;
      double north = 0;
      double east = 0;
      for (int part = 0; part < SUBDIVISIONS * SUBDIVISIONS; part++) {
        int row = cell / columns * SUBDIVISIONS + part / SUBDIVISIONS;
        int column = cell % columns * SUBDIVISIONS + part % SUBDIVISIONS;
        double latitude = box.getMinY() + (row + 0.5) * height;
        double longitude = box.getMinX() + (column + 0.5) * width;
        if (outline.contains(longitude, latitude)) {
          double patch = degree * height * degree * width * cosine(latitude);
          area += patch;
          north += patch * latitude;
          east += patch * longitude;
        }
      }
      if (area > 0) {
        cells.add(new AreaCell(new Position(north / area, east / area), area));
      }
    }
    return cells;
  }

  private static double cosine(double degrees) {
    return StrictMath.cos(StrictMath.toRadians(degrees));
  }
}
