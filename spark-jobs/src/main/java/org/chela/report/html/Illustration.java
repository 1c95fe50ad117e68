package org.chela.report.html;

/** A drawing that a page can show. */
public interface Illustration {
  /** It also names its files. */
  String title();

  String caption();

  /** Whether there is nothing to draw. */
  boolean isEmpty();

  Picture draw();

  /** The drawing in each format. */
  interface Picture {
    String svg();

    byte[] png();
  }
}
