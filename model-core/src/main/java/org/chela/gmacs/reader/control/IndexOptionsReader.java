package org.chela.gmacs.reader.control;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;
import org.chela.gmacs.reader.data.IndexReader;
import org.chela.gmacs.reader.data.Labelling;
import org.chela.gmacs.reader.dialect.Change;
import org.chela.gmacs.reader.dialect.Dialect;
import org.chela.gmacs.reader.parameters.LongSetReader;
import org.chela.gmacs.reader.parameters.ParameterRow;
import org.chela.gmacs.reader.parameters.ParameterRow.Scale;
import org.chela.gmacs.reader.parameters.PeriodRows;
import org.chela.gmacs.reader.parameters.TimeTables;
import org.chela.gmacs.reader.parameters.VariationRequest;
import org.chela.gmacs.reader.text.Tokens;
import org.chela.gmacs.spec.Declared;
import org.chela.gmacs.spec.Observations.IndexSeries;
import org.chela.gmacs.spec.Observations.Shared;
import org.chela.gmacs.spec.PeriodSection;
import org.chela.gmacs.spec.Quirk;
import org.chela.gmacs.spec.Variation;
import org.chela.gmacs.spec.Varying;

/** The catchability, weights and extra CV of each index series. */
final class IndexOptionsReader {
  private record IndexOptions(OptionalInt mirror, VariationRequest variation) {}

  private final Tokens in;
  private final TimeTables tables;
  private final Dialect dialect;
  private int extraCvRows;

  IndexOptionsReader(LongSetReader sets) {
    this.in = sets.in();
    this.tables = sets.tables();
    this.dialect = sets.dialect();
  }

  List<IndexSeries> read(List<IndexReader.Series> series) {
    int count = series.size();
    double[] precision = new double[count];
    double[] emphasis = new double[count];
    List<IndexOptions> catchability = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      in.section("catchability of index " + (i + 1));
      refuseAnalyticCatchability(in);
      precision[i] = in.positive("lambda");
      emphasis[i] = in.real("emphasis");
      catchability.add(options(i));
    }
    List<Shared> q =
        parameters(
            "q",
            catchability,
            catchability,
            name -> ParameterRow.read(in, dialect, name, Scale.AS_WRITTEN));
    List<IndexOptions> extraCv = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      in.section("extra CV of index " + (i + 1));
      extraCv.add(options(i));
    }
    long own = extraCv.stream().filter(options -> options.mirror().isEmpty()).count();
    // GMACS penalises the extra CV's deviations with the catchability's standard deviation.
    List<Shared> cv =
        parameters("log_extra_cv", extraCv, catchability, name -> extraCvRow(name, own));
    List<IndexSeries> result = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      result.add(
          new IndexSeries(
              series.get(i).rows(),
              series.get(i).retainedOnly(),
              precision[i],
              emphasis[i],
              q.get(i),
              cv.get(i)));
    }
    return result;
  }

  /**
   * Before 2.20: one row for each q and each extra CV, then the extra CV that each series takes.
   */
  static List<IndexSeries> readRows(Tokens in, PeriodRows rows, List<IndexReader.Series> series) {
    int count = series.size();
    List<Declared> catchability = new ArrayList<>();
    double[] precision = new double[count];
    double[] emphasis = new double[count];
    for (int i = 0; i < count; i++) {
      catchability.add(rows.asWritten(ParameterRow.read(in, Declared.indexed("q", i + 1), true)));
      refuseAnalyticCatchability(in);
      precision[i] = in.positive("lambda");
      emphasis[i] = in.real("emphasis");
    }
    List<Declared> extraCv = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      extraCv.add(
          rows.logged(ParameterRow.read(in, Declared.indexed("log_extra_cv", i + 1), true)));
    }
    in.section("extra CVs");
    List<Integer> links = in.integers("link to an extra CV", count, 0, count);
    List<IndexSeries> result = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      boolean none = links.get(i) == 0;
      if (none && links.contains(i + 1)) {
        throw in.error(
            "links", "no link to a series that has no extra CV itself", links.toString());
      }
      Declared row =
          rows.add(PeriodSection.EXTRA_CV, none ? extraCv.get(i).fixed() : extraCv.get(i));
      int source = none ? i : links.get(i) - 1;
      result.add(
          new IndexSeries(
              series.get(i).rows().stream().map(each -> each.withExtraCvOf(source)).toList(),
              series.get(i).retainedOnly(),
              precision[i],
              emphasis[i],
              constant(catchability.get(i)),
              constant(
                  none
                      ? Declared.fixed(
                          Declared.indexed(row.name(), "none"), Double.NEGATIVE_INFINITY)
                      : row)));
    }
    return result;
  }

  private static Shared constant(Declared value) {
    return new Shared(new Varying(value, Variation.NONE), false);
  }

  private static void refuseAnalyticCatchability(Tokens in) {
    if (in.flag("analytic flag")) {
      in.refuse(
          "analytic flag",
          "0 (analytic catchability is not implemented, nor in GMACS since 2.01.L; estimate q)");
    }
  }

  private IndexOptions options(int earlier) {
    OptionalInt mirror =
        Labelling.optional(in.integer("mirror (an earlier index, or 0)", 0, earlier));
    if (mirror.isPresent() && !dialect.has(Change.INDEX_MIRRORS)) {
      throw in.error("mirror", "0 (mirrors before 2.20.07 are not implemented)");
    }
    return new IndexOptions(mirror, VariationRequest.read(in, tables, false));
  }

  private List<Shared> parameters(
      String stem,
      List<IndexOptions> series,
      List<IndexOptions> penalties,
      Function<String, Declared> row) {
    List<Shared> result = new ArrayList<>();
    for (int i = 0; i < series.size(); i++) {
      IndexOptions options = series.get(i);
      if (options.mirror().isPresent()) {
        result.add(new Shared(result.get(options.mirror().getAsInt()).value(), true));
      } else {
        String name = Declared.indexed(stem, i + 1);
        double sd = penalties.get(i).variation().sd();
        result.add(
            new Shared(
                new Varying(row.apply(name), options.variation().readRows(name, row, sd)), false));
      }
    }
    return result;
  }

  /** GMACS gives a uniform prior its bounds only in as many rows as there are unmirrored series. */
  private Declared extraCvRow(String name, long unmirrored) {
    if (!dialect.reproduces(Quirk.EXTRA_CV_PRIOR)) {
      return ParameterRow.read(in, dialect, name, Scale.LOG_WITH_NATURAL_PRIOR);
    }
    boolean bounded = extraCvRows++ < unmirrored;
    return ParameterRow.read(
        in,
        dialect,
        name,
        bounded ? Scale.LOG_WITH_PRIOR_AT_ZERO : Scale.LOG_WITH_STATED_PRIOR_AT_ZERO);
  }
}
