package org.chela.gmacs.reader;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.chela.gmacs.reader.dialect.Dialect;
import org.chela.gmacs.reader.dialect.GmacsVersion;
import org.chela.gmacs.reader.dialect.Layout;
import org.chela.gmacs.reader.text.Lexer.TokenizedFile;
import org.chela.gmacs.spec.Specification;
import org.chela.input.InputException;

/** Tries dialects in turn, and explains the likeliest fault if none reads the files. */
final class LayoutSearch {
  record Reading(Attempt attempt, Specification specification) {}

  private record Misfit(Attempt attempt, InputException error) {}

  private final List<TokenizedFile> sources;
  private final Optional<Boolean> referencePoints;
  private final boolean triesOtherVersions;
  private final List<Misfit> misfits = new ArrayList<>();

  /** Those that fit, but for an option that their version lacks or Chela does. */
  private final List<Attempt> refused = new ArrayList<>();

  LayoutSearch(
      List<TokenizedFile> sources, Optional<Boolean> referencePoints, boolean triesOtherVersions) {
    this.sources = sources;
    this.referencePoints = referencePoints;
    this.triesOtherVersions = triesOtherVersions;
  }

  /** A dialect that fails is followed by the versions of its layout that would read differently. */
  Optional<Reading> first(List<Dialect> candidates) {
    Deque<Dialect> dialects = new ArrayDeque<>(candidates);
    Set<GmacsVersion> retried = new HashSet<>();
    while (!dialects.isEmpty()) {
      Dialect dialect = dialects.remove();
      Attempt attempt = new Attempt(sources, dialect);
      try {
        Specification specification = attempt.read(referencePoints);
        if (attempt.refusal().isEmpty()) {
          return Optional.of(new Reading(attempt, specification));
        }
        refused.add(attempt);
        dialects.removeIf(other -> other.layout() != dialect.layout());
      } catch (InputException misfit) {
        misfits.add(new Misfit(attempt, misfit));
      }
      if (triesOtherVersions) {
        dialect.otherReadings().stream()
            .filter(other -> retried.add(other.version()))
            .forEach(dialects::add);
      }
    }
    return Optional.empty();
  }

  /** {@code unknownVersion} is a sentence on a version label that Chela does not know. */
  InputException fault(Optional<String> unknownVersion) {
    return refused.stream()
        .max(Comparator.comparing(attempt -> attempt.dialect().version()))
        .flatMap(Attempt::refusal)
        .orElseGet(() -> misfit(unknownVersion));
  }

  private InputException misfit(Optional<String> unknownVersion) {
    Misfit best =
        misfits.stream()
            .reduce((one, other) -> other.attempt().fitsBetterThan(one.attempt()) ? other : one)
            .orElseThrow();
    int progress = best.attempt().progress();
    String message = best.error().getMessage();
    for (Misfit misfit : misfits) {
      Optional<InputException> miscount = misfit.attempt().miscount(referencePoints, progress);
      if (miscount.isPresent()) {
        return new InputException(miscount.get().getMessage() + ". Reading stopped at " + message);
      }
    }
    if (unknownVersion.isPresent()) {
      return new InputException(message + ". " + unknownVersion.get());
    }
    // Where several layouts stop at one place, the fault is no matter of layout.
    if (misfits.subList(misfits.indexOf(best) + 1, misfits.size()).stream()
        .anyMatch(other -> other.attempt().progress() == progress)) {
      return best.error();
    }
    Layout layout = best.attempt().dialect().layout();
    return new InputException(
        message
            + " (of the layouts up to GMACS "
            + Layout.latest()
            + ", that of "
            + layout.describe()
            + " fitted furthest"
            + (layout.includes(Layout.latest())
                ? "; the files may be from a newer GMACS than Chela knows)"
                : ")"));
  }
}
