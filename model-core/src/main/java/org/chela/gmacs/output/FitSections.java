package org.chela.gmacs.output;

import static org.chela.gmacs.output.Reportables.upTo;
import static org.chela.gmacs.output.Reportables.years;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.chela.autodiff.Scalar;
import org.chela.diagnostics.Francis;
import org.chela.gmacs.likelihood.CatchFit;
import org.chela.gmacs.likelihood.CompositionFit;
import org.chela.gmacs.likelihood.IndexFit;
import org.chela.gmacs.population.Population;
import org.chela.gmacs.spec.Composition;
import org.chela.gmacs.spec.Composition.Likelihood;
import org.chela.gmacs.spec.Dimensions;
import org.chela.gmacs.spec.Observations;
import org.chela.gmacs.spec.Observations.CatchRow;
import org.chela.gmacs.spec.Observations.CatchSeries;
import org.chela.gmacs.spec.Observations.Fate;
import org.chela.gmacs.spec.Observations.IndexRow;
import org.chela.gmacs.spec.Observations.IndexSeries;
import org.chela.gmacs.spec.Observations.Sample;
import org.chela.gmacs.spec.Observations.Sexes;
import org.chela.model.Fits;

/** The sections of Gmacsall.out that set predictions beside observations. */
final class FitSections {
  private static final String ANY = "undetermined";
  private static final double LEAST = 1e-8;

  private final Text text;
  private final Population population;
  private final Dimensions dimensions;
  private final Observations data;

  FitSections(Text text, Population population) {
    this.text = text;
    this.population = population;
    this.dimensions = population.spec().dimensions();
    this.data = population.spec().observations();
  }

  /** Later versions show which extra CV each index row takes. */
  void write(boolean showsExtraCvSeries) {
    weights();
    catches();
    indices(showsExtraCvSeries);
    List<CompositionFit> fits =
        data.compositions().stream().map(series -> new CompositionFit(population, series)).toList();
    compositions(fits);
    sampleSizes(fits);
  }

  private void weights() {
    text.rule();
    text.table("BiomassByXM", "Sex Maturity Year", ProcessSections.sizes(dimensions));
    text.line("#", ProcessSections.numbers(dimensions.classes()));
    for (int sex : upTo(dimensions.sexes())) {
      for (int maturity : upTo(dimensions.maturities())) {
        years(dimensions)
            .forEach(
                year ->
                    text.line(
                        Dimensions.sexName(sex),
                        maturity + 1,
                        year,
                        population.weight(sex, maturity, year)));
      }
    }
    text.endTable();
    text.decimals(4);
    text.matrix("maturity", List.of(population.spec().biology().mature()));
  }

  private void catches() {
    text.rule();
    text.table(
        "Catch_fit_summary",
        "Series Year Fleet Season Sex Catch CV Type Units Mult Effort HM Predicted Residual");
    List<Scalar> catchabilities = new ArrayList<>();
    for (CatchSeries series : data.catches()) {
      CatchFit fit = new CatchFit(population, series);
      catchabilities.add(fit.logCatchability());
      double[] residuals = fit.predictions().isEmpty() ? new double[0] : fit.residuals().values();
      for (int i = 0; i < residuals.length; i++) {
        CatchRow row = fit.predictions().get(i).row();
        text.line(
            catchabilities.size(),
            when(row.sample()),
            capitalised(row.sample().sexes()),
            row.stated(),
            row.cv(),
            row.fate() == Fate.TOTAL ? "All" : capitalised(row.fate()),
            row.inWeight() ? "Mass" : "Numbers",
            row.multiplier(),
            row.effort(),
            row.discardMortality(),
            fit.predictions().get(i).value(),
            residuals[i]);
      }
    }
    text.endTable();
    text.vector("log_q_catch", catchabilities);
  }

  /** The "actual" CV is GMACS's, which is not the one in the likelihood. */
  private void indices(boolean showsExtraCvSeries) {
    text.rule();
    text.table(
        "Index_fit_summary",
        showsExtraCvSeries ? "index iq" : "Series",
        "Year Fleet Season Sex Maturity Index base_CV actual_CV Units q Time Predicted");
    for (int i : upTo(data.indices().size())) {
      IndexSeries series = data.indices().get(i);
      for (IndexFit.PredictedIndex p : new IndexFit(population, series).predictions()) {
        IndexRow row = p.row();
        double cv =
            series.precision() == 1
                ? row.cv() + p.extraCv().value()
                : Math.sqrt(
                    StrictMath.expm1(
                        StrictMath.log1p(row.cv() * row.cv())
                            / (series.precision() * series.precision())));
        text.line(
            i + 1,
            showsExtraCvSeries ? row.extraCvSeries() + 1 : List.of(),
            when(row.sample()),
            sex(row.sample()),
            maturity(row.maturity()),
            row.observed(),
            row.cv(),
            cv,
            row.inWeight() ? "biommass" : "numbers",
            p.catchability(),
            row.timing(),
            p.value());
      }
    }
    text.endTable();
    text.matrix("sdnr_MAR_cpue", Collections.nCopies(data.indices().size(), new double[2]));
  }

