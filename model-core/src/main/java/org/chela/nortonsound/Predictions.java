package org.chela.nortonsound;

import org.chela.autodiff.Scalar;
import org.chela.autodiff.Vector;
import org.chela.nortonsound.MalePopulation.Shells;
import org.chela.nortonsound.MalePopulation.YearState;
import org.chela.nortonsound.spec.Stock;

/** What the surveys, the fisheries and the tags would show of a population. */
record Predictions(MalePopulation population) {
  Scalar index(Stock.Index index) {
    YearState year = population.year(index.year());
    return switch (index.measure()) {
      case TRAWL -> trawled(year, index.timing()).total().sum().times(catchability(index.series()));
      case DISCARDS -> year.discards().sum();
      case CPUE ->
          year.retainable()
              .minus(year.removals().summer() / 2)
              .times(population.values.exp("q" + index.series()));
    };
  }

  /** Of ln index. */
  Scalar variance(Stock.Index index) {
    Scalar sampling = Scalar.of(StrictMath.log1p(index.cv() * index.cv()));
    return index.measure() == Stock.Measure.CPUE
        ? sampling.plus(population.values.get("cpue_extra_var"))
        : sampling;
  }

  /** Proportions that sum to 1 over both shell conditions. */
  Shells composition(Stock.LengthSample composition) {
    YearState year = population.year(composition.year());
    GearCurves gear = year.gear();
    Shells caught =
        switch (composition.sampling()) {
          case TRAWL -> trawled(year, composition.timing());
          case WINTER_POT -> year.february().times(gear.winter());
          case WINTER_RETAINED ->
              year.february().times(gear.winter().times(gear.winterRetention()));
          case SUMMER_RETAINED -> year.july().times(gear.retained());
          case SUMMER_DISCARD, SUMMER_DISCARD_RECENT -> year.july().times(gear.discarded());
          case SUMMER_TOTAL -> year.july().times(gear.summer());
        };
    return caught.times(Vector.repeat(caught.total().sum().reciprocal(), Stock.CLASSES));
  }

  /** The proportions in which the summer fishery recovers a group of tagged crab. */
  Vector recoveries(Stock.Recoveries tags) {
    Vector crab = LifeHistory.single(tags.releaseClass());
    for (int year = 0; year < tags.yearsAtLiberty(); year++) {
      crab = population.biology.grown(crab);
    }
    return crab.times(population.gear(population.stock.lastYear()).summer()).normalised();
  }

  /** The crab in the trawl's reach, less the part of the summer catch that has been taken. */
  private Shells trawled(YearState year, Stock.SurveyTiming timing) {
    LifeHistory biology = population.biology;
    double untilFishery = Math.min(year.removals().summerTime(), timing.time());
    Vector taken = year.gear().retained().times(year.effort().times(timing.catchTaken()));
    Vector left = biology.survival(untilFishery).minus(taken).max(Vector.zeros(Stock.CLASSES));
    return year.july()
        .times(
            left.times(biology.survival(timing.time() - untilFishery)).times(year.gear().trawl()));
  }

  private Scalar catchability(String survey) {
    if (survey.equals("NMFS")) {
      return population.values.get("q_nmfs");
    }
    boolean estimated = survey.equals("NBS") && !population.options.configuration().isOf2019();
    return estimated ? population.values.get("q_nbs") : Scalar.ONE;
  }
}
