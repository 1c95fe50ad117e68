package org.chela.report.chart;

import java.awt.geom.Rectangle2D;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.chela.report.html.Illustration;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.block.RectangleConstraint;
import org.jfree.chart.title.LegendTitle;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.ui.Size2D;
import org.jfree.data.Range;

/**
 * Panels in rows, under one legend or each under its own. Sizes are in pixels.
 *
 * @param title also names its files
 * @param height of one panel
 */
public record Figure(
    String title, String caption, List<Panel> panels, int columns, int height, boolean ownLegends)
    implements Illustration {
  private static final int WIDTH = 960;
  private static final int TITLE_HEIGHT = 24;
  private static final int LINE_HEIGHT = 16;
  private static final int INDENT = 24;

  public static Figure of(String title, String caption, Panel panel) {
    return new Figure(title, caption, List.of(panel), 1, 320, false);
  }

  public static Figure grid(String title, String caption, int columns, List<Panel> panels) {
    int across = panels.size() <= 2 || panels.size() == 4 ? 2 : columns;
    return new Figure(title, caption, panels, across, across == 2 ? 250 : 200, false);
  }

  public Figure withOwnLegends() {
    return new Figure(title, caption, panels, columns, height, true);
  }

  @Override
  public boolean isEmpty() {
    return panels.isEmpty();
  }

  @Override
  public boolean hasColumns() {
    return columns > 1;
  }

  @Override
  public Picture draw() {
    Recorder graphics = new Recorder();
    double width = (double) WIDTH / columns;
    double top = ownLegends ? 0 : legend(graphics, panels, 0, 0, WIDTH);
    for (int first = 0; first < panels.size(); first += columns) {
      List<Panel> row = panels.subList(first, Math.min(panels.size(), first + columns));
      double heading = 0;
      for (int i = 0; i < row.size(); i++) {
        heading = Math.max(heading, heading(graphics, row.get(i), i * width, top, width));
      }
      for (int i = 0; i < row.size(); i++) {
        row.get(i).draw(graphics, new Rectangle2D.Double(i * width, top + heading, width, height));
      }
      top += heading + height + 6;
    }
    return new Drawing(title, WIDTH, (int) Math.round(top), graphics.marks());
  }

  /** Draws a panel's title and its own legend, and returns their height. */
  private double heading(Recorder graphics, Panel panel, double left, double top, double width) {
    double used = 0;
    if (!panel.title.isEmpty()) {
      graphics.setFont(Typeface.TITLE);
      graphics.setPaint(Palette.INK);
      used = TITLE_HEIGHT - LINE_HEIGHT;
      for (String line : Typeface.TITLE.wrap(panel.title, width - INDENT - 8)) {
        used += LINE_HEIGHT;
        graphics.drawString(line, (float) left + INDENT, (float) (top + used - 4));
      }
    }
    return ownLegends ? used + legend(graphics, List.of(panel), left, top + used, width) : used;
  }

  /** Draws one legend for these panels, and returns its height. */
  private static double legend(
      Recorder graphics, List<Panel> panels, double left, double top, double width) {
    Map<String, LegendItem> named = new LinkedHashMap<>();
    panels.forEach(panel -> panel.legend().forEach(named::putIfAbsent));
    if (named.isEmpty()) {
      return 0;
    }
    LegendItemCollection items = new LegendItemCollection();
    named.values().forEach(items::add);
    LegendTitle legend = new LegendTitle(() -> items);
    legend.setItemFont(Typeface.SMALL);
    legend.setItemPaint(Palette.INK);
    legend.setItemLabelPadding(new RectangleInsets(2, 3, 2, 14));
    Range any = new Range(0, 1e6);
    Size2D size =
        legend.arrange(graphics, new RectangleConstraint(new Range(0, width - INDENT - 4), any));
    legend.draw(graphics, new Rectangle2D.Double(left + INDENT - 4, top, size.width, size.height));
    return size.height;
  }
}
