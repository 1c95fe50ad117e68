package org.chela.report.html;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.chela.report.html.Markup.element;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.chela.results.ReportFiles;
import org.chela.results.review.NumberText;
import org.chela.store.Place;

/** One HTML page with no script, and the files of its tables and figures. */
public final class Page {
  /** A longer table is folded away. */
  private static final int MOST_OPEN_ROWS = 32;

  private static final String TEMPLATE =
      """
      <!DOCTYPE html>
      <html lang="en"><head><meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
      %s<style>%s</style></head>
      <body><main><header>%s%s</header>
      %s<nav>%s</nav>
      %s</main></body></html>
      """;

  private final String title;
  private final String subtitle;
  private final StringBuilder opening = new StringBuilder();
  private final StringBuilder links = new StringBuilder();
  private final StringBuilder sections = new StringBuilder();
  private final Map<String, String> files = new LinkedHashMap<>();
  private final Map<String, Supplier<byte[]>> images = new LinkedHashMap<>();
  private String dueSection = "";

  public Page(String title, String subtitle) {
    this.title = title;
    this.subtitle = subtitle;
  }

  /** Starts a section, which appears only if something is added to it. */
  public void section(String heading) {
    dueSection = heading;
  }

  /** Adds markup whose text is already escaped. Before any section, it opens the page. */
  public void html(String markup) {
    if (!dueSection.isEmpty()) {
      String id = Markup.slug(dueSection);
      links.append(element("a href=\"#" + id + '"', dueSection));
      sections.append(element("h2 id=\"" + id + '"', dueSection));
      dueSection = "";
    }
    (sections.isEmpty() ? opening : sections).append(markup).append('\n');
  }

  public void note(String text) {
    html(element("p class=\"note\"", text));
  }

  public void add(Illustration figure) {
    if (!figure.isEmpty()) {
      html("<figure>" + element("h3", figure.title()) + body(figure) + "</figure>");
    }
  }

  /** Adds a figure that is shown only when its title is clicked. */
  public void addFolded(Illustration figure) {
    if (!figure.isEmpty()) {
      html(
          "<details>"
              + element("summary", figure.title())
              + "<figure>"
              + body(figure)
              + "</figure></details>");
    }
  }

  private String body(Illustration figure) {
    Illustration.Picture picture = figure.draw();
    String svg = picture.svg();
    String file = keep(figure.title(), ".svg", svg);
    images.put(file, picture::png);
    return (figure.hasColumns() ? "<div class=\"columns\">" : "<div>")
        + svg
        + "</div>"
        + caption(figure.caption(), ReportFiles.pngOf(file), file);
  }

  public void add(ReportTable table) {
    add(table, table.size() > MOST_OPEN_ROWS);
  }

  public void add(ReportTable table, boolean folded) {
    if (table.size() == 0) {
      return;
    }
    String file = keep(table.title, ".csv", table.csv());
    String body = "<div class=\"table\">" + table.html() + "</div>" + caption(table.note, file);
    html(
        folded
            ? "<details>%s<figure>%s</figure></details>"
                .formatted(
                    element(
                        "summary",
                        table.title + " (" + NumberText.count(table.size(), "row") + ")"),
                    body)
            : "<figure>" + element("h3", table.title) + body + "</figure>");
  }

  private static String caption(String text, String... files) {
    StringBuilder caption = new StringBuilder("<figcaption>").append(Markup.escape(text));
    for (String file : files) {
      caption.append(' ').append(element("code", file));
    }
    return caption.append("</figcaption>").toString();
  }

  private String keep(String heading, String extension, String content) {
    String name = Markup.slug(heading) + extension;
    for (int copy = 2; files.containsKey(name); copy++) {
      name = Markup.slug(heading) + "-" + copy + extension;
    }
    files.put(name, content);
    return name;
  }

  /** Writes the page with its tables and figures, and returns its file. */
  public Place write(Place folder) {
    String html =
        TEMPLATE.formatted(
            element("title", title),
            styles(),
            element("h1", title),
            element("p", subtitle),
            opening,
            links,
            sections);
    return new ReportFiles(folder).write(html, files, images);
  }

  private static String styles() {
    try (InputStream stream = Page.class.getResourceAsStream("report.css")) {
      return new String(Objects.requireNonNull(stream).readAllBytes(), UTF_8);
    } catch (IOException unreadable) {
      throw new UncheckedIOException(unreadable);
    }
  }
}
