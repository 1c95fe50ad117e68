package org.chela.gmacs;

import java.util.LinkedHashMap;
import java.util.Map;
import org.chela.gmacs.spec.Biology.OwnMortality;
import org.chela.gmacs.spec.Dimensions;
import org.chela.gmacs.spec.Observations;
import org.chela.gmacs.spec.Specification;
import org.chela.gmacs.spec.YearRange;
import org.chela.model.Parameter;

/** What the check command prints of a model's structure and data. */
final class StructureFacts {
  private StructureFacts() {}

  static Map<String, String> of(Specification spec) {
    Dimensions dimensions = spec.dimensions();
    Observations data = spec.observations();
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("fleets", String.join(", ", dimensions.fleetNames()));
    facts.put(
        "structure",
        "sexes "
            + dimensions.sexes()
            + ", maturity states "
            + dimensions.maturities()
            + ", shell conditions "
            + dimensions.shells()
            + ", size classes "
            + dimensions.classes()
            + ", seasons "
            + dimensions.seasons().count());
    facts.put(
        "data",
        "catch series "
            + data.catches().size()
            + ", indices "
            + data.indices().size()
            + ", size compositions "
            + data.compositions().stream().filter(series -> !series.frames().isEmpty()).count()
            + ", tag records "
            + data.growth().recaptures().size()
            + ", molt increments "
            + data.growth().increments().size()
            + data.ogives()
                .map(ogives -> ", maturity-ogive rows " + ogives.rows().size())
                .orElse(""));
    if (spec.biology().mortality().get(0) instanceof OwnMortality males) {
      Parameter rate = males.rate().base().parameter();
      facts.put(
          "natural mortality",
          (rate.isEstimated() ? "estimated" : "fixed") + ", as " + rate.name());
    }
    if (spec.management().wanted()) {
      YearRange years = spec.management().referenceWindows().peeled(dimensions).recruitment();
      facts.put("BMSY years", years.first() + "-" + years.last());
    } else {
      facts.put("reference points", "switched off (reference-points = true computes them)");
    }
    return facts;
  }
}
