package org.chela.gmacs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.DiscreteSampler;
import org.apache.commons.rng.sampling.distribution.GuideTableDiscreteSampler;
import org.chela.autodiff.Vector;
import org.chela.gmacs.forms.MeanIncrement;
import org.chela.gmacs.likelihood.CatchFit;
import org.chela.gmacs.likelihood.CompositionFit;
import org.chela.gmacs.likelihood.IncrementFit;
import org.chela.gmacs.likelihood.IndexFit;
import org.chela.gmacs.likelihood.OgiveFit;
import org.chela.gmacs.likelihood.TaggingFit;
import org.chela.gmacs.population.Population;
import org.chela.gmacs.spec.Composition;
import org.chela.gmacs.spec.Composition.Part;
import org.chela.gmacs.spec.Composition.Row;
import org.chela.gmacs.spec.GrowthData;
import org.chela.gmacs.spec.GrowthData.IncrementLikelihood;
import org.chela.gmacs.spec.GrowthData.ObservedIncrement;
import org.chela.gmacs.spec.GrowthData.Recapture;
import org.chela.gmacs.spec.Observations;
import org.chela.gmacs.spec.Observations.CatchRow;
import org.chela.gmacs.spec.Observations.CatchSeries;
import org.chela.gmacs.spec.Observations.IndexRow;
import org.chela.gmacs.spec.Observations.IndexSeries;
import org.chela.gmacs.spec.Observations.OgiveRow;
import org.chela.gmacs.spec.Observations.Ogives;

/** Draws new observations about a population's predictions. Emphasis factors play no part. */
final class Simulator {
  private static final NormalDistribution STANDARD_NORMAL = new NormalDistribution(null, 0, 1);

  private final Population population;
  private final UniformRandomProvider random;

  /** Multiplies each index's extra CV. */
  private final double extraCvMultiplier;

  Simulator(Population population, UniformRandomProvider random) {
    this(population, random, 1);
  }

  Simulator(Population population, UniformRandomProvider random, double extraCvMultiplier) {
    this.extraCvMultiplier = extraCvMultiplier;
    this.population = population;
    this.random = random;
  }

  Observations observations() {
    Observations data = population.spec().observations();
    GrowthData growth = data.growth();
    return new Observations(
        data.catches().stream().map(this::catches).toList(),
        data.effortSetsF(),
        data.indices().stream().map(this::index).toList(),
        data.compositions().stream().map(this::composition).toList(),
        growth.with(
            recaptures(growth),
            growth.tagEmphasis(),
            growth.increments().stream().map(record -> increment(growth, record)).toList()),
        data.ogives().map(this::ogives));
  }

  Ogives ogives(Ogives observed) {
    OgiveFit fit = new OgiveFit(population, observed);
    List<OgiveRow> rows = new ArrayList<>();
    for (OgiveRow row : fit.rows()) {
      double share = fit.predict(row).value();
      rows.add(row.observing(multinomial(new double[] {share, 1 - share}, row.sampleSize())[0]));
    }
    return new Ogives(observed.edges(), rows, observed.emphasis());
  }

  /** A row that had no catch observed stays as it is. */
  CatchSeries catches(CatchSeries series) {
    List<CatchRow> rows = new ArrayList<>();
    for (CatchFit.PredictedCatch prediction : new CatchFit(population, series).predictions()) {
      CatchRow row = prediction.row();
      rows.add(
          row.observed() > 0
              ? row.observing(lognormal(prediction.value().value(), row.variance()))
              : row);
    }
    return new CatchSeries(rows, series.emphasis());
  }

  IndexSeries index(IndexSeries series) {
    List<IndexRow> rows = new ArrayList<>();
    for (IndexFit.PredictedIndex prediction : new IndexFit(population, series).predictions()) {
      double extra = prediction.extraCv().value();
      double change = logVariance(extraCvMultiplier * extra) - logVariance(extra);
      double variance = Math.max(0, prediction.variance().value() + change);
      rows.add(prediction.row().observing(lognormal(prediction.value().value(), variance)));
    }
    return series.with(rows, series.emphasis());
  }

