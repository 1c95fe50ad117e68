package org.chela.gmacs.reader.dialect;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.chela.gmacs.reader.text.Tokens;
import org.chela.gmacs.spec.Dimensions;
import org.chela.gmacs.spec.Quirk;

/** One attempt's layout and the version whose arithmetic applies. Notes the changes that matter. */
public final class Dialect {
  private final Layout layout;
  private final GmacsVersion version;
  private final GmacsVersion writtenFor;
  private final Set<Quirk> mended;
  private final Set<Change> noted = EnumSet.noneOf(Change.class);

  public Dialect(Layout layout, GmacsVersion version, Set<Quirk> mended) {
    this(layout, version, version, mended);
  }

  /** Reads files that are {@code writtenFor} one version with the arithmetic of another. */
  public Dialect(Layout layout, GmacsVersion version, GmacsVersion writtenFor, Set<Quirk> mended) {
    this.writtenFor = writtenFor;
    this.layout = layout;
    this.version = version;
    this.mended = mended;
  }

  public Layout layout() {
    return layout;
  }

  public GmacsVersion version() {
    return version;
  }

  public boolean has(Field field) {
    return field.isIn(layout);
  }

  /** Asked where the answer matters for the model that is being read. */
  public boolean has(Change change) {
    return has(change, true);
  }

  /** Whether the change applies. It is noted if it {@code matters} for the model. */
  public boolean has(Change change, boolean matters) {
    boolean splitsLayout = change.isIn(layout.last()) && !change.isIn(layout.oldest());
    if (splitsLayout && matters) {
      noted.add(change);
    }
    // A version that is asked for may lie outside the layout, and then gives the arithmetic alone.
    return change.isIn(
        !change.showsInFiles() ? version : splitsLayout ? writtenFor : layout.oldest());
  }

  /** Refuses the token read last, unless the version has the option that it asks for. */
  public void require(Change option, Tokens in, String field) {
    if (!has(option)) {
      in.refuse(field, "another value before GMACS " + option.version());
    }
  }

  /**
   * Before 2.01.J, two maturity states ran in a branch for snow crab. It always had a terminal
   * molt, and it nested curves and smoothed recruitment as 2.01.L does.
   */
  public boolean isSnowCrabBranch(Dimensions dimensions) {
    return dimensions.maturities() == 2 && !has(Field.TERMINAL_MOLT);
  }

  public boolean reproduces(Quirk quirk) {
    return !mended.contains(quirk);
  }

  /** What in this model would differ under another version that reads the same files. */
  public List<String> sensitivities() {
    Map<String, List<String>> versions = new LinkedHashMap<>();
    for (Change change : undecided()) {
      versions
          .computeIfAbsent(change.subject(), first -> new ArrayList<>())
          .add(change.version().toString());
    }
    return versions.entrySet().stream()
        .map(entry -> entry.getKey() + " changed in " + String.join(" and ", entry.getValue()))
        .toList();
  }

  /** One version for each other way in which those changes can fall, newest first. */
  public List<GmacsVersion> rivals() {
    return others(undecided());
  }

  /** The dialects of this layout that would read these files differently, newest first. */
  public List<Dialect> otherReadings() {
    return others(noted.stream().filter(Change::showsInFiles).toList()).stream()
        .map(other -> new Dialect(layout, other, mended))
        .toList();
  }

  /** The end of a warning about an option that GMACS runs, but not as it is documented. */
  public static String unlike(String behaviour) {
    return unlike(Layout.V32B.oldest(), behaviour);
  }

  /** As {@link #unlike(String)}, for the given version. */
  public static String unlike(GmacsVersion version, String behaviour) {
    return ", as documented; GMACS " + version + " " + behaviour + ", so its results differ";
  }

  private List<Change> undecided() {
    return noted.stream()
        .filter(change -> !change.showsInFiles())
        .filter(change -> readsAlike(change.version()) && readsAlike(before(change)))
        .toList();
  }

  private boolean readsAlike(GmacsVersion other) {
    return noted.stream()
        .filter(Change::showsInFiles)
        .allMatch(change -> change.isIn(other) == change.isIn(version));
  }

  private List<GmacsVersion> others(List<Change> changes) {
    Function<GmacsVersion, List<Boolean>> outcome =
        other -> changes.stream().map(change -> change.isIn(other)).toList();
    Set<List<Boolean>> seen = new HashSet<>(Set.of(outcome.apply(version)));
    return changes.stream()
        .flatMap(change -> Stream.of(change.version(), before(change)))
        .sorted(Comparator.reverseOrder())
        .filter(other -> seen.add(outcome.apply(other)))
        .toList();
  }

  private GmacsVersion before(Change change) {
    GmacsVersion earlier = change.version().earlier();
    return earlier.release() > 0 && layout.includes(earlier) ? earlier : layout.oldest();
  }
}
