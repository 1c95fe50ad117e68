package org.chela.report.chart;

import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.PathIterator;
import java.util.HexFormat;
import org.chela.report.html.Markup;

/** Writes a drawing as SVG, in which text stays text. */
final class SvgText {
  private final StringBuilder elements = new StringBuilder();

  /** The attributes of the open group, which neighbours of one style share. */
  private String style = "";

  private SvgText() {}

  static String of(Drawing drawing) {
    SvgText svg = new SvgText();
    drawing.marks().forEach(svg::add);
    String size = "width=\"%s\" height=\"%s\"".formatted(drawing.width(), drawing.height());
    return "<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\" %s viewBox=\"0 0 %s %s\" font-family=\"%s\" stroke-linejoin=\"round\">"
            .formatted(size, drawing.width(), drawing.height(), Typeface.FAMILIES)
        + Markup.element("title", drawing.title())
        + "<rect fill=\"#fff\" "
        + size
        + "/>\n"
        + svg.elements
        + (svg.style.isEmpty() ? "" : "</g>")
        + "</svg>\n";
  }

  private void add(Mark mark) {
    if (mark instanceof Mark.Stroked line) {
      stroke(line);
    } else if (mark instanceof Mark.Filled area) {
      add(area.shape(), paint("fill", area.colour()));
    } else {
      letter((Mark.Lettering) mark);
    }
  }

  private void stroke(Mark.Stroked line) {
    StringBuilder attributes = paint("stroke", line.colour());
    number(attributes.append(" fill=\"none\" stroke-width=\""), line.stroke().getLineWidth());
    attributes.append('"');
    float[] dashes = line.stroke().getDashArray();
    if (dashes != null) {
      attributes.append(" stroke-dasharray=\"");
      for (float dash : dashes) {
        number(attributes, dash).append(' ');
      }
      attributes.append('"');
    }
    add(line.shape(), attributes);
  }

  private void letter(Mark.Lettering text) {
    StringBuilder attributes = paint("fill", text.colour());
    attributes.append(" font-size=\"" + text.typeface().getSize() + '"');
    group(attributes.append(text.typeface().isBold() ? " font-weight=\"bold\"" : ""));
    number(elements.append("<text transform=\"translate("), text.x()).append(' ');
    number(elements, text.y()).append(')');
    if (text.degrees() != 0) {
      elements.append(" rotate(").append(text.degrees()).append(')');
    }
    elements.append("\">").append(Markup.escape(text.text())).append("</text>");
  }

  private void add(Shape shape, StringBuilder attributes) {
    group(attributes);
    if (shape instanceof Ellipse2D circle) {
      number(elements.append("<circle cx=\""), circle.getCenterX());
      number(elements.append("\" cy=\""), circle.getCenterY());
      number(elements.append("\" r=\""), circle.getWidth() / 2).append("\"/>");
      return;
    }
    elements.append("<path d=\"");
    double[] point = new double[6];
    for (PathIterator path = shape.getPathIterator(null, 0.05); !path.isDone(); path.next()) {
      int segment = path.currentSegment(point);
      if (segment == PathIterator.SEG_CLOSE) {
        elements.append('Z');
      } else {
        number(elements.append(segment == PathIterator.SEG_MOVETO ? 'M' : 'L'), point[0]);
        number(elements.append(' '), point[1]);
      }
    }
    elements.append("\"/>");
  }

  private void group(StringBuilder attributes) {
    if (!style.contentEquals(attributes)) {
      elements.append(style.isEmpty() ? "<g " : "</g>\n<g ").append(attributes).append('>');
      style = attributes.toString();
    }
  }

  private static StringBuilder paint(String role, Color colour) {
    StringBuilder attributes = new StringBuilder(role).append("=\"#");
    attributes.append(HexFormat.of().toHexDigits(colour.getRGB(), 6)).append('"');
    if (colour.getAlpha() < 255) {
      attributes.append(' ').append(role).append("-opacity=\"");
      attributes.append(Math.round(colour.getAlpha() / 2.55) / 100.0).append('"');
    }
    return attributes;
  }

  /** To a tenth of a pixel. */
  private static StringBuilder number(StringBuilder text, double value) {
    long tenths = Math.round(Math.abs(value) * 10);
    text.append(value < 0 && tenths > 0 ? "-" : "").append(tenths / 10);
    return tenths % 10 == 0 ? text : text.append('.').append(tenths % 10);
  }
}
