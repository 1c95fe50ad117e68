package org.chela.report.html;

import java.util.Locale;

/** Keeps text from users' files inert in HTML, SVG and file names. */
public final class Markup {
  private Markup() {}

  /** For an element's content or a quoted attribute. What XML forbids becomes U+FFFD. */
  public static String escape(String text) {
    StringBuilder escaped = new StringBuilder();
    for (int point : text.codePoints().toArray()) {
      switch (point) {
        case '&' -> escaped.append("&amp;");
        case '<' -> escaped.append("&lt;");
        case '>' -> escaped.append("&gt;");
        case '"' -> escaped.append("&quot;");
        case '\n', '\t' -> escaped.append(' ');
        default -> escaped.appendCodePoint(isLegal(point) ? point : 0xFFFD);
      }
    }
    return escaped.toString();
  }

  private static boolean isLegal(int point) {
    return point >= ' '
        && point != 0xFFFE
        && point != 0xFFFF
        && Character.getType(point) != Character.SURROGATE;
  }

  /** An element that holds this text; {@code tag} may carry attributes. */
  public static String element(String tag, String text) {
    return "<" + tag + ">" + escape(text) + "</" + tag.split(" ", 2)[0] + ">";
  }

  /** Lower-case letters, digits and hyphens. */
  static String slug(String text) {
    String slug = text.toLowerCase(Locale.ROOT).replace(",", "").replaceAll("[^a-z0-9]+", "-");
    return slug.substring(0, Math.min(slug.length(), 80)).replaceAll("^-|-$", "");
  }
}
