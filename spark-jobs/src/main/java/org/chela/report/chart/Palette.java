package org.chela.report.chart;

import java.awt.Color;
import java.util.List;

/** Okabe and Ito's colours, which readers with any common colour blindness can tell apart. */
public final class Palette {
  public static final Color BLUE = new Color(0x0072B2);
  public static final Color VERMILION = new Color(0xD55E00);
  public static final Color GREEN = new Color(0x009E73);
  static final Color ORANGE = new Color(0xE69F00);
  public static final Color PURPLE = new Color(0xCC79A7);
  public static final Color SKY = new Color(0x56B4E9);
  public static final Color INK = new Color(0x1F2933);
  public static final Color GREY = new Color(0x7B8794);
  static final Color GRID = new Color(0xE8EBEE);

  private static final List<Color> SERIES =
      List.of(BLUE, VERMILION, GREEN, ORANGE, PURPLE, SKY, INK);

  /** Viridis, without its palest end. */
  private static final List<Color> RAMP =
      List.of(new Color(0x46327E), new Color(0x277F8E), new Color(0x4AC16D), new Color(0xB5BE1F));

  private Palette() {}

  public static Color colour(int series) {
    return SERIES.get(series % SERIES.size());
  }

  /** Once the colours run out they are used again, with another kind of line. */
  public static Pen pen(int series) {
    Color colour = colour(series);
    return switch (series / SERIES.size() % 3) {
      case 0 -> Pen.solid(colour);
      case 1 -> Pen.dashed(colour);
      default -> Pen.dotted(colour);
    };
  }

  /** For series that have an order, from dark to light. */
  public static Color ordered(int series, int count) {
    double position = (RAMP.size() - 1.0) * series / Math.max(1, count - 1);
    int below = Math.min((int) position, RAMP.size() - 2);
    float[] mixed = RAMP.get(below).getRGBColorComponents(null);
    float[] above = RAMP.get(below + 1).getRGBColorComponents(null);
    for (int i = 0; i < mixed.length; i++) {
      mixed[i] += (float) (position - below) * (above[i] - mixed[i]);
    }
    return new Color(mixed[0], mixed[1], mixed[2]);
  }

  public static Color faint(Color colour, double opacity) {
    return new Color(colour.getRed(), colour.getGreen(), colour.getBlue(), (int) (255 * opacity));
  }
}
