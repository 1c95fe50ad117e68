package org.chela.report.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.FontMetrics;
import java.awt.Graphics;
import java.awt.GraphicsConfiguration;
import java.awt.Image;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.PathIterator;
import java.awt.geom.Point2D;
import java.awt.image.ImageObserver;
import java.awt.image.RenderedImage;
import java.awt.image.renderable.RenderableImage;
import java.util.HexFormat;
import org.apache.xmlgraphics.java2d.AbstractGraphics2D;
import org.apache.xmlgraphics.java2d.GraphicContext;
import org.chela.report.html.Markup;
import org.jfree.chart.text.TextUtils;

/**
 * Turns a chart's shapes and text into SVG elements, without the machine's fonts or a display.
 * Nothing is clipped, so a panel's axes must span its data. Text is set in a {@link Typeface}.
 */
final class SvgGraphics extends AbstractGraphics2D {
  private final StringBuilder elements = new StringBuilder();

  /** The attributes of the open group, which neighbours of one style share. */
  private String style = "";

  static {
    // The workaround traces rotated text as outlines, from the machine's fonts.
    TextUtils.setUseDrawRotatedStringWorkaround(false);
  }

  SvgGraphics() {
    super(false);
    gc = new GraphicContext();
    // The axes restore this hint after drawing, which fails if it had no value.
    gc.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
  }

  String elements() {
    return style.isEmpty() ? "" : elements + "</g>";
  }

  @Override
  public void draw(Shape shape) {
    BasicStroke stroke = (BasicStroke) getStroke();
    StringBuilder attributes = paint("stroke").append(" fill=\"none\" stroke-width=\"");
    number(attributes, stroke.getLineWidth()).append('"');
    float[] dashes = stroke.getDashArray();
    if (dashes != null) {
      attributes.append(" stroke-dasharray=\"");
      for (float dash : dashes) {
        number(attributes, dash).append(' ');
      }
      attributes.append('"');
    }
    add(shape, attributes);
  }

  @Override
  public void fill(Shape shape) {
    add(shape, paint("fill"));
  }

  @Override
  public void drawString(String text, float x, float y) {
    StringBuilder attributes = paint("fill").append(" font-size=\"" + getFont().getSize() + '"');
    group(attributes.append(getFont().isBold() ? " font-weight=\"bold\"" : ""));
    AffineTransform transform = getTransform();
    Point2D at = transform.transform(new Point2D.Float(x, y), null);
    number(elements.append("<text transform=\"translate("), at.getX()).append(' ');
    number(elements, at.getY()).append(')');
    double angle = Math.toDegrees(Math.atan2(transform.getShearY(), transform.getScaleX()));
    if (Math.round(angle) != 0) {
      elements.append(" rotate(").append(Math.round(angle)).append(')');
    }
    elements.append("\">").append(Markup.escape(text)).append("</text>");
  }

  private void add(Shape shape, StringBuilder attributes) {
    group(attributes);
    AffineTransform transform = getTransform();
    if (shape instanceof Ellipse2D circle) {
      Point2D centre = new Point2D.Double(circle.getCenterX(), circle.getCenterY());
      transform.transform(centre, centre);
      number(elements.append("<circle cx=\""), centre.getX());
      number(elements.append("\" cy=\""), centre.getY());
      number(elements.append("\" r=\""), circle.getWidth() / 2).append("\"/>");
      return;
    }
    elements.append("<path d=\"");
    double[] point = new double[6];
    for (PathIterator path = shape.getPathIterator(transform, 0.05); !path.isDone(); path.next()) {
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

  private StringBuilder paint(String role) {
    Color colour = (Color) getPaint();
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

  @Override
  public FontMetrics getFontMetrics(Font font) {
    return (font instanceof Typeface typeface ? typeface : Typeface.SMALL).metrics();
  }

  @Override
  public void clip(Shape ignored) {}

  @Override
  public void dispose() {}

  @Override
  public Graphics create() {
    throw onlyShapesAndText();
  }

  @Override
  public GraphicsConfiguration getDeviceConfiguration() {
    throw onlyShapesAndText();
  }

  @Override
  public void setXORMode(Color colour) {
    throw onlyShapesAndText();
  }

  @Override
  public void copyArea(int x, int y, int width, int height, int dx, int dy) {
    throw onlyShapesAndText();
  }

  @Override
  public boolean drawImage(Image image, int x, int y, ImageObserver observer) {
    throw onlyShapesAndText();
  }

  @Override
  public boolean drawImage(Image image, int x, int y, int width, int height, ImageObserver seen) {
    throw onlyShapesAndText();
  }

  @Override
  public void drawRenderedImage(RenderedImage image, AffineTransform transform) {
    throw onlyShapesAndText();
  }

  @Override
  public void drawRenderableImage(RenderableImage image, AffineTransform transform) {
    throw onlyShapesAndText();
  }

  private static UnsupportedOperationException onlyShapesAndText() {
    return new UnsupportedOperationException("a figure holds only shapes and text");
  }
}
