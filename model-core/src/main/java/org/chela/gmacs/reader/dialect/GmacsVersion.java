package org.chela.gmacs.reader.dialect;

import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A version of GMACS. 2.20.32b is series 220, release 32, revision 2. The releases of 2.01 are
 * letters, so 2.01.M.09 is series 201, release 13, revision 9.
 */
public record GmacsVersion(int series, int release, int revision)
    implements Comparable<GmacsVersion> {
  public static final String FORM =
      "2\\.01\\.(?<letter>[A-M])(?:\\.?(?<step>\\d\\d))?"
          + "|(?<series>2\\.[12]\\d|[3-9]\\.\\d\\d)\\.(?<number>\\d\\d)(?<suffix>[a-z]?)";

  private static final int LETTERED = 201;
  private static final Comparator<GmacsVersion> ORDER =
      Comparator.comparingInt(GmacsVersion::series)
          .thenComparingInt(GmacsVersion::release)
          .thenComparingInt(GmacsVersion::revision);

  static GmacsVersion of(String text) {
    return parse(text).orElseThrow();
  }

  public static Optional<GmacsVersion> parse(String text) {
    Matcher parts = Pattern.compile(FORM).matcher(text);
    if (!parts.matches()) {
      return Optional.empty();
    }
    if (parts.group("letter") != null) {
      int step = parts.group("step") == null ? 0 : Integer.parseInt(parts.group("step"));
      return Optional.of(
          new GmacsVersion(LETTERED, parts.group("letter").charAt(0) - 'A' + 1, step));
    }
    String suffix = parts.group("suffix");
    return Optional.of(
        new GmacsVersion(
            Integer.parseInt(parts.group("series").replace(".", "")),
            Integer.parseInt(parts.group("number")),
            suffix.isEmpty() ? 0 : suffix.charAt(0) - 'a' + 1));
  }

  public boolean isBefore(GmacsVersion other) {
    return compareTo(other) < 0;
  }

  /** A version shortly before this one, in the same series. */
  GmacsVersion earlier() {
    if (revision == 0) {
      return new GmacsVersion(series, release - 1, 0);
    }
    return new GmacsVersion(series, release, series == LETTERED ? revision - 1 : 0);
  }

  @Override
  public int compareTo(GmacsVersion other) {
    return ORDER.compare(this, other);
  }

  @Override
  public String toString() {
    if (series != LETTERED) {
      return String.format(Locale.ROOT, "%d.%02d.%02d", series / 100, series % 100, release)
          + (revision == 0 ? "" : Character.toString('a' + revision - 1));
    }
    String letter = Character.toString('A' + release - 1);
    // GMACS writes 2.01.L02 but 2.01.M.02.
    String step = String.format(Locale.ROOT, letter.equals("L") ? "%02d" : ".%02d", revision);
    return "2.01." + letter + (revision == 0 ? "" : step);
  }
}
