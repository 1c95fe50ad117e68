package org.chela.gmacs.monitoring;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chela.gmacs.forecast.GmacsForecast;
import org.chela.gmacs.spec.Composition;
import org.chela.gmacs.spec.Composition.Part;
import org.chela.gmacs.spec.Composition.Row;
import org.chela.gmacs.spec.Dimensions;
import org.chela.gmacs.spec.Observations;
import org.chela.gmacs.spec.Observations.CatchRow;
import org.chela.gmacs.spec.Observations.CatchSeries;
import org.chela.gmacs.spec.Observations.IndexRow;
import org.chela.gmacs.spec.Observations.OgiveRow;
import org.chela.gmacs.spec.Observations.Ogives;
import org.chela.gmacs.spec.Observations.Sample;
import org.chela.gmacs.spec.Specification;
import org.chela.model.Monitoring;

/** The rows of data that one future year after another brings, before their values are drawn. */
public final class SamplingPlan {
  /** A fleet with a lower F is closed. */
  private static final double LEAST_F = 1e-7;

  /** A catch series goes on if it has a catch in one of the fleet's last so many fished years. */
  private static final int RECENT_CATCHES = 2;

  private final Observations data;
  private final double cvMultiplier;

  /** By fleet, the years with a catch. A survey has none. */
  private final List<SortedSet<Integer>> fished = new ArrayList<>();

  private final List<RepeatedSeries<CatchRow>> catches = new ArrayList<>();
  private final List<RepeatedSeries<IndexRow>> indices = new ArrayList<>();
  private final List<RepeatedSeries<Row>> compositions = new ArrayList<>();
  private final List<RepeatedSeries<OgiveRow>> ogives = new ArrayList<>();

  /** By fleet: in how many future years it has worked, and whether it works in this one. */
  private final int[] worked;

  private final boolean[] works;
  private int year;

  public SamplingPlan(Specification spec, double cvMultiplier) {
    Dimensions dimensions = spec.dimensions();
    this.data = spec.observations();
    this.cvMultiplier = cvMultiplier;
    this.year = dimensions.lastYear();
    this.worked = new int[dimensions.fleets()];
    this.works = new boolean[dimensions.fleets()];
    dimensions.fleetNames().forEach(name -> fished.add(new TreeSet<>()));
    List<List<CatchRow>> caught = new ArrayList<>();
    for (CatchSeries series : data.catches()) {
      List<CatchRow> rows =
          series.rows().stream()
              .filter(row -> row.observed() > 0 && dimensions.isFitted(row.sample().year()))
              .toList();
      rows.forEach(row -> fished.get(row.sample().fleet()).add(row.sample().year()));
      caught.add(rows);
    }
    for (int i = 0; i < caught.size(); i++) {
      catches.addAll(
          RepeatedSeries.of("Catch", i, caught.get(i), CatchRow::sample, dimensions, fished));
    }
    for (int i = 0; i < data.indices().size(); i++) {
      List<IndexRow> rows = data.indices().get(i).rows();
      indices.addAll(RepeatedSeries.of("Index", i, rows, IndexRow::sample, dimensions, fished));
    }
    for (int i = 0; i < data.compositions().size(); i++) {
      List<Row> rows =
          data.compositions().get(i).rows().stream().filter(row -> row.sampleSize() > 0).toList();
      compositions.addAll(
          RepeatedSeries.of("Size composition", i, rows, Row::sample, dimensions, fished));
    }
    List<OgiveRow> shares = data.ogives().map(Ogives::rows).orElse(List.of());
    ogives.addAll(
        RepeatedSeries.of("Maturity ogive", 0, shares, OgiveRow::sample, dimensions, fished));
  }

  public List<Monitoring.SeriesSchedule> schedules() {
    return Stream.of(indices, compositions, ogives)
        .<RepeatedSeries<?>>flatMap(List::stream)
        .map(RepeatedSeries::schedule)
        .toList();
  }

  /** The next year's rows, in the model's series. {@code fishing} is every fleet's F. */
  public Observations next(GmacsForecast forecast, double[] fishing) {
    year++;
    for (int fleet = 0; fleet < works.length; fleet++) {
      works[fleet] = fished.get(fleet).isEmpty() || fishing[fleet] > LEAST_F;
      worked[fleet] += works[fleet] ? 1 : 0;
    }
    return new Observations(
        IntStream.range(0, data.catches().size())
            .mapToObj(i -> new CatchSeries(catchRows(i, forecast), 1))
            .toList(),
        data.effortSetsF(),
        IntStream.range(0, data.indices().size())
            .mapToObj(i -> data.indices().get(i).with(due(indices, i, this::index), 1))
            .toList(),
        IntStream.range(0, data.compositions().size()).mapToObj(this::composition).toList(),
        data.growth(),
        data.ogives().map(own -> new Ogives(own.edges(), due(ogives, 0, this::ogive), 1)));
  }

  /** One row for each kind of catch, in each season in which a projection has the fleet fish. */
  private List<CatchRow> catchRows(int series, GmacsForecast forecast) {
    Map<List<Object>, CatchRow> rows = new LinkedHashMap<>();
    for (RepeatedSeries<CatchRow> each : catches) {
      int fleet = each.fleet();
      if (each.series() != series || !works[fleet] || each.schedule().elapsed() >= RECENT_CATCHES) {
        continue;
      }
      for (int season : forecast.seasons(fleet)) {
        for (CatchRow last : each.rows()) {
          Sample at = new Sample(year, season, fleet, last.sample().sexes());
          double cv = last.cv() * cvMultiplier;
          double dying = forecast.discardMortality(fleet);
          rows.put(
              List.of(at, last.fate()),
              new CatchRow(at, last.fate(), last.inWeight(), 1, 1, cv, 0, false, dying));
        }
      }
    }
    return List.copyOf(rows.values());
  }

  private <R> List<R> due(
      List<RepeatedSeries<R>> all, int series, BiFunction<R, Integer, R> moved) {
    return all.stream()
        .filter(each -> each.series() == series && works[each.fleet()])
        .filter(each -> each.schedule().isDue(worked[each.fleet()]))
        .flatMap(each -> each.rows().stream().map(row -> moved.apply(row, year + each.lead())))
        .toList();
  }

  private IndexRow index(IndexRow last, int when) {
    return new IndexRow(
        moved(last.sample(), when),
        last.maturity(),
        last.inWeight(),
        last.observed(),
        last.cv() * cvMultiplier,
        last.timing(),
        last.extraCvSeries());
  }

  private Composition composition(int series) {
    Composition own = data.compositions().get(series);
    return own.with(due(compositions, series, this::sizes), own.sampleWeight(), 1);
  }

  private Row sizes(Row last, int when) {
    List<Part> parts = new ArrayList<>();
    for (Part part : last.parts()) {
      parts.add(
          new Part(
              moved(part.sample(), when),
              part.fate(),
              part.shell(),
              part.maturity(),
              part.proportions(),
              part.firstBin(),
              part.lastBin()));
    }
    return new Row(parts, sampleSize(last.sampleSize()));
  }

  private OgiveRow ogive(OgiveRow last, int when) {
    return new OgiveRow(
        moved(last.sample(), when),
        last.series(),
        last.bin(),
        sampleSize(last.sampleSize()),
        last.observed());
  }

  private double sampleSize(double last) {
    return last / (cvMultiplier * cvMultiplier);
  }

  private static Sample moved(Sample last, int when) {
    return new Sample(when, last.season(), last.fleet(), last.sexes());
  }
}
