package org.chela.gmacs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.chela.gmacs.likelihood.CatchFit;
import org.chela.gmacs.likelihood.CompositionFit;
import org.chela.gmacs.likelihood.IndexFit;
import org.chela.gmacs.likelihood.ObjectiveFunction;
import org.chela.gmacs.population.Population;
import org.chela.gmacs.spec.Composition;
import org.chela.gmacs.spec.Composition.Likelihood;
import org.chela.gmacs.spec.Dimensions;
import org.chela.gmacs.spec.Observations;
import org.chela.gmacs.spec.Observations.CatchRow;
import org.chela.gmacs.spec.Observations.IndexRow;
import org.chela.gmacs.spec.Observations.IndexSeries;
import org.chela.gmacs.spec.Observations.Sample;
import org.chela.gmacs.spec.Observations.Sexes;
import org.chela.model.Fits;
import org.chela.model.Fits.Point;
import org.chela.model.Fits.Series;
import org.chela.model.Quantities;

/** Observed beside predicted values. Each name starts with the series' number in the files. */
final class ObservedAndPredicted {
  private final ObjectiveFunction posterior;
  private final Population population;
  private final Dimensions dimensions;
  private final Observations data;

  /** The posterior's parameters must be constants. */
  ObservedAndPredicted(ObjectiveFunction posterior) {
    this.posterior = posterior;
    this.population = posterior.population();
    this.dimensions = population.spec().dimensions();
    this.data = population.spec().observations();
  }

  Fits fits() {
    List<Fits.Curve> curves = new ArrayList<>(new CurveTables(posterior).curves());
    curves.addAll(RecaptureCurves.of(population));
    curves.addAll(indicesInAllYears());
    return new Fits(indices(), catches(), compositions(), curves);
  }

  private List<Series> indices() {
    Map<List<String>, Series> result = new LinkedHashMap<>();
    for (int i = 0; i < data.indices().size(); i++) {
      for (IndexFit.PredictedIndex p :
          new IndexFit(population, data.indices().get(i)).predictions()) {
        IndexRow row = p.row();
        add(
            result,
            name(i, row),
            unit(row.inWeight()),
            new Point(
                row.sample().year(),
                row.observed(),
                p.value().value(),
                Math.sqrt(p.variance().value())));
      }
    }
    return List.copyOf(result.values());
  }

  /** A year takes the season and timing of the series' nearest observation. */
  private List<Fits.Curve> indicesInAllYears() {
    List<Fits.Curve> curves = new ArrayList<>();
    for (int i = 0; i < data.indices().size(); i++) {
      IndexSeries series = data.indices().get(i);
      Map<String, List<IndexRow>> groups = new LinkedHashMap<>();
      for (IndexRow row : series.rows()) {
        if (dimensions.isObserved(row.sample().year(), row.sample().season())) {
          String name = Quantities.indexed(name(i, row), unit(row.inWeight()));
          groups.computeIfAbsent(name, key -> new ArrayList<>()).add(row);
        }
      }
      groups.forEach((name, rows) -> curves.add(inAllYears(name, series, rows)));
    }
    return curves;
  }

  private Fits.Curve inAllYears(String name, IndexSeries series, List<IndexRow> rows) {
    DoubleStream.Builder years = DoubleStream.builder();
    DoubleStream.Builder predicted = DoubleStream.builder();
    for (int year = dimensions.firstYear(); year <= dimensions.lastYear() + 1; year++) {
      int wanted = year;
      IndexRow nearest =
          Collections.min(
              rows, Comparator.comparingInt(row -> Math.abs(row.sample().year() - wanted)));
      // The year after the last is covered only as far as its observations.
      if (dimensions.isFitted(year) || nearest.sample().year() == year) {
        years.add(year);
        predicted.add(IndexFit.inYear(population, series, nearest, year).value());
      }
    }
    return new Fits.Curve("index", name, years.build().toArray(), predicted.build().toArray());
  }

