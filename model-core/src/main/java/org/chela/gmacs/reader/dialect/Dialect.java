package org.chela.gmacs.reader.dialect;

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
import org.chela.gmacs.spec.Composition;
import org.chela.gmacs.spec.Dimensions;
import org.chela.gmacs.spec.GrowthData.IncrementUse;
import org.chela.gmacs.spec.Quirk;
import org.chela.gmacs.spec.Revision;

/** One attempt's layout and the version whose arithmetic applies. Notes each rule that mattered. */
public final class Dialect {
  /** How the observed parts of a joined composition are weighted against each other. */
  public enum Joining {
    AS_WRITTEN,
    NORMALISED_TIMES_SAMPLE_SIZE,
    TIMES_SAMPLE_SIZE
  }

  private final Layout layout;
  private final GmacsVersion version;
  private final Set<Quirk> mended;
  private final Map<String, Set<GmacsVersion>> changes = new LinkedHashMap<>();

  public Dialect(Layout layout, GmacsVersion version, Set<Quirk> mended) {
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

  public boolean since(Layout other) {
    return layout.since(other);
  }

  /** What in this model would differ under another version of the same layout. */
  public List<String> sensitivities() {
    List<String> sensitivities = new ArrayList<>();
    changes.forEach(
        (subject, versions) ->
            sensitivities.add(
                subject
                    + " changed in "
                    + versions.stream()
                        .map(GmacsVersion::toString)
                        .collect(Collectors.joining(" and "))));
    return sensitivities;
  }

  /** A version on each side of each of those changes, newest first. */
  public List<GmacsVersion> rivals() {
    return changes.values().stream()
        .flatMap(Set::stream)
        .flatMap(change -> Stream.of(change, change.earlier()))
        .distinct()
        .sorted(Comparator.reverseOrder())
        .toList();
  }

  /** Asked only where frames are joined. */
  public Joining joining() {
    changesAt(20, "the weighting of joined size compositions");
    changesAt(16, "the weighting of joined size compositions");
    if (version.minor() < 16) {
      return Joining.AS_WRITTEN;
    }
    return version.minor() < 20 ? Joining.NORMALISED_TIMES_SAMPLE_SIZE : Joining.TIMES_SAMPLE_SIZE;
  }

  public IncrementUse incrementUse() {
    changesAt(22, "whether molt increments are fitted");
    if (!since(Layout.V14)) {
      return IncrementUse.AS_TAGGING;
    }
    if (version.minor() < 22) {
      return IncrementUse.NOWHERE;
    }
    return version.minor() == 22 ? IncrementUse.AS_TAGGING : IncrementUse.OWN_TERM;
  }

  public boolean reusesSelectivityDeviations() {
    return before(26, "whether each block has its own selectivity deviations");
  }

  public boolean ignoresGrowthDeviationSd() {
    return before(21, "whether growth deviations are penalised");
  }

  public boolean estimatesLoneFemaleDeviation() {
    return version.minor() < 28;
  }

  public boolean reproduces(Quirk quirk) {
    return !mended.contains(quirk);
  }

  /** Before, the rows of a block of mean recruitment were replaced by their logarithms. */
  public boolean readsLeadingBlocksAsWritten() {
    return !before(new GmacsVersion(34, "b"), "the scale of the leading parameters' blocks");
  }

  /** Before, the mirror of a natural mortality counted shell conditions too. */
  public boolean mirrorsMortalityByRow() {
    return version.compareTo(new GmacsVersion(34, "c")) >= 0;
  }

  public Set<Revision> revisions(Dimensions dimensions, List<Composition> compositions) {
    Set<Revision> revisions = EnumSet.noneOf(Revision.class);
    if (version.minor() >= 35) {
      revisions.add(Revision.IMMATURE_OLD_SHELLS_MOLT);
      revisions.add(Revision.PADDED_DIRICHLET_MULTINOMIAL);
    }
    if (version.compareTo(new GmacsVersion(35, "b")) >= 0) {
      revisions.add(Revision.INFORMATIVE_CATCH_ROWS);
    }
    if (version.minor() >= 37) {
      revisions.add(Revision.CAPTURE_RATE_IN_COMPOSITIONS);
    }
    if (compositions.stream().anyMatch(each -> each.mixesCaptureRates(dimensions.sexes()))) {
      changesAt(37, "the weighting of the sexes and fleets in a fishery's size composition");
    }
    return revisions;
  }

  public Set<Quirk> quirks(Dimensions dimensions) {
    Set<Quirk> quirks = EnumSet.allOf(Quirk.class);
    quirks.removeAll(mended);
    if (dimensions.sexes() == 1
        || before(30, "the recruitment residuals of two sexes")
        || version.minor() > 31) {
      quirks.remove(Quirk.DOUBLED_RECRUITMENT);
    }
    if (dimensions.shells() == 2
        && dimensions.maturities() == 2
        && !before(35, "the molt of immature old-shell crab")) {
      quirks.remove(Quirk.IMMATURE_SHELLS);
    }
    quirks.remove(since(Layout.V14) ? Quirk.MALE_RECRUITMENT : Quirk.FORECAST_MORTALITY);
    return quirks;
  }

  private boolean before(int minor, String subject) {
    return before(GmacsVersion.of(minor), subject);
  }

  private boolean before(GmacsVersion change, String subject) {
    changesAt(change, subject);
    return version.compareTo(change) < 0;
  }

  private void changesAt(int minor, String subject) {
    changesAt(GmacsVersion.of(minor), subject);
  }

  private void changesAt(GmacsVersion change, String subject) {
    if (layout.includes(change) && !change.equals(layout.oldest())) {
      changes.computeIfAbsent(subject, first -> new TreeSet<>()).add(change);
    }
  }

  /** The end of a warning about an option that GMACS runs, but not as it is documented. */
  public static String unlike(String behaviour) {
    return ", as documented; GMACS 2.20.32b " + behaviour + ", so its results differ";
  }
}
