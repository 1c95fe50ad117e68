package org.chela.report.html;

/** A drawing that a page can show. */
public interface Illustration {
  /** It also names its files. */
  String title();

  String caption();

  /** Whether there is nothing to draw. */
  boolean isEmpty();

  /** Whether it has parts side by side, which a narrow screen must scroll through. */
  boolean hasColumns();

  Picture draw();

  /** The drawing in each format. */
  interface Picture {
    String svg();

    byte[] png();
  }
}