  private List<Series> catches() {
    Map<List<String>, Series> result = new LinkedHashMap<>();
    for (int i = 0; i < data.catches().size(); i++) {
      for (CatchFit.PredictedCatch p :
          new CatchFit(population, data.catches().get(i)).predictions()) {
        CatchRow row = p.row();
        if (row.observed() > 0) {
          add(
              result,
              name(i, row.sample()) + word(row.fate()) + sex(row.sample()),
              unit(row.inWeight()),
              new Point(
                  row.sample().year(),
                  row.observed(),
                  p.value().value(),
                  Math.sqrt(row.variance())));
        }
      }
    }
    return List.copyOf(result.values());
  }

  /**
   * One series of the files may mix sexes, states or units; each makes a series of its own here.
   */
  private static void add(Map<List<String>, Series> series, String name, String unit, Point point) {
    series
        .computeIfAbsent(List.of(name, unit), key -> new Series(name, unit, new ArrayList<>()))
        .points()
        .add(point);
  }

  private List<Fits.Composition> compositions() {
    List<Fits.Composition> result = new ArrayList<>();
    for (int i = 0; i < data.compositions().size(); i++) {
      Composition composition = data.compositions().get(i);
      CompositionFit fit = new CompositionFit(population, composition);
      List<Fits.Row> rows = new ArrayList<>();
      for (CompositionFit.PredictedSizes p : fit.predictions()) {
        if (p.isEmpty()) {
          continue;
        }
        rows.add(
            new Fits.Row(
                p.row().sample().year(),
                p.row().sampleSize(),
                fit.effectiveSampleSize(p.row()).value(),
                p.observed(),
                p.predicted()));
      }
      if (!rows.isEmpty() && composition.likelihood() != Likelihood.NONE) {
        List<Composition.Part> parts = fit.predictions().get(0).row().parts();
        String name =
            name(i, parts.get(0).sample())
                + word(parts.get(0).fate())
                + (parts.size() == 1 ? " " + partName(parts.get(0)) : "");
        boolean robust = composition.likelihood() == Likelihood.ROBUST_NORMAL;
        result.add(
            new Fits.Composition(
                name,
                LikelihoodWeights.sampleWeightName(i),
                robust,
                parts.stream().map(this::part).toList(),
                rows));
      }
    }
    return result;
  }

  private Fits.Part part(Composition.Part part) {
    return new Fits.Part(
        partName(part), Arrays.copyOf(dimensions.midpoints(), part.proportions().length));
  }

  private String partName(Composition.Part part) {
    String name =
        part.sample().sexes() == Sexes.BOTH ? "both sexes" : word(part.sample().sexes()).strip();
    if (dimensions.maturities() == 2 && part.maturity().isPresent()) {
      return (part.maturity().getAsInt() == Dimensions.MATURE ? "mature " : "immature ") + name;
    }
    return dimensions.shells() == 2 && part.shell().isPresent()
        ? name + (part.shell().getAsInt() == 0 ? ", new shell" : ", old shell")
        : name;
  }

  private String name(int series, IndexRow row) {
    String state =
        row.maturity().isEmpty()
            ? ""
            : row.maturity().getAsInt() == Dimensions.MATURE ? " mature" : " immature";
    return name(series, row.sample()) + state + sex(row.sample());
  }

  private String name(int series, Sample sample) {
    return (series + 1) + " " + dimensions.fleetNames().get(sample.fleet());
  }

  private String sex(Sample sample) {
    return dimensions.sexes() == 1 || sample.sexes() == Sexes.BOTH ? "" : word(sample.sexes());
  }

  private String unit(boolean inWeight) {
    return inWeight ? population.spec().labels().weightUnit() : "numbers";
  }

  private static String word(Enum<?> option) {
    return " " + option.name().toLowerCase(Locale.ROOT);
  }
}
