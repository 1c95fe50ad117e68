package org.chela.report.chart;

import java.awt.BasicStroke;
import java.awt.Color;

/** How a line is drawn. */
public record Pen(Color colour, BasicStroke stroke) {
  public static Pen solid(Color colour) {
    return new Pen(colour, new BasicStroke(1.8f));
  }

  public static Pen thin(Color colour) {
    return new Pen(colour, new BasicStroke(0.8f));
  }

  public static Pen dashed(Color colour) {
    return broken(colour, 7, 4);
  }

  public static Pen dotted(Color colour) {
    return broken(colour, 2, 3);
  }

  private static Pen broken(Color colour, float... dashes) {
    return new Pen(
        colour, new BasicStroke(1.6f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dashes, 0));
  }
}