  private void compositions(List<CompositionFit> fits) {
    text.rule();
    text.table(
        "Size_fit_summary",
        "Original_series Modified_series Year Fleet Season Sex Type Shell Maturity Nsamp DataVec_(obs) DataVec_(pred)");
    for (int i : upTo(fits.size())) {
      for (CompositionFit.PredictedSizes p : fits.get(i).predictions()) {
        Composition.Part part = p.row().parts().get(0);
        String shell = part.shell().isEmpty() ? ANY : part.shell().getAsInt() == 0 ? "new" : "old";
        text.line(
            data.compositions().get(i).frames().get(0).number() + 1,
            i + 1,
            when(part.sample()),
            sex(part.sample()),
            word(part.fate()),
            shell,
            maturity(part.maturity()),
            ANY,
            maturity(part.maturity()),
            p.row().sampleSize(),
            p.observed(),
            p.predicted());
      }
    }
    text.endTable();
  }

  /** GMACS drops the fraction of the weighted sample size in this table alone. */
  private void sampleSizes(List<CompositionFit> fits) {
    text.rule();
    text.table("Sample_size_multipliers", "series row multiplier effective_ss input_ss");
    List<double[]> spreads = new ArrayList<>();
    List<Double> francis = new ArrayList<>();
    for (int i : upTo(fits.size())) {
      Composition series = data.compositions().get(i);
      CompositionFit fit = fits.get(i);
      double multiplier = fit.multiplier().value();
      int row = 0;
      for (CompositionFit.PredictedSizes p : fit.predictions()) {
        int size = (int) (p.row().sampleSize() * series.sampleWeight());
        boolean overdispersed = series.likelihood() == Likelihood.DIRICHLET_MULTINOMIAL;
        double effective =
            overdispersed ? (1 + multiplier * size) / (1 + multiplier) : multiplier * size;
        text.line(i + 1, ++row, overdispersed ? effective / size : multiplier, effective, size);
      }
      spreads.add(spread(series.likelihood(), fit));
      francis.add(francisWeight(fit));
    }
    text.endTable();
    text.line("#Size data: standard deviation and median");
    text.matrix("sdnr_MAR_lf", spreads);
    text.line("#Size data: Francis multipliers");
    text.vector("Francis_weights", francis);
    text.decimals(8);
  }

  /** The standard deviation and the median absolute value of the Pearson residuals. */
  private static double[] spread(Likelihood likelihood, CompositionFit fit) {
    DoubleStream.Builder all = DoubleStream.builder();
    for (CompositionFit.PredictedSizes row : fit.predictions()) {
      double size = fit.effectiveSampleSize(row.row()).value();
      double[] o = row.observed();
      double[] p = row.predicted();
      for (int bin = 0; likelihood != Likelihood.NONE && bin < o.length; bin++) {
        double variance =
            likelihood == Likelihood.ROBUST_NORMAL
                ? (o[bin] + LEAST) * (1 - o[bin] - LEAST) / size
                : p[bin] * (1 - p[bin]) / size + LEAST;
        all.add((o[bin] - p[bin]) / Math.sqrt(variance));
      }
    }
    double[] residuals = all.build().toArray();
    double[] sorted = Arrays.stream(residuals).map(Math::abs).sorted().toArray();
    return sorted.length == 0
        ? new double[2]
        : new double[] {
          Math.sqrt(StatUtils.populationVariance(residuals)), sorted[(sorted.length - 1) / 2]
        };
  }

  /** Here the sizes of a joined row start again after the model's last class, not the part's. */
  private double francisWeight(CompositionFit fit) {
    if (fit.predictions().isEmpty()) {
      return Double.NaN;
    }
    double[] midpoints = dimensions.midpoints();
    double[] sizes =
        IntStream.range(0, fit.predictions().get(0).row().bins())
            .mapToDouble(bin -> midpoints[bin % midpoints.length])
            .toArray();
    List<Fits.Row> rows =
        fit.predictions().stream()
            .map(p -> new Fits.Row(0, p.row().sampleSize(), 0, p.observed(), p.predicted()))
            .toList();
    Fits.Composition series =
        new Fits.Composition("", "", false, List.of(new Fits.Part("", sizes)), rows);
    return Francis.weights(new Fits(List.of(), List.of(), List.of(series), List.of()))
        .getOrDefault("", Double.NaN);
  }

  private List<Object> when(Sample sample) {
    return List.of(sample.year(), dimensions.fleetNames().get(sample.fleet()), sample.season() + 1);
  }

  private static String sex(Sample sample) {
    return sample.sexes() == Sexes.BOTH ? ANY : word(sample.sexes());
  }

  private static String maturity(OptionalInt state) {
    return state.isEmpty() ? ANY : ProcessSections.maturity(state.getAsInt());
  }

  private static String word(Enum<?> option) {
    return option.name().toLowerCase(Locale.ROOT);
  }

  private static String capitalised(Enum<?> option) {
    return option.name().charAt(0) + word(option).substring(1);
  }
}
