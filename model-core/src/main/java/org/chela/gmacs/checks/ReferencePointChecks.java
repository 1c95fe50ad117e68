package org.chela.gmacs.checks;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chela.gmacs.forecast.EconomicYield;
import org.chela.gmacs.parameters.FishedCells;
import org.chela.gmacs.spec.Management;
import org.chela.gmacs.spec.Management.Windows;
import org.chela.gmacs.spec.Quirk;
import org.chela.gmacs.spec.Specification;
import org.chela.model.Quantities;

/** Looks for reference points and OFLs that are not what their names say. */
public final class ReferencePointChecks {
  private static final double RATIO_TOLERANCE = 1e-4;

  private ReferencePointChecks() {}

  /** Like GMACS, Chela takes the tenth Newton step for a solution, whether or not there is one. */
  public static List<String> warnings(Management management, Map<String, Double> quantities) {
    return Stream.concat(
            ofTargetRatio(management, quantities).stream(), ofProfit(quantities).stream())
        .toList();
  }

  private static List<String> ofProfit(Map<String, Double> quantities) {
    Double profit = quantities.get(EconomicYield.PROFIT);
    double change =
        quantities.getOrDefault(EconomicYield.MARGINAL_PROFIT, Double.NaN)
            * quantities.getOrDefault(EconomicYield.MULTIPLIER, Double.NaN);
    return profit == null || Math.abs(change) < RATIO_TOLERANCE * Math.abs(profit)
        ? List.of()
        : List.of(
            "no F was found at which profit peaks, so fmey and bmey are not those of the maximum economic yield. Costs that exceed the revenue at any F may be the cause");
  }

  private static List<String> ofTargetRatio(Management management, Map<String, Double> quantities) {
    double ratio =
        quantities.getOrDefault(Quantities.BMSY, Double.NaN)
            / quantities.getOrDefault(Quantities.B0, Double.NaN);
    if (!management.wanted()
        || management.rule().tier() != 3
        || Math.abs(ratio - management.targetRatio()) < RATIO_TOLERANCE) {
      return List.of();
    }
    return List.of(
        String.format(
            Locale.ROOT,
            "no F was found that leaves %.3f of the unfished biomass (BMSY/B0 is %.3f), so FMSY, BMSY and the OFL are not Tier 3's. Mature crab that the fishery cannot catch, or bycatch alone, may be the cause",
            management.targetRatio(),
            ratio));
  }

  private static String remedy(Quirk quirk) {
    return ", as in GMACS; --arithmetic " + quirk.key() + " corrects this";
  }

  static void check(Specification spec, LocatedWarnings findings) {
    Management management = spec.management();
    if (!management.wanted()) {
      return;
    }
    Windows windows = management.referenceWindows().peeled(spec.dimensions());
    List<FishedCells> fleets = FishedCells.of(spec);
    for (int fleet = 0; fleet < fleets.size(); fleet++) {
      FishedCells cells = fleets.get(fleet);
      if (management.directed().get(fleet) && !cells.all().isEmpty()) {
        int growthYear = windows.growth().last();
        if (spec.has(Quirk.FORECAST_SEASONS)
            && management.rule().tier() == 3
            && cells.seasons(growthYear).isEmpty()) {
          findings.add(
              cells.fleet()
                  + " has no catch row in the growth year "
                  + growthYear
                  + ", so the F35% equilibrium leaves it out"
                  + remedy(Quirk.FORECAST_SEASONS));
        }
        if (spec.has(Quirk.FORECAST_SEASONS) && cells.seasons().size() > 1) {
          findings.add(
              cells.fleet()
                  + " has fished in "
                  + cells.seasons().size()
                  + " different seasons, and the OFL applies its whole F in each"
                  + remedy(Quirk.FORECAST_SEASONS));
        }
        boolean unrecorded =
            IntStream.rangeClosed(windows.selectivity().first(), windows.selectivity().last())
                .anyMatch(year -> cells.seasons(year).isEmpty());
        if (spec.has(Quirk.FORECAST_DISCARDS) && unrecorded) {
          findings.add(
              cells.fleet()
                  + " lacks catch rows in some of the years averaged for the OFL, in which all its discards count as surviving"
                  + remedy(Quirk.FORECAST_DISCARDS));
        }
      }
    }
  }
}
