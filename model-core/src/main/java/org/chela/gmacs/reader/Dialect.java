package org.chela.gmacs.reader;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chela.gmacs.spec.GrowthData.IncrementUse;
import org.chela.gmacs.spec.Quirk;

/** One attempt's layout and the version whose arithmetic applies. Notes each rule that mattered. */
final class Dialect {
  /** How the observed parts of a joined composition are weighted against each other. */
  enum Joining {
    AS_WRITTEN,
    NORMALISED_TIMES_SAMPLE_SIZE,
    TIMES_SAMPLE_SIZE
  }

  private final Layout layout;
  private final Version version;
  private final Set<Quirk> mended;
  private final Map<String, Set<Version>> changes = new LinkedHashMap<>();

  Dialect(Layout layout, Version version, Set<Quirk> mended) {
    this.layout = layout;
    this.version = version;
    this.mended = mended;
  }

  Layout layout() {
    return layout;
  }

  Version version() {
    return version;
  }

  boolean since(Layout other) {
    return layout.since(other);
  }

  /** What in this model would differ under another version of the same layout. */
  List<String> sensitivities() {
    List<String> sensitivities = new ArrayList<>();
    changes.forEach(
        (subject, versions) ->
            sensitivities.add(
                subject
                    + " changed in "
                    + versions.stream()
                        .map(Version::toString)
                        .collect(Collectors.joining(" and "))));
    return sensitivities;
  }

  /** A version on each side of each of those changes, newest first. */
  List<Version> rivals() {
    return changes.values().stream()
        .flatMap(Set::stream)
        .flatMap(change -> Stream.of(change, Version.of(change.minor() - 1)))
        .distinct()
        .sorted(Comparator.reverseOrder())
        .toList();
  }

  /** Asked only where frames are joined. */
  Joining joining() {
    changesAt(20, "the weighting of joined size compositions");
    changesAt(16, "the weighting of joined size compositions");
    if (version.minor() < 16) {
      return Joining.AS_WRITTEN;
    }
    return version.minor() < 20 ? Joining.NORMALISED_TIMES_SAMPLE_SIZE : Joining.TIMES_SAMPLE_SIZE;
  }

  IncrementUse incrementUse() {
    changesAt(22, "whether molt increments are fitted");
    if (!since(Layout.V14)) {
      return IncrementUse.AS_TAGGING;
    }
    if (version.minor() < 22) {
      return IncrementUse.NOWHERE;
    }
    return version.minor() == 22 ? IncrementUse.AS_TAGGING : IncrementUse.OWN_TERM;
  }

  boolean reusesSelectivityDeviations() {
    return before(26, "whether each block has its own selectivity deviations");
  }

  boolean ignoresGrowthDeviationSd() {
    return before(21, "whether growth deviations are penalised");
  }

  boolean estimatesLoneFemaleDeviation() {
    return version.minor() < 28;
  }

  boolean reproduces(Quirk quirk) {
    return !mended.contains(quirk);
  }

  Set<Quirk> quirks(int sexes) {
    Set<Quirk> quirks = EnumSet.allOf(Quirk.class);
    quirks.removeAll(mended);
    if (sexes == 1
        || before(30, "the recruitment residuals of two sexes")
        || version.minor() > 31) {
      quirks.remove(Quirk.DOUBLED_RECRUITMENT);
    }
    quirks.remove(since(Layout.V14) ? Quirk.MALE_RECRUITMENT : Quirk.FORECAST_MORTALITY);
    return quirks;
  }

  private boolean before(int minor, String subject) {
    changesAt(minor, subject);
    return version.minor() < minor;
  }

  private void changesAt(int minor, String subject) {
    if (layout.oldest().minor() < minor && minor <= layout.newest().minor()) {
      changes.computeIfAbsent(subject, first -> new TreeSet<>()).add(Version.of(minor));
    }
  }

  /** The end of a warning about an option that GMACS runs, but not as it is documented. */
  static String unlike(String behaviour) {
    return ", as documented; GMACS 2.20.32b " + behaviour + ", so its results differ";
  }
}
