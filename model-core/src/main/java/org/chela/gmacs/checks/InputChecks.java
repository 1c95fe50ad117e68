package org.chela.gmacs.checks;

import java.util.List;
import org.chela.gmacs.reader.text.InputLines;
import org.chela.gmacs.spec.Specification;

/** Runs every check of a specification. None of them changes a result. */
public final class InputChecks {
  private InputChecks() {}

  /** {@code spec} must be as it was read, for {@code places} to know its parts. */
  public static List<String> warnings(Specification spec, InputLines places) {
    LocatedWarnings findings = new LocatedWarnings(places);
    List<DataSeries> series = DataSeries.of(spec);
    new LabelChecks(spec, findings).check(series);
    new ValueChecks(spec, findings).check();
    UnfishedCompositions.check(spec, findings);
    new CoverageChecks(spec, findings).check(series);
    new BlockChecks(spec, findings).check(series);
    PriorChecks.check(spec, findings);
    new OptionChecks(spec, findings).check();
    ReferencePointChecks.check(spec, findings);
    return findings.list();
  }
}
