package org.chela.gmacs.reader.dialect;

/** A family of versions whose files have the same tokens in the same order. */
public enum Layout {
  /** 2.01.E, as Bristol Bay had it in 2022. */
  V01(1, "E", 1, "E"),
  V14(14, "", 14, ""),
  V16(15, "", 26, ""),
  V27(27, "", 28, ""),
  V29(29, "", 31, ""),
  V32(32, "", 32, ""),
  V32B(32, "b", 33, "a"),
  V34(34, "", 35, ""),
  V37(35, "", 37, "");

  private final int firstMinor;
  private final String firstLetter;
  private final int lastMinor;
  private final String lastLetter;

  Layout(int firstMinor, String firstLetter, int lastMinor, String lastLetter) {
    this.firstMinor = firstMinor;
    this.firstLetter = firstLetter;
    this.lastMinor = lastMinor;
    this.lastLetter = lastLetter;
  }

  public GmacsVersion oldest() {
    return new GmacsVersion(firstMinor, firstLetter);
  }

  /** The newest that a published model is known to use, which is assumed if none is stated. */
  public GmacsVersion newest() {
    return switch (this) {
      case V32B -> oldest();
      case V34 -> new GmacsVersion(34, "a");
      default -> new GmacsVersion(lastMinor, lastLetter);
    };
  }

  public boolean includes(GmacsVersion version) {
    return version.compareTo(oldest()) >= 0
        && version.compareTo(new GmacsVersion(lastMinor, lastLetter)) <= 0;
  }

  public boolean since(Layout other) {
    return compareTo(other) >= 0;
  }

  public String describe() {
    return oldest().equals(newest()) ? oldest().toString() : oldest() + " to " + newest();
  }
}
