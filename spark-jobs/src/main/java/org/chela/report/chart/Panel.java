package org.chela.report.chart;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.jfree.chart.LegendItem;
import org.jfree.chart.annotations.AbstractXYAnnotation;
import org.jfree.chart.annotations.XYPolygonAnnotation;
import org.jfree.chart.axis.AxisSpace;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.DatasetRenderingOrder;
import org.jfree.chart.plot.PlotRenderingInfo;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYItemRenderer;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.Layer;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.xy.DefaultXYDataset;

/**
 * One pair of axes and the layers on it: bands, then lines, then points. A layer with a name is in
 * the legend. A value that is not finite is a gap.
 */
public final class Panel {
  /** Of the circles in a legend. */
  public static final double DOT_RADIUS = 3.5;

  private static final Shape DOT = circle(0, 0, DOT_RADIUS);

  final String title;
  final Axis x;
  final Axis y;
  private final XYPlot plot = new XYPlot();
  private final Map<String, LegendItem> legend = new LinkedHashMap<>();
  private final XYLineAndShapeRenderer areas = new XYLineAndShapeRenderer();
  private int layers;

  public Panel(String title, Axis x, Axis y) {
    this.title = title;
    this.x = x;
    this.y = y;
    layer(areas, new double[0], new double[0]);
  }

  public Panel line(String name, Pen pen, double[] xs, double[] ys) {
    XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(true, xs.length == 1);
    renderer.setDrawSeriesLineAsPath(true);
    renderer.setSeriesPaint(0, pen.colour());
    renderer.setSeriesStroke(0, pen.stroke());
    renderer.setSeriesShape(0, DOT);
    layer(renderer, xs, ys);
    return list(name, pen);
  }

  /** A line that breaks wherever a whole number is missing from the rising {@code xs}. */
  public Panel stretches(String name, Pen pen, double[] xs, double[] ys) {
    int first = 0;
    for (int i = 1; i <= xs.length; i++) {
      if (i == xs.length || xs[i] > xs[i - 1] + 1) {
        line(name, pen, Arrays.copyOfRange(xs, first, i), Arrays.copyOfRange(ys, first, i));
        first = i;
      }
    }
    return this;
  }

  public Panel points(String name, Color colour, double[] xs, double[] ys) {
    double[] radii = new double[xs.length];
    Arrays.fill(radii, 3);
    return bubbles(name, colour, xs, ys, radii);
  }

  /** One point that stands out. */
  public Panel mark(String name, Color colour, double atX, double atY) {
    return bubbles(name, colour, new double[] {atX}, new double[] {atY}, new double[] {5});
  }

  /** Radii are in pixels. */
  public Panel bubbles(String name, Color colour, double[] xs, double[] ys, double[] radii) {
    plot.addAnnotation(new Bubbles(colour, xs, ys, radii));
    span(xs, ys);
    return xs.length == 0 ? this : list(name, DOT, colour);
  }

  /** A vertical line from each low to each high. */
  public Panel spans(Pen pen, double[] xs, double[] lows, double[] highs) {
    double[] ends = new double[3 * xs.length];
    Arrays.setAll(ends, i -> i % 3 == 0 ? lows[i / 3] : i % 3 == 1 ? highs[i / 3] : Double.NaN);
    return line(
        "", pen, IntStream.range(0, ends.length).mapToDouble(i -> xs[i / 3]).toArray(), ends);
  }

  /** The area between two lines, beneath all lines and points. */
  public Panel band(String name, Color colour, double[] xs, double[] lows, double[] highs) {
    int[] known =
        IntStream.range(0, xs.length).filter(i -> Double.isFinite(highs[i] - lows[i])).toArray();
    if (known.length < 2) {
      return this;
    }
    double[] corners = new double[4 * known.length];
    for (int k = 0; k < known.length; k++) {
      int i = known[k];
      corners[2 * k] = xs[i];
      corners[2 * k + 1] = highs[i];
      corners[corners.length - 2 * k - 2] = xs[i];
      corners[corners.length - 2 * k - 1] = lows[i];
      x.include(xs[i]);
      y.include(lows[i]).include(highs[i]);
    }
    areas.addAnnotation(new XYPolygonAnnotation(corners, null, null, colour), Layer.BACKGROUND);
    return list(name, new Rectangle2D.Double(-7, -5, 14, 10), colour);
  }

  /** A median with its 50% and 90% intervals. */
  public Panel fan(
      double[] xs, double[] q05, double[] q25, double[] median, double[] q75, double[] q95) {
    return line("Median", Pen.solid(Palette.BLUE), xs, median)
        .band("50% interval", Palette.faint(Palette.BLUE, 0.3), xs, q25, q75)
        .band("90% interval", Palette.faint(Palette.BLUE, 0.15), xs, q05, q95);
  }

