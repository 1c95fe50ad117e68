package org.chela.nortonsound;

import static org.chela.model.Quantities.indexed;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.chela.autodiff.Vector;
import org.chela.model.Fits.Curve;
import org.chela.nortonsound.spec.Stock;

/** The growth matrix, the numbers at length, the tag recoveries, and each index in every year. */
record PopulationCurves(MalePopulation population) {
  List<Curve> all() {
    Stock stock = population.stock;
    double[] sizes = stock.classes().midpoints();
    List<Curve> curves = new ArrayList<>();
    for (int from = 0; from < sizes.length; from++) {
      Vector row = population.biology.growth().row(from);
      curves.add(new Curve("growth matrix", indexed("males", sizes[from]), sizes, row.values()));
    }
    for (int year = stock.firstYear(); year <= stock.lastYear() + 1; year++) {
      curves.add(
          new Curve("numbers", indexed("males", year), sizes, population.numbers(year).values()));
    }
    for (Stock.Recoveries tags : stock.tags()) {
      String name = indexed("males in year " + tags.yearsAtLiberty(), sizes[tags.releaseClass()]);
      Vector observed = Vector.of(tags.proportions()).times(tags.count());
      Vector predicted = new Predictions(population).recoveries(tags).times(tags.count());
      curves.add(new Curve("observed recaptures", name, sizes, observed.values()));
      curves.add(new Curve("predicted recaptures", name, sizes, predicted.values()));
    }
    Map<String, List<Stock.Index>> series = new LinkedHashMap<>();
    for (Stock.Index index : stock.indices()) {
      String name = indexed(ObservationModel.name(index), ObservationModel.unit(index));
      series.computeIfAbsent(name, key -> new ArrayList<>()).add(index);
    }
    series.forEach((name, observations) -> curves.add(inAllYears(name, observations)));
    return curves;
  }

  private Curve inAllYears(String name, List<Stock.Index> observations) {
    List<Integer> years =
        IntStream.rangeClosed(population.stock.firstYear(), population.stock.lastYear())
            .boxed()
            .toList();
    return new Curve(
        "index",
        name,
        years.stream().mapToDouble(year -> year).toArray(),
        years.stream().mapToDouble(year -> inYear(observations, year)).toArray());
  }

  /** A year takes the timing of the nearest observation. */
  private double inYear(List<Stock.Index> observations, int year) {
    Stock.Index near =
        Collections.min(
            observations, Comparator.comparingInt(index -> Math.abs(index.year() - year)));
    Stock.Index moved =
        new Stock.Index(
            near.measure(), near.series(), year, near.value(), near.cv(), near.timing());
    return new Predictions(population).index(moved).value();
  }
}
