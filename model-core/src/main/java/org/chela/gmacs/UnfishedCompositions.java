package org.chela.gmacs;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.chela.gmacs.spec.Composition;
import org.chela.gmacs.spec.FishedCells;
import org.chela.gmacs.spec.FishedCells.Cell;
import org.chela.gmacs.spec.Observations.Sample;
import org.chela.gmacs.spec.Revision;
import org.chela.gmacs.spec.Specification;

/** Finds the fishery compositions that GMACS 2.20.37 predicts to be empty, for want of a catch. */
final class UnfishedCompositions {
  private UnfishedCompositions() {}

  static List<String> warnings(Specification spec) {
    if (!spec.has(Revision.CAPTURE_RATE_IN_COMPOSITIONS)) {
      return List.of();
    }
    List<FishedCells> fleets = FishedCells.of(spec);
    List<String> warnings = new ArrayList<>();
    for (Composition composition : spec.observations().compositions()) {
      boolean fitted =
          composition.likelihood() != Composition.Likelihood.NONE && composition.emphasis() != 0;
      for (int part = 0; fitted && part < composition.frames().size(); part++) {
        Composition.Frame frame = composition.frames().get(part);
        Set<String> years = new TreeSet<>();
        for (Composition.Row row : composition.rows()) {
          Sample at = row.parts().get(part).sample();
          if (frame.catchLike()
              && spec.dimensions().isObserved(at.year(), at.season())
              && !fleets.get(at.fleet()).all().contains(new Cell(at.year(), at.season()))) {
            years.add(String.valueOf(at.year()));
          }
        }
        if (!years.isEmpty()) {
          warnings.add(
              "size composition "
                  + (frame.number() + 1)
                  + " samples a catch in "
                  + String.join(", ", years)
                  + ", but its fleet has no catch row in that season. From 2.20.37 GMACS predicts"
                  + " no crab there, so those sizes are not fitted. Add the catch, correct the"
                  + " season, or give the composition prediction kind 2");
        }
      }
    }
    return warnings;
  }
}
