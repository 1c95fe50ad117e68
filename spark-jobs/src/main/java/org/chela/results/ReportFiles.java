package org.chela.results;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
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
      Pattern.compile("<code>([a-z0-9-]*\\.(?:svg|png|csv))</code>(?= <code>|</figcaption>)");

  /** Every page that Chela writes has a verdict. */
  private static final String SIGNATURE = "<div id=\"verdict\"";

  public Place page() {
    return results.resolve(PAGE);
  }

  /** Holds the unit that the user says the model's weights are in. */
  public Place statedUnit() {
    return file("weight-unit.json");
  }

  /** The name of the PNG that goes with an SVG file. */
  public static String pngOf(String svg) {
    return svg.replaceFirst("svg$", "png");
  }

  /** Whether there is a page that Chela wrote. */
  public boolean exist() {
    return storedPage().contains(SIGNATURE);
  }

  /**
   * Replaces the report. The earlier page's other tables and figures go, as they could mislead.
   *
   * @param files by name, the tables and the figures' SVG
   * @param images by the name of its SVG, each figure's PNG, which is made only if that changed
   * @throws InputException if report.html is not Chela's
   */
  public Place write(String html, Map<String, String> files, Map<String, Supplier<byte[]>> images) {
    if (page().exists() && !exist()) {
      throw new InputException(
          page() + ": expected a page that Chela wrote, found another, which is never replaced");
    }
    Set<String> unchanged = new HashSet<>();
    for (String svg : images.keySet()) {
      if (file(svg).exists() && new String(file(svg).read(), UTF_8).equals(files.get(svg))) {
        unchanged.add(pngOf(svg));
      }
    }
    // A PNG goes before its SVG changes, so that an interruption leaves no old one that looks new.
    List<String> earlier = captioned();
    unchanged.removeIf(png -> !earlier.contains(png) || !file(png).exists());
    earlier.stream()
        .filter(name -> !files.containsKey(name) && !unchanged.contains(name))
        .forEach(name -> file(name).delete());
    files.forEach((name, text) -> file(name).write(text.getBytes(UTF_8)));
    images.entrySet().parallelStream()
        .filter(image -> !unchanged.contains(pngOf(image.getKey())))
        .map(image -> Map.entry(pngOf(image.getKey()), image.getValue().get()))
        .toList()
        .forEach(image -> file(image.getKey()).write(image.getValue()));
    page().write(html.getBytes(UTF_8));
    return page();
  }

  /** Removes what Chela wrote. */
  public void delete() {
    captioned().forEach(name -> file(name).delete());
    if (results.resolve(FOLDER).isFolder()) {
      statedUnit().delete();
      results.resolve(FOLDER).delete();
    }
    if (exist()) {
      page().delete();
    }
  }

  private Place file(String name) {
    return results.resolve(FOLDER).resolve(name);
  }

  private List<String> captioned() {
    return CAPTIONED.matcher(storedPage()).results().map(caption -> caption.group(1)).toList();
  }

  private String storedPage() {
    return page().exists() ? new String(page().read(), UTF_8) : "";
  }
}