  /** A histogram of a sample, as a density. */
  public Panel histogram(String name, Color colour, double[] sample) {
    Histogram bins = Histogram.of(sample);
    return band(name, colour, bins.x(), new double[bins.x().length], bins.density());
  }

  public Panel horizontal(String name, Pen pen, double level) {
    if (!Double.isFinite(level)) {
      return this;
    }
    plot.addRangeMarker(new ValueMarker(level, pen.colour(), pen.stroke()));
    y.include(level);
    return list(name, pen);
  }

  public Panel vertical(String name, Pen pen, double position) {
    if (!Double.isFinite(position)) {
      return this;
    }
    plot.addDomainMarker(new ValueMarker(position, pen.colour(), pen.stroke()));
    x.include(position);
    return list(name, pen);
  }

  public Map<String, LegendItem> legend() {
    return legend;
  }

  void draw(Recorder graphics, Rectangle2D area) {
    plot.setDomainAxis(x.build(area.getWidth() - 70));
    plot.setRangeAxis(y.build(area.getHeight()));
    plot.setDatasetRenderingOrder(DatasetRenderingOrder.FORWARD);
    plot.setBackgroundPaint(null);
    plot.setOutlineVisible(false);
    plot.setDomainGridlinesVisible(false);
    plot.setRangeGridlinePaint(Palette.GRID);
    plot.setRangeGridlineStroke(Pen.thin(Palette.GRID).stroke());
    plot.setAxisOffset(RectangleInsets.ZERO_INSETS);
    plot.setInsets(new RectangleInsets(8, 0, 2, 24));
    // Panels above one another share a left edge, unless their tick labels are very long.
    AxisSpace margin = new AxisSpace();
    margin.setLeft(y.room());
    plot.setFixedRangeAxisSpace(margin);
    plot.draw(graphics, area, null, null, null);
  }

  /** Widens the axes to the points, and returns their heights with NaN for each gap. */
  private double[] span(double[] xs, double[] ys) {
    double[] shown = new double[ys.length];
    for (int i = 0; i < shown.length; i++) {
      boolean known = Double.isFinite(xs[i] + ys[i]);
      shown[i] = known ? ys[i] : Double.NaN;
      if (known) {
        x.include(xs[i]);
        y.include(ys[i]);
      }
    }
    return shown;
  }

  private void layer(XYItemRenderer renderer, double[] xs, double[] ys) {
    DefaultXYDataset data = new DefaultXYDataset();
    data.addSeries("", new double[][] {xs, span(xs, ys)});
    plot.setDataset(layers, data);
    plot.setRenderer(layers++, renderer);
  }

  private Panel list(String name, Pen pen) {
    Shape stretch = new Line2D.Double(-10, 0, 10, 0);
    return list(new LegendItem(name, "", "", "", stretch, pen.stroke(), pen.colour()));
  }

  private Panel list(String name, Shape shape, Color colour) {
    return list(new LegendItem(name, "", "", "", shape, colour));
  }

  private Panel list(LegendItem item) {
    if (!item.getLabel().isEmpty()) {
      legend.putIfAbsent(item.getLabel(), item);
    }
    return this;
  }

  static Shape circle(double atX, double atY, double radius) {
    return new Ellipse2D.Double(atX - radius, atY - radius, 2 * radius, 2 * radius);
  }

  /** Draws circles as circles, where the library's renderers would trace each as a long path. */
  private static final class Bubbles extends AbstractXYAnnotation {
    private static final long serialVersionUID = 1;
    private final Color colour;
    private final double[] xs;
    private final double[] ys;
    private final double[] radii;

    Bubbles(Color colour, double[] xs, double[] ys, double[] radii) {
      this.colour = colour;
      this.xs = xs;
      this.ys = ys;
      this.radii = radii;
    }

    @Override
    public void draw(
        Graphics2D graphics,
        XYPlot plot,
        Rectangle2D area,
        ValueAxis across,
        ValueAxis up,
        int renderer,
        PlotRenderingInfo info) {
      graphics.setPaint(colour);
      for (int i = 0; i < xs.length; i++) {
        if (Double.isFinite(xs[i] + ys[i] + radii[i])) {
          graphics.fill(
              circle(
                  across.valueToJava2D(xs[i], area, RectangleEdge.BOTTOM),
                  up.valueToJava2D(ys[i], area, RectangleEdge.LEFT),
                  radii[i]));
        }
      }
    }
  }
}
