package org.chela.gmacs.reader.dialect;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** GMACS 2.20.{@code minor}, with a letter such as the "b" of 2.20.32b; minor 1 is 2.01.E. */
public record GmacsVersion(int minor, String letter) implements Comparable<GmacsVersion> {
  public static final String FORM = "2\\.20\\.(\\d\\d)([a-z]?)";

  public static GmacsVersion of(int minor) {
    return new GmacsVersion(minor, "");
  }

  public static Optional<GmacsVersion> parse(String text) {
    if (text.equals(Layout.V01.oldest().toString())) {
      return Optional.of(Layout.V01.oldest());
    }
    Matcher matcher = Pattern.compile(FORM).matcher(text);
    return matcher.matches()
        ? Optional.of(new GmacsVersion(Integer.parseInt(matcher.group(1)), matcher.group(2)))
        : Optional.empty();
  }

  /** A version shortly before this one. */
  GmacsVersion earlier() {
    return of(letter.isEmpty() ? minor - 1 : minor);
  }

  @Override
  public int compareTo(GmacsVersion other) {
    return minor != other.minor
        ? Integer.compare(minor, other.minor)
        : letter.compareTo(other.letter);
  }

  @Override
  public String toString() {
    return letter.equals("E") ? "2.01.E" : "2.20." + minor + letter;
  }
}
