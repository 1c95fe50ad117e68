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
import java.awt.geom.Point2D;
import java.awt.image.ImageObserver;
import java.awt.image.RenderedImage;
import java.awt.image.renderable.RenderableImage;
import java.util.ArrayList;
import java.util.List;
import org.apache.xmlgraphics.java2d.AbstractGraphics2D;
import org.apache.xmlgraphics.java2d.GraphicContext;
import org.jfree.chart.text.TextUtils;

/**
 * Keeps a chart's shapes and text as marks, without the machine's fonts or a display. Nothing is
 * clipped, so a panel's axes must span its data. Text is set in a {@link Typeface}.
 */
final class Recorder extends AbstractGraphics2D {
  private final List<Mark> marks = new ArrayList<>();

  static {
    // The workaround traces rotated text as outlines, from the machine's fonts.
    TextUtils.setUseDrawRotatedStringWorkaround(false);
  }

  Recorder() {
    super(false);
    gc = new GraphicContext();
    // The axes restore this hint after drawing, which fails if it had no value.
    gc.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
  }

  List<Mark> marks() {
    return marks;
  }

  @Override
  public void draw(Shape shape) {
    marks.add(new Mark.Stroked((Color) getPaint(), (BasicStroke) getStroke(), placed(shape)));
  }

  @Override
  public void fill(Shape shape) {
    marks.add(new Mark.Filled((Color) getPaint(), placed(shape)));
  }

  @Override
  public void drawString(String text, float x, float y) {
    AffineTransform transform = getTransform();
    Point2D at = transform.transform(new Point2D.Float(x, y), null);
    double angle = Math.toDegrees(Math.atan2(transform.getShearY(), transform.getScaleX()));
    marks.add(
        new Mark.Lettering(
            (Color) getPaint(),
            typeface(getFont()),
            text,
            at.getX(),
            at.getY(),
            Math.round(angle)));
  }

  /** A copy, since the library reuses its shapes. A circle stays a circle. */
  private Shape placed(Shape shape) {
    if (shape instanceof Ellipse2D circle) {
      Point2D centre = new Point2D.Double(circle.getCenterX(), circle.getCenterY());
      getTransform().transform(centre, centre);
      return Panel.circle(centre.getX(), centre.getY(), circle.getWidth() / 2);
    }
    return getTransform().createTransformedShape(shape);
  }

  private static Typeface typeface(Font font) {
    return font instanceof Typeface typeface ? typeface : Typeface.SMALL;
  }

  @Override
  public FontMetrics getFontMetrics(Font font) {
    return typeface(font).metrics();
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
