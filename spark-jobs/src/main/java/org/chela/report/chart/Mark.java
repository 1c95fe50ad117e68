package org.chela.report.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Shape;

/** One thing that is drawn, in the pixels of the whole figure. */
sealed interface Mark {
  Color colour();

  record Stroked(Color colour, BasicStroke stroke, Shape shape) implements Mark {}

  record Filled(Color colour, Shape shape) implements Mark {}

  /** Text that starts at a point of its baseline, and is turned clockwise about it. */
  record Lettering(Color colour, Typeface typeface, String text, double x, double y, long degrees)
      implements Mark {}
}
