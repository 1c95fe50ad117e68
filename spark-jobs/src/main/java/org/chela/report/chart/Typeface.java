package org.chela.report.chart;

import java.awt.Font;
import java.awt.FontMetrics;
import java.awt.font.FontRenderContext;
import java.awt.font.LineMetrics;
import java.util.List;

/**
 * Helvetica, measured from a table. Java's own measuring loads the machine's fonts, which a server
 * may lack, and would lay the same figure out differently on each machine.
 */
final class Typeface extends Font {
  /** These three share their widths. */
  static final String FAMILIES = "Helvetica,Arial,'Liberation Sans',sans-serif";

  static final Typeface SMALL = new Typeface(PLAIN, 12);
  static final Typeface LABEL = new Typeface(PLAIN, 13);
  static final Typeface TITLE = new Typeface(BOLD, 13);

  private static final long serialVersionUID = 1;
  private static final float ASCENT = 0.9f;
  private static final float DESCENT = 0.22f;

  /** Of the characters from space to tilde, in thousandths of the size (Adobe's font metrics). */
  private static final int[] WIDTHS = {
    278, 278, 355, 556, 556, 889, 667, 191, 333, 333, 389, 584, 278, 333, 278, 278, 556, 556, 556,
    556, 556, 556, 556, 556, 556, 556, 278, 278, 584, 584, 584, 556, 1015, 667, 667, 722, 722, 667,
    611, 778, 722, 278, 500, 667, 556, 833, 722, 778, 667, 778, 722, 667, 611, 722, 667, 944, 667,
    667, 611, 278, 278, 278, 469, 556, 333, 556, 556, 500, 556, 556, 278, 556, 556, 222, 222, 500,
    222, 833, 556, 556, 556, 556, 333, 500, 278, 556, 500, 722, 500, 500, 500, 334, 260, 334, 584
  };

  private Typeface(int style, int size) {
    super(SANS_SERIF, style, size);
  }

  /** In pixels. Bold is about a tenth wider. */
  int width(String text) {
    int total = text.chars().map(Typeface::advance).sum();
    return (int) Math.ceil(total * size * (isBold() ? 1.1 : 1) / 1000);
  }

  private static int advance(int character) {
    if (character >= ' ' && character <= '~') {
      return WIDTHS[character - ' '];
    }
    return Character.isIdeographic(character) ? 1000 : 600;
  }

  /** The text, with its middle cut out if it is wider than this. */
  String fit(String text, double pixels) {
    String shown = text;
    for (int kept = Math.min(100, text.length() / 2); kept > 1 && width(shown) > pixels; kept--) {
      shown = text.substring(0, kept - 1) + "…" + text.substring(text.length() - kept + 1);
    }
    return shown;
  }

  /** The text on one line or, if it is wider than this, broken at a space into two. */
  List<String> wrap(String text, double pixels) {
    int space = width(text) > pixels ? text.lastIndexOf(' ') : -1;
    while (space > 0 && width(text.substring(0, space)) > pixels) {
      space = text.lastIndexOf(' ', space - 1);
    }
    return space > 0
        ? List.of(text.substring(0, space), fit(text.substring(space + 1), pixels))
        : List.of(fit(text, pixels));
  }

  FontMetrics metrics() {
    return new Metrics(this);
  }

  @Override
  public LineMetrics getLineMetrics(String text, FontRenderContext context) {
    return new Line(size, text.length());
  }

  private static final class Metrics extends FontMetrics {
    private static final long serialVersionUID = 1;

    Metrics(Typeface typeface) {
      super(typeface);
    }

    @Override
    public int stringWidth(String text) {
      return ((Typeface) font).width(text);
    }

    @Override
    public int getAscent() {
      return Math.round(ASCENT * font.getSize());
    }

    @Override
    public int getDescent() {
      return Math.round(DESCENT * font.getSize());
    }
  }

  private static final class Line extends LineMetrics {
    private final int size;
    private final int characters;

    Line(int size, int characters) {
      this.size = size;
      this.characters = characters;
    }

    @Override
    public int getNumChars() {
      return characters;
    }

    @Override
    public float getAscent() {
      return ASCENT * size;
    }

    @Override
    public float getDescent() {
      return DESCENT * size;
    }

    @Override
    public float getLeading() {
      return 0;
    }

    @Override
    public float getHeight() {
      return getAscent() + getDescent();
    }

    @Override
    public int getBaselineIndex() {
      return ROMAN_BASELINE;
    }

    @Override
    public float[] getBaselineOffsets() {
      return new float[3];
    }

    @Override
    public float getStrikethroughOffset() {
      return -getAscent() / 3;
    }

    @Override
    public float getStrikethroughThickness() {
      return 1;
    }

    @Override
    public float getUnderlineOffset() {
      return 1;
    }

    @Override
    public float getUnderlineThickness() {
      return 1;
    }
  }
}