  Composition composition(Composition series) {
    CompositionFit fit = new CompositionFit(population, series);
    List<Row> rows = new ArrayList<>();
    for (CompositionFit.PredictedSizes prediction : fit.predictions()) {
      Row row = prediction.row();
      double[] expected = prediction.predicted();
      double sampleSize = row.sampleSize() * series.sampleWeight();
      double size = sampleSize * fit.multiplier().value();
      double[] drawn =
          prediction.isEmpty()
              ? prediction.observed()
              : size == 0
                  ? expected
                  : switch (series.likelihood()) {
                    case DIRICHLET -> dirichlet(expected, size);
                    case DIRICHLET_MULTINOMIAL ->
                        multinomial(dirichlet(expected, size), sampleSize);
                    default -> multinomial(expected, size);
                  };
      List<Part> parts = new ArrayList<>();
      int from = 0;
      for (Part part : row.parts()) {
        parts.add(part.with(Arrays.copyOfRange(drawn, from, from + part.proportions().length)));
        from += part.proportions().length;
      }
      rows.add(new Row(parts, row.sampleSize()));
    }
    return series.with(rows, series.sampleWeight(), series.emphasis());
  }

  private List<Recapture> recaptures(GrowthData growth) {
    TaggingFit fit = new TaggingFit(population);
    List<Recapture> records = new ArrayList<>();
    for (Recapture record : growth.recaptures()) {
      int[] counts = counts(fit.predict(record).values(), record.count());
      for (int size = 0; size < counts.length; size++) {
        if (counts[size] > 0) {
          records.add(record.observing(size, counts[size]));
        }
      }
    }
    return records;
  }

  private ObservedIncrement increment(GrowthData growth, ObservedIncrement record) {
    if (!IncrementFit.applies(growth, population.molting().growth(record.sex()).increment())) {
      return record;
    }
    MeanIncrement model =
        population.molting().increment(record.sex(), population.spec().dimensions().firstYear());
    double mean = model.at(Vector.of(record.size())).values()[0];
    double scale = model.scale().value();
    double drawn =
        growth.likelihood() == IncrementLikelihood.GAMMA
            ? scale * gamma(mean / scale)
            : lognormal(mean, record.cv() * record.cv());
    return new ObservedIncrement(record.sex(), record.size(), drawn, record.cv());
  }

  /** Proportions in a sample of the nearest whole size. */
  private double[] multinomial(double[] chances, double size) {
    int draws = (int) Math.max(1, Math.round(size));
    return Arrays.stream(counts(chances, draws))
        .mapToDouble(count -> (double) count / draws)
        .toArray();
  }

  private int[] counts(double[] chances, int draws) {
    DiscreteSampler sampler =
        GuideTableDiscreteSampler.of(
            random, Arrays.stream(chances).map(chance -> Math.max(chance, 0)).toArray());
    int[] counts = new int[chances.length];
    for (int draw = 0; draw < draws; draw++) {
      counts[sampler.sample()]++;
    }
    return counts;
  }

  private double[] dirichlet(double[] mean, double concentration) {
    double[] drawn = Arrays.stream(mean).map(share -> gamma(share * concentration)).toArray();
    double total = Arrays.stream(drawn).sum();
    return Arrays.stream(drawn).map(value -> value / total).toArray();
  }

  /** By inversion at shape + 1, then scaled down, which keeps small shapes accurate. */
  private double gamma(double shape) {
    double larger =
        new GammaDistribution(null, Math.max(shape, 0) + 1, 1)
            .inverseCumulativeProbability(uniform());
    return shape > 0 ? larger * StrictMath.pow(uniform(), 1 / shape) : 0;
  }

  private static double logVariance(double cv) {
    return StrictMath.log1p(cv * cv);
  }

  private double lognormal(double median, double variance) {
    return median
        * StrictMath.exp(
            Math.sqrt(variance) * STANDARD_NORMAL.inverseCumulativeProbability(uniform()));
  }

  private double uniform() {
    return Math.max(random.nextDouble(), 0x1p-53);
  }
}
