package org.chela.gmacs.reader.dialect;

import java.util.stream.Stream;

/** A family of versions whose files have the same {@link Field}s, oldest first. */
public enum Layout {
  /** The build that Bristol Bay used in 2022. It has fewer fields than the published 2.01.E. */
  V01_EARLY("2.01.E", "2.01.E"),
  V01E("2.01.E", "2.01.I"),
  V01J("2.01.J", "2.01.J"),
  V01K("2.01.K", "2.01.L04"),
  V01M("2.01.M", "2.01.M.01"),
  V01M02("2.01.M.02", "2.01.M.03"),
  V01M04("2.01.M.04", "2.01.M.08"),
  V01M09("2.01.M.09", "2.01.M.09"),
  V01M10("2.01.M.10", "2.10.01", "2.01.M.10"),
  V01("2.20.01", "2.20.10"),
  V11("2.20.11", "2.20.11"),
  V12("2.20.12", "2.20.12"),
  V14("2.20.13", "2.20.14"),
  V16("2.20.15", "2.20.26"),
  V27("2.20.27", "2.20.28"),
  V29("2.20.29", "2.20.31"),
  V32("2.20.32", "2.20.32"),
  V32B("2.20.32b", "2.20.33a", "2.20.32b"),
  V34("2.20.34", "2.20.35", "2.20.34a"),
  V35("2.20.35", "2.20.35a"),
  V37("2.20.35b", "2.20.39", "2.20.37"),
  V40("2.20.40", "2.20.47", "2.20.40"),
  V300("3.00.01", "3.00.01");

  private final String oldest;
  private final String last;
  private final String newest;

  Layout(String oldest, String last) {
    this(oldest, last, last);
  }

  Layout(String oldest, String last, String newest) {
    this.oldest = oldest;
    this.last = last;
    this.newest = newest;
  }

  /** The newest version that Chela knows. */
  public static GmacsVersion latest() {
    return V300.last();
  }

  /** The versions that Chela reads, in words. */
  public static String known() {
    return V01E.oldest
        + " to "
        + V01M10.last
        + ", "
        + V01.oldest
        + " to "
        + V40.last
        + " and "
        + V300.last;
  }

  /** Whether the version lies in a run of layouts. A lettered build counts with its number. */
  public static boolean knows(GmacsVersion version) {
    GmacsVersion release = new GmacsVersion(version.series(), version.release(), 0);
    return Stream.of(values())
        .anyMatch(layout -> layout.includes(version) || layout.includes(release));
  }

  public GmacsVersion oldest() {
    return GmacsVersion.of(oldest);
  }

  /** The newest that a published model is known to use, which is assumed if none is stated. */
  public GmacsVersion newest() {
    return GmacsVersion.of(newest);
  }

  public GmacsVersion last() {
    return GmacsVersion.of(last);
  }

  public boolean includes(GmacsVersion version) {
    return !version.isBefore(oldest()) && !last().isBefore(version);
  }

  /** Whether it has several releases after the newest that a published model uses. */
  public boolean outlastsPublishedModels() {
    return compareTo(V35) >= 0 && !newest.equals(last);
  }

  public String describe() {
    if (this == V01_EARLY) {
      return oldest + ", early build";
    }
    String end = outlastsPublishedModels() ? last : newest;
    return oldest.equals(end) ? oldest : oldest + " to " + end;
  }
}
