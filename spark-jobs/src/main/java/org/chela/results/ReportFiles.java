package org.chela.results;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.chela.input.InputException;
import org.chela.store.Place;

/**
 * A folder's report.html, with its tables and figures. The page names each of those in a caption,
 * which is how Chela tells them from files that a user has put beside them.
 */
public record ReportFiles(Place results) {
  public static final String PAGE = "report.html";
  public static final String FOLDER = "report_files";

  private static final Pattern CAPTIONED =
      Pattern.compile("<code>([a-z0-9-]*\\.(?:svg|csv))</code></figcaption>");

  /** Every page that Chela writes has a verdict. */
  private static final String SIGNATURE = "<div id=\"verdict\"";

  public Place page() {
    return results.resolve(PAGE);
  }

  /** Holds the unit that the user says the model's weights are in. */
  public Place statedUnit() {
    return results.resolve(FOLDER).resolve("weight-unit.json");
  }

  /** Whether there is a page that Chela wrote. */
  public boolean exist() {
    return storedPage().contains(SIGNATURE);
  }

  /**
   * Replaces the report. The earlier page's other tables and figures go, as they could mislead.
   *
   * @param files by name, the tables and figures
   * @throws InputException if report.html is not Chela's
   */
  public Place write(String html, Map<String, String> files) {
    if (page().exists() && !exist()) {
      throw new InputException(
          page() + ": expected a page that Chela wrote, found another, which is never replaced");
    }
    captioned().stream().filter(file -> !files.containsKey(file.name())).forEach(Place::delete);
    files.forEach(
        (name, text) -> results.resolve(FOLDER).resolve(name).write(text.getBytes(UTF_8)));
    page().write(html.getBytes(UTF_8));
    return page();
  }

  /** Removes what Chela wrote. */
  public void delete() {
    captioned().forEach(Place::delete);
    if (results.resolve(FOLDER).isFolder()) {
      statedUnit().delete();
      results.resolve(FOLDER).delete();
    }
    if (exist()) {
      page().delete();
    }
  }

  private List<Place> captioned() {
    return CAPTIONED
        .matcher(storedPage())
        .results()
        .map(caption -> results.resolve(FOLDER).resolve(caption.group(1)))
        .toList();
  }

  private String storedPage() {
    return page().exists() ? new String(page().read(), UTF_8) : "";
  }
}
