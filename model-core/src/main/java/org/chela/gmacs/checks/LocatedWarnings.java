package org.chela.gmacs.checks;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.chela.checks.FileLine;
import org.chela.checks.Warnings;
import org.chela.gmacs.reader.text.InputLines;
import org.chela.gmacs.spec.Observations.Sample;

/** Collects warnings by line. One slip often trips several checks, so a line keeps its first. */
final class LocatedWarnings {
  private final InputLines places;
  private final Warnings warnings = new Warnings();
  private final Set<FileLine> blamed = new HashSet<>();

  LocatedWarnings(InputLines places) {
    this.places = places;
  }

  /** A warning about the line of {@code part}; none if the files only imply that part. */
  void add(Object part, String subject, String text) {
    places.of(part).filter(blamed::add).ifPresent(place -> warnings.add(place, subject, text));
  }

  void add(String text) {
    warnings.add(text);
  }

  int line(Sample row) {
    return places.of(row).map(FileLine::line).orElse(0);
  }

  List<String> list() {
    return warnings.list();
  }
}
