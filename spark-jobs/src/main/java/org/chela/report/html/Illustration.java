package org.chela.report.html;

/** A drawing that a page can show. */
public interface Illustration {
  /** It also names the SVG file. */
  String title();

  String caption();

  /** Whether there is nothing to draw. */
  boolean isEmpty();

  String svg();
}
