package org.chela.nortonsound;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.chela.autodiff.Vector;
import org.chela.model.VitalRates;
import org.chela.model.VitalRates.FishingMortality;
import org.chela.model.VitalRates.Increment;
import org.chela.nortonsound.spec.Stock;

/** The {@link VitalRates} of a population whose parameters are constants. */
final class RatesByYear {
  private RatesByYear() {}

  static VitalRates of(MalePopulation population) {
    Stock stock = population.stock;
    List<FishingMortality> fishing = new ArrayList<>();
    for (int when = stock.firstYear(); when <= stock.lastYear(); when++) {
      MalePopulation.YearState year = population.year(when);
      Vector summerLoss =
          year.gear()
              .killed(population.options.handlingMortality())
              .times(year.effort())
              .dividedBy(population.biology.survival(year.removals().summerTime()));
      fishing.add(new FishingMortality("the winter fisheries", when, rate(year.winterLoss())));
      fishing.add(new FishingMortality("the summer fishery", when, rate(summerLoss)));
    }
    double[] sizes = stock.classes().midpoints();
    List<Increment> growth = new ArrayList<>();
    for (int from = 0; from < Stock.CLASSES - 1; from++) {
      double after = sizes[0] + LifeHistory.meanAboveFirstClass(population.values, from).value();
      growth.add(new Increment("males", sizes[from], after - sizes[from]));
    }
    return new VitalRates(fishing, growth);
  }

  /** F = -ln(1 - u), for the largest share u of a class that is killed. */
  private static double rate(Vector killed) {
    double most = Arrays.stream(killed.values()).max().orElse(0);
    return -StrictMath.log1p(-Math.min(1, most));
  }
}
