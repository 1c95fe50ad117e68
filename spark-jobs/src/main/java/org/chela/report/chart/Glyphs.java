package org.chela.report.chart;

import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.apache.fontbox.ttf.GlyphData;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.io.RandomAccessReadBuffer;

/**
 * The outlines of Liberation Sans, which has Helvetica's widths. They are read from PDFBox's copy
 * of the font, since Java can set no text on a machine that has no fonts.
 */
final class Glyphs {
  private static final String FILE = "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf";
  private static final TrueTypeFont FONT = load();
  private static final Map<Integer, Glyph> KNOWN = new HashMap<>();

  /** At a size of 1, with y downward. */
  private record Glyph(Shape outline, double advance) {}

  private Glyphs() {}

  /** Text at a size of 1, whose baseline starts at the origin. */
  static Shape outline(String text) {
    Path2D outline = new Path2D.Float();
    double x = 0;
    for (int character : text.codePoints().toArray()) {
      Glyph glyph = glyph(character);
      outline.append(
          glyph.outline.getPathIterator(AffineTransform.getTranslateInstance(x, 0)), false);
      x += glyph.advance;
    }
    return outline;
  }

  private static synchronized Glyph glyph(int character) {
    return KNOWN.computeIfAbsent(character, Glyphs::read);
  }

  /** A character that the font lacks is drawn as a box. */
  private static Glyph read(int character) {
    try {
      int id = FONT.getUnicodeCmapLookup().getGlyphId(character);
      GlyphData data = FONT.getGlyph().getGlyph(id);
      double unit = 1.0 / FONT.getUnitsPerEm();
      return new Glyph(
          AffineTransform.getScaleInstance(unit, -unit)
              .createTransformedShape(data == null ? new Path2D.Float() : data.getPath()),
          unit * FONT.getAdvanceWidth(id));
    } catch (IOException damagedJar) {
      throw new UncheckedIOException(damagedJar);
    }
  }

  private static TrueTypeFont load() {
    try (InputStream file = Objects.requireNonNull(Glyphs.class.getResourceAsStream(FILE))) {
      return new TTFParser().parse(new RandomAccessReadBuffer(file.readAllBytes()));
    } catch (IOException damagedJar) {
      throw new UncheckedIOException(damagedJar);
    }
  }
}
