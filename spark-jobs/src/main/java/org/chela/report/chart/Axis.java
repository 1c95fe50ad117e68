package org.chela.report.chart;

import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.List;
import java.util.Locale;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.ui.RectangleInsets;

/** A labelled axis that grows to span what is drawn on it. Panels may share one. */
public final class Axis {
  private enum Ticks {
    NUMBERS,
    WHOLE,
    NONE
  }

  private static final double PIXELS_PER_TICK = 62;
  private static final double WIDEST_NAME = 380;

  private final String label;
  private final Ticks ticks;
  private double least = Double.POSITIVE_INFINITY;
  private double most = Double.NEGATIVE_INFINITY;
  private int widestTick;
  private List<String> names = List.of();

  private Axis(String label, Ticks ticks) {
    this.label = label;
    this.ticks = ticks;
  }

  public static Axis of(String label) {
    return new Axis(label, Ticks.NUMBERS);
  }

  public static Axis fromZero(String label) {
    return of(label).include(0);
  }

  public static Axis whole(String label) {
    return new Axis(label, Ticks.WHOLE);
  }

  public static Axis years() {
    return whole("Year");
  }

  /** Rows with these names, from the top. The row at index i lies at the value -i. */
  public static Axis rows(List<String> names) {
    Axis axis = whole("").include(0.4).include(0.6 - names.size());
    axis.names = names.stream().map(name -> Typeface.SMALL.fit(name, WIDEST_NAME)).toList();
    return axis;
  }

  /** A density's height means little to a reader, so it has no ticks. */
  public static Axis density() {
    return new Axis("Density", Ticks.NONE).include(0);
  }

  public Axis include(double value) {
    least = Math.min(least, value);
    most = Math.max(most, value);
    return this;
  }

  /** The pixels that it needs as a vertical axis, once built. */
  double room() {
    return ticks == Ticks.NONE ? 30 : Math.max(64, 34 + widestTick);
  }

  NumberAxis build(double pixels) {
    double from = least <= most ? least : 0;
    double to = least <= most ? most : 1;
    double span = to - from;
    boolean flat = !(span > 1e-9 * Math.max(Math.abs(from), 1e-100));
    double margin =
        flat ? Math.max(Math.abs(from) / 10, ticks == Ticks.WHOLE || from == 0 ? 1 : 0) : span / 30;
    from = from == 0 && ticks != Ticks.WHOLE ? 0 : from - margin;
    to += margin;

    double scale = ticks == Ticks.NUMBERS && to >= 2e6 ? 1e6 : 1;
    NumberAxis axis =
        new NumberAxis(Typeface.LABEL.fit(scale == 1 ? label : label + ", millions", pixels));
    axis.setRange(from, to);
    double step = roundStep((to - from) / Math.max(3, Math.min(9, pixels / PIXELS_PER_TICK)));
    step = !names.isEmpty() ? 1 : ticks == Ticks.WHOLE ? Math.max(1, step) : step;
    DecimalFormat format = format(step / scale, Math.max(Math.abs(from), Math.abs(to)) / scale);
    String longest = format.format((from < -to ? from : to) / scale);
    widestTick =
        names.stream().mapToInt(Typeface.SMALL::width).max().orElse(Typeface.SMALL.width(longest));
    axis.setTickUnit(
        new NumberTickUnit(step) {
          private static final long serialVersionUID = 1;

          @Override
          public String valueToString(double value) {
            int row = (int) Math.round(-value);
            return names.isEmpty()
                ? format.format(value / scale)
                : row >= 0 && row < names.size() ? names.get(row) : "";
          }
        });
    axis.setTickLabelsVisible(ticks != Ticks.NONE);
    axis.setTickMarksVisible(ticks != Ticks.NONE);
    axis.setLabelFont(Typeface.LABEL);
    axis.setTickLabelFont(Typeface.SMALL);
    axis.setLabelPaint(Palette.INK);
    axis.setTickLabelPaint(Palette.INK);
    axis.setAxisLinePaint(Palette.GREY);
    axis.setTickMarkPaint(Palette.GREY);
    axis.setTickLabelInsets(new RectangleInsets(4, 4, 2, 5));
    return axis;
  }

  /** The nearest of 1, 2 and 5 times a power of ten. */
  private static double roundStep(double rough) {
    double power = Math.pow(10, Math.floor(Math.log10(rough)));
    double digits = rough / power;
    return power * (digits < 1.4 ? 1 : digits < 3.2 ? 2 : digits < 7.1 ? 5 : 10);
  }

  private DecimalFormat format(double step, double largest) {
    int decimals = (int) Math.max(0, -Math.floor(Math.log10(step) + 1e-9));
    String pattern =
        (ticks == Ticks.WHOLE ? "0" : "#,##0") + (decimals > 0 ? "." + "0".repeat(decimals) : "");
    return new DecimalFormat(
        largest >= 1e8 || largest < 1e-4 ? "0.0##E0" : pattern,
        DecimalFormatSymbols.getInstance(Locale.ROOT));
  }
}
