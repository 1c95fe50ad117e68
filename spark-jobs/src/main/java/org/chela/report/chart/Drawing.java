package org.chela.report.chart;

import java.util.List;
import org.chela.report.html.Illustration;

/** A figure once it is laid out. Its size is in pixels. */
record Drawing(String title, int width, int height, List<Mark> marks)
    implements Illustration.Picture {
  @Override
  public String svg() {
    return SvgText.of(this);
  }

  @Override
  public byte[] png() {
    return PngImage.of(this);
  }
}
