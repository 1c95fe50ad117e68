package org.chela.report.chart;

import java.awt.BasicStroke;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.util.Arrays;

/** Paints a drawing into pixels. */
final class PngImage {
  /** Pixels for each of the drawing's. A figure then spans the 6.5 inches of a page's text. */
  private static final double SCALE = 1.5;

  private static final int PIXELS_PER_INCH = 220;

  /** The bundled font has no bold, so bold text is painted twice, this many pixels apart. */
  private static final double EMBOLDENING = 0.7;

  private PngImage() {}

  static byte[] of(Drawing drawing) {
    BufferedImage image =
        new BufferedImage(
            (int) (SCALE * drawing.width()),
            (int) (SCALE * drawing.height()),
            BufferedImage.TYPE_INT_RGB);
    int[] pixels = ((DataBufferInt) image.getRaster().getDataBuffer()).getData();
    Arrays.fill(pixels, 0xFFFFFF);
    Graphics2D graphics = image.createGraphics();
    graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    graphics.scale(SCALE, SCALE);
    drawing.marks().forEach(mark -> paint(graphics, mark));
    graphics.dispose();
    return PngFormat.encode(pixels, image.getWidth(), PIXELS_PER_INCH);
  }

  private static void paint(Graphics2D graphics, Mark mark) {
    graphics.setColor(mark.colour());
    if (mark instanceof Mark.Stroked line) {
      BasicStroke own = line.stroke();
      // The ends and joins are those of the SVG.
      graphics.setStroke(
          new BasicStroke(
              own.getLineWidth(),
              BasicStroke.CAP_BUTT,
              BasicStroke.JOIN_ROUND,
              1,
              own.getDashArray(),
              0));
      graphics.draw(line.shape());
    } else if (mark instanceof Mark.Filled area) {
      graphics.fill(area.shape());
    } else {
      letter(graphics, (Mark.Lettering) mark);
    }
  }

  private static void letter(Graphics2D graphics, Mark.Lettering text) {
    AffineTransform place = AffineTransform.getTranslateInstance(text.x(), text.y());
    place.rotate(Math.toRadians((double) text.degrees()));
    place.scale(text.typeface().getSize(), text.typeface().getSize());
    Shape outline = place.createTransformedShape(Glyphs.outline(text.text()));
    graphics.fill(outline);
    if (text.typeface().isBold()) {
      graphics.fill(
          AffineTransform.getTranslateInstance(EMBOLDENING, 0).createTransformedShape(outline));
    }
  }
}
