package org.chela.gmacs.checks;

import java.util.ArrayList;
import java.util.List;
import org.chela.checks.Warnings;
import org.chela.gmacs.parameters.FishedCells;
import org.chela.gmacs.parameters.FishedCells.YearSeason;
import org.chela.gmacs.spec.Composition;
import org.chela.gmacs.spec.Observations.Sample;
import org.chela.gmacs.spec.Revision;
import org.chela.gmacs.spec.Specification;

/** Finds the fishery compositions that GMACS 2.20.37 predicts to be empty, for want of a catch. */
final class UnfishedCompositions {
  private UnfishedCompositions() {}

  static void check(Specification spec, LocatedWarnings findings) {
    if (!spec.has(Revision.CAPTURE_RATE_IN_COMPOSITIONS)) {
      return;
    }
    List<FishedCells> fleets = FishedCells.of(spec);
    for (Composition composition : spec.observations().compositions()) {
      boolean fitted =
          composition.likelihood() != Composition.Likelihood.NONE && composition.emphasis() != 0;
      for (int part = 0; fitted && part < composition.frames().size(); part++) {
        Composition.DataFrame frame = composition.frames().get(part);
        List<Sample> unfished = new ArrayList<>();
        for (Composition.Row row : composition.rows()) {
          Sample at = row.parts().get(part).sample();
          if (frame.catchLike()
              && spec.dimensions().isObserved(at.year(), at.season())
              && !fleets.get(at.fleet()).all().contains(new YearSeason(at.year(), at.season()))) {
            unfished.add(at);
          }
        }
        if (!unfished.isEmpty()) {
          findings.add(
              unfished.get(0),
              "",
              "size composition "
                  + (frame.number() + 1)
                  + " samples a catch in "
                  + Warnings.some(unfished.stream().map(Sample::year).distinct().sorted().toList())
                  + ", but its fleet has no catch row in that season. From 2.20.37 GMACS predicts"
                  + " no crab there, so those sizes are not fitted. Add the catch, correct the"
                  + " season, or give the composition prediction kind 2");
        }
      }
    }
  }
}
