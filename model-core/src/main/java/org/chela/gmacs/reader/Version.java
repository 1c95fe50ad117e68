package org.chela.gmacs.reader;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** GMACS 2.20.{@code minor}, with a letter such as the "b" of 2.20.32b; minor 1 is 2.01.E. */
record Version(int minor, String letter) implements Comparable<Version> {
  static final String FORM = "2\\.20\\.(\\d\\d)([a-z]?)";

  static Version of(int minor) {
    return new Version(minor, "");
  }

  static Optional<Version> parse(String text) {
    if (text.equals(Layout.V01.oldest().toString())) {
      return Optional.of(Layout.V01.oldest());
    }
    Matcher matcher = Pattern.compile(FORM).matcher(text);
    return matcher.matches()
        ? Optional.of(new Version(Integer.parseInt(matcher.group(1)), matcher.group(2)))
        : Optional.empty();
  }

  /** A version shortly before this one. */
  Version earlier() {
    return of(letter.isEmpty() ? minor - 1 : minor);
  }

  @Override
  public int compareTo(Version other) {
    return minor != other.minor
        ? Integer.compare(minor, other.minor)
        : letter.compareTo(other.letter);
  }

  @Override
  public String toString() {
    return letter.equals("E") ? "2.01.E" : "2.20." + minor + letter;
  }
}
