package org.chela.nortonsound;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.GuideTableDiscreteSampler;
import org.apache.commons.rng.sampling.distribution.SharedStateDiscreteSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.chela.autodiff.Vector;
import org.chela.model.Fits;
import org.chela.nortonsound.spec.CompositionSource;
import org.chela.nortonsound.spec.ModelOptions;
import org.chela.nortonsound.spec.Stock;

/** The observations beside a population of known numbers, and new ones drawn from it. */
record ObservationModel(MalePopulation population, Map<String, Double> weights) {
  Fits fits() {
    return new Fits(indices(), List.of(), compositions(), curves());
  }

  /** Compositions and tags are multinomial, at the sample size that the likelihood gives them. */
  Stock simulate(UniformRandomProvider random) {
    Stock stock = population.stock;
    List<Stock.Index> indices = new ArrayList<>();
    for (Stock.Index index : stock.indices()) {
      indices.add(drawn(index, 1, random));
    }
    List<Stock.LengthSample> compositions = new ArrayList<>();
    for (Stock.LengthSample composition : stock.compositions()) {
      compositions.add(drawn(composition, random));
    }
    List<Stock.Recoveries> tags = new ArrayList<>();
    for (Stock.Recoveries group : stock.tags()) {
      double[] predicted = new Predictions(population).recoveries(group).values();
      double[] drawn =
          draw(predicted, group.sampleSize() * weight(NegativeLogLikelihood.TAGS), random);
      tags.add(
          new Stock.Recoveries(group.releaseClass(), group.yearsAtLiberty(), group.count(), drawn));
    }
    return new Stock(stock.classes(), stock.catches(), indices, compositions, tags);
  }

  /** A series with no weight is drawn at its own variance. The multiplier is of CPUE's extra sd. */
  Stock.Index drawn(Stock.Index index, double extraMultiplier, UniformRandomProvider random) {
    Predictions predictions = new Predictions(population);
    double variance = predictions.variance(index).value();
    double extra = variance - StrictMath.log1p(index.cv() * index.cv());
    double weight = weight(index.measure().component);
    double logSd =
        Math.sqrt(
            (variance + (extraMultiplier * extraMultiplier - 1) * extra)
                / (weight > 0 ? weight : 1));
    double error = logSd * ZigguratSampler.NormalizedGaussian.of(random).sample();
    return index.withValue(predictions.index(index).value() * StrictMath.exp(error));
  }

  Stock.LengthSample drawn(Stock.LengthSample composition, UniformRandomProvider random) {
    Fits.Row row = row(composition);
    return composition.withProportions(draw(row.predicted(), row.effectiveSampleSize(), random));
  }

  private static double[] draw(double[] proportions, double size, UniformRandomProvider random) {
    SharedStateDiscreteSampler cell = GuideTableDiscreteSampler.of(random, proportions);
    double[] counts = new double[proportions.length];
    for (long crab = Math.max(1, Math.round(size)); crab > 0; crab--) {
      counts[cell.sample()]++;
    }
    return Stock.normalised(counts);
  }

  private List<Fits.Series> indices() {
    Map<String, Fits.Series> series = new LinkedHashMap<>();
    for (Stock.Index index : population.stock.indices()) {
      series
          .computeIfAbsent(name(index), key -> new Fits.Series(key, unit(index), new ArrayList<>()))
          .points()
          .add(point(index));
    }
    return List.copyOf(series.values());
  }

  static String name(Stock.Index index) {
    return switch (index.measure()) {
      case TRAWL -> index.series() + " trawl survey";
      case DISCARDS -> "summer discards";
      case CPUE -> "summer CPUE, period " + index.series();
    };
  }

  static String name(Stock.LengthSample composition) {
    return (composition.survey() + " " + composition.sampling().label().replace('_', ' ')).strip();
  }

  static String unit(Stock.Index index) {
    return index.measure() == Stock.Measure.CPUE ? "index" : "thousand crab";
  }

  private Fits.Point point(Stock.Index index) {
    Predictions predictions = new Predictions(population);
    double variance = predictions.variance(index).value() / weight(index.measure().component);
    return new Fits.Point(
        index.year(), index.value(), predictions.index(index).value(), Math.sqrt(variance));
  }

  /** The trawl surveys are shown apart, as two can fall in one year, but share one weight. */
  private List<Fits.Composition> compositions() {
    double[] sizes = population.stock.classes().midpoints();
    List<Fits.Part> shells =
        List.of(new Fits.Part("new shell", sizes), new Fits.Part("old shell", sizes));
    Map<String, Fits.Composition> series = new LinkedHashMap<>();
    for (Stock.LengthSample composition : population.stock.compositions()) {
      CompositionSource sampling = composition.sampling();
      series
          .computeIfAbsent(
              name(composition),
              name ->
                  new Fits.Composition(
                      name, sampling.weightName(), false, shells, new ArrayList<>()))
          .rows()
          .add(row(composition));
    }
    return List.copyOf(series.values());
  }

  private Fits.Row row(Stock.LengthSample composition) {
    MalePopulation.Shells predicted = new Predictions(population).composition(composition);
    return new Fits.Row(
        composition.year(),
        composition.sampleSize(),
        composition.sampleSize() * weight(composition.sampling().weightName()),
        composition.proportions(),
        DoubleStream.concat(
                DoubleStream.of(predicted.fresh().values()),
                DoubleStream.of(predicted.old().values()))
            .toArray());
  }

  private List<Fits.Curve> curves() {
    LifeHistory biology = population.biology;
    Stock stock = population.stock;
    GearCurves gear = population.gear(stock.lastYear());
    Vector sizes = Vector.of(stock.classes().midpoints());
    Vector molted = Vector.generate(Stock.CLASSES, i -> biology.growth().row(i).dot(sizes));
    List<Fits.Curve> curves = new ArrayList<>();
    curves.add(curve("selectivity", "trawl", gear.trawl()));
    curves.add(curve("selectivity", "summer", gear.summer()));
    curves.add(curve("selectivity", "winter", gear.winter()));
    ModelOptions options = population.options;
    boolean changes = options.isLate(stock.lastYear()) && !options.isLate(stock.firstYear());
    for (int year :
        changes
            ? List.of(stock.firstYear(), options.retentionChange())
            : List.of(stock.firstYear())) {
      curves.add(
          curve("retention", "summer from " + year, population.gear(year).summerRetention()));
      curves.add(
          curve("retention", "winter from " + year, population.gear(year).winterRetention()));
    }
    curves.add(curve("molting", "males", biology.molting()));
    curves.add(curve("increment", "males", molted.minus(sizes)));
    curves.add(curve("natural mortality", "males", biology.mortality()));
    curves.addAll(new PopulationCurves(population).all());
    return List.copyOf(curves);
  }

  private Fits.Curve curve(String kind, String name, Vector values) {
    return new Fits.Curve(kind, name, population.stock.classes().midpoints(), values.values());
  }

  private double weight(String name) {
    return weights.getOrDefault(name, 1.0);
  }
}
