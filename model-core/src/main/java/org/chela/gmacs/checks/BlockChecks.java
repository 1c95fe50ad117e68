package org.chela.gmacs.checks;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.chela.gmacs.parameters.FishedCells;
import org.chela.gmacs.spec.Biology;
import org.chela.gmacs.spec.Biology.OwnMortality;
import org.chela.gmacs.spec.Dimensions;
import org.chela.gmacs.spec.Fleet;
import org.chela.gmacs.spec.Growth;
import org.chela.gmacs.spec.Observations.IndexRow;
import org.chela.gmacs.spec.Observations.IndexSeries;
import org.chela.gmacs.spec.Observations.Sample;
import org.chela.gmacs.spec.Specification;
import org.chela.gmacs.spec.Variation;
import org.chela.gmacs.spec.Variation.Block;
import org.chela.gmacs.spec.Varying;
import org.chela.gmacs.spec.YearRange;

/** Looks for blocks of years that were not extended with the model. */
record BlockChecks(Specification spec, LocatedWarnings findings) {
  /** A shorter block is an event, and is meant to end. */
  private static final int SHORTEST_ERA = 3;

  /** A block of natural mortality may be a die-off, which can last some years. */
  private static final int LONGEST_DIE_OFF = 5;

  /** A block that ends longer ago than this was not overlooked in an update. */
  private static final int MOST_YEARS_BEHIND = 3;

  void check(List<DataSeries> data) {
    int last = spec.dimensions().dataLastYear();
    for (int fleet = 0; fleet < spec.fleets().size(); fleet++) {
      Fleet gear = spec.fleets().get(fleet);
      int used = lastYearOf(fleet, data);
      Stream.concat(gear.capture().stream(), gear.retention().stream())
          .flatMap(curve -> curve.parameters().stream())
          .forEach(parameter -> check(parameter, used));
    }
    for (IndexSeries index : spec.observations().indices()) {
      int used = lastObserved(index.rows().stream().map(IndexRow::sample));
      check(index.catchability().value(), used);
      check(index.logExtraCv().value(), used);
    }
    for (Growth growth : spec.biology().growth()) {
      Stream.of(growth.parameters(), growth.molting().parameters(), growth.maturing().parameters())
          .flatMap(List::stream)
          .forEach(parameter -> check(parameter, last));
      check("the growth table", growth.tables().blocks(), last, SHORTEST_ERA);
      check("the molting table", growth.molting().tables().blocks(), last, SHORTEST_ERA);
      check("the maturity table", growth.maturing().tables().blocks(), last, SHORTEST_ERA);
    }
    for (Biology.Mortality mortality : spec.biology().mortality()) {
      if (mortality instanceof OwnMortality own) {
        check(own.rate(), last, LONGEST_DIE_OFF + 1);
      }
    }
    check(spec.recruitment().logMean(), last);
  }

  /** A fishery's curves serve the OFL even if it is closed; a survey's only serve its data. */
  private int lastYearOf(int fleet, List<DataSeries> data) {
    int observed =
        lastObserved(
            data.stream().flatMap(DataSeries::samples).filter(row -> row.fleet() == fleet));
    return FishedCells.of(spec).get(fleet).all().isEmpty()
        ? observed
        : Math.max(observed, spec.dimensions().dataLastYear());
  }

  private int lastObserved(Stream<Sample> rows) {
    return rows.filter(row -> whole().isObserved(row.year(), row.season()))
        .mapToInt(Sample::year)
        .max()
        .orElse(0);
  }

  private void check(Varying parameter, int used) {
    check(parameter, used, SHORTEST_ERA);
  }

  private void check(Varying parameter, int used, int shortest) {
    Variation variation = parameter.variation();
    String name = parameter.base().name();
    check(name, variation.blocks().stream().map(Block::years).toList(), used, shortest);
    variation.link().ifPresent(link -> check(name, link.years(), used, shortest));
    variation.deviations().ifPresent(deviations -> check(name, deviations.years(), used, shortest));
  }

  /** {@code used} is the last year in which the parameter acts on the fit or the OFL. */
  private void check(String name, List<YearRange> blocks, int used, int shortest) {
    Dimensions whole = whole();
    Optional<YearRange> latest =
        blocks.stream().max(Comparator.comparingInt(block -> block.end(whole)));
    if (latest.isEmpty()) {
      return;
    }
    int end = latest.get().end(whole);
    int start = end;
    while (Variation.covers(blocks, start - 1, whole)) {
      start--;
    }
    if (end < used && used - end <= MOST_YEARS_BEHIND && end - start + 1 >= shortest) {
      findings.add(
          latest.get(),
          "",
          "the block "
              + latest.get().first()
              + "-"
              + end
              + " ends before "
              + used
              + ", so "
              + name
              + " returns to its base value in "
              + (end + 1)
              + "; the block may not have been extended with the data");
    }
  }

  private Dimensions whole() {
    return spec.dimensions().peeled(-spec.dimensions().peel());
  }
}
