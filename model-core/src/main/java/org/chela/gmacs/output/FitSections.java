package org.chela.gmacs.output;

import static org.chela.gmacs.output.Reportables.upTo;
import static org.chela.gmacs.output.Reportables.years;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import org.chela.gmacs.likelihood.CatchFit;
import org.chela.gmacs.likelihood.CompositionFit;
import org.chela.gmacs.likelihood.IndexFit;
import org.chela.gmacs.population.Population;
import org.chela.gmacs.spec.Composition;
import org.chela.gmacs.spec.Composition.Likelihood;
import org.chela.gmacs.spec.Dimensions;
import org.chela.gmacs.spec.Observations;
import org.chela.gmacs.spec.Observations.CatchRow;
import org.chela.gmacs.spec.Observations.Fate;
import org.chela.gmacs.spec.Observations.IndexRow;
import org.chela.gmacs.spec.Observations.IndexSeries;
import org.chela.gmacs.spec.Observations.Sample;
import org.chela.gmacs.spec.Observations.Sexes;

/** The sections of Gmacsall.out that set predictions beside observations. */
final class FitSections {
  private static final String ANY = "undetermined";

  private final Text text;
  private final ReportLayout layout;
  private final Population population;
  private final Dimensions dimensions;
  private final Observations data;

  FitSections(Text text, Population population, ReportLayout layout) {
    this.text = text;
    this.layout = layout;
    this.population = population;
    this.dimensions = population.spec().dimensions();
    this.data = population.spec().observations();
  }

  void write() {
    weights();
    maturity();
    catches();
    catchabilities();
    indices();
    if (layout.hasPeriods()) {
      text.line("# CPUE: standard deviation and median");
    }
    indexSpreads();
    List<CompositionFit> fits = compositionFits();
    compositions(fits);
    if (layout.showsSampleSizes()) {
      sampleSizes(fits);
    }
    text.line("#Size data: standard deviation and median");
    compositionSpreads(fits);
    text.line("#Size data: Francis multipliers");
    francisWeights(fits);
    text.decimals(8);
  }

  /** The part that gmacs.rep repeats. */
  void writeVectors() {
    maturity();
    catchabilities();
    indexSpreads();
    List<CompositionFit> fits = compositionFits();
    compositionSpreads(fits);
    francisWeights(fits);
  }

  private List<CompositionFit> compositionFits() {
    return data.compositions().stream()
        .map(series -> new CompositionFit(population, series))
        .toList();
  }

  private void weights() {
    text.rule();
    List<Integer> classes = ProcessSections.numbers(dimensions.classes());
    text.table(
        "BiomassByXM",
        "Sex Maturity Year",
        layout.hasPeriods() ? classes : ProcessSections.sizes(dimensions));
    text.line(layout.hasPeriods() ? List.of(dimensions.midpoints()) : List.of("#", classes));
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
  }

  private void maturity() {
    text.decimals(4);
    text.matrix("maturity", List.of(population.spec().biology().mature()));
  }

  private void catches() {
    text.rule();
    text.namedTable(
        "Catch_fit_summary",
        "Series Year Fleet Season Sex Catch CV Type Units Mult Effort HM Predicted Residual");
    for (int series : upTo(data.catches().size())) {
      CatchFit fit = new CatchFit(population, data.catches().get(series));
      double[] residuals = fit.predictions().isEmpty() ? new double[0] : fit.residuals().values();
      for (int i = 0; i < residuals.length; i++) {
        CatchRow row = fit.predictions().get(i).row();
        text.line(
            series + 1,
            when(row.sample()),
            capitalised(row.sample().sexes()),
            row.stated(),
            row.cv(),
            fate(row.fate()),
            row.inWeight() ? "Mass" : "Numbers",
            row.multiplier(),
            row.effort(),
            row.discardMortality(),
            fit.predictions().get(i).value(),
            residuals[i]);
      }
    }
    text.endTable();
  }

  private void catchabilities() {
    text.vector(
        "log_q_catch",
        data.catches().stream()
            .map(series -> new CatchFit(population, series).logCatchability())
            .toList());
  }

  /** The "actual" CV is GMACS's, which is not the one in the likelihood. */
  private void indices() {
    boolean showsExtraCvSeries = layout.showsExtraCvSeries();
    text.rule();
    text.namedTable(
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
            layout.hasPeriods()
                ? spelt(row.inWeight() ? "biomass" : "numbers")
                : row.inWeight() ? "biommass" : "numbers",
            p.catchability(),
            row.timing(),
            p.value());
      }
    }
    text.endTable();
  }

  /** GMACS leaves these at 0. */
  private void indexSpreads() {
    text.matrix("sdnr_MAR_cpue", Collections.nCopies(data.indices().size(), new double[2]));
  }

  private void compositions(List<CompositionFit> fits) {
    text.rule();
    if (layout.hasPeriods()) {
      text.line("Size_fit_summary");
    }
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
            layout.hasPeriods() ? fate(part.fate()) : word(part.fate()),
            spelt(shell),
            maturity(part.maturity()),
            layout.hasPeriods() ? List.of() : List.of(ANY, maturity(part.maturity())),
            p.row().sampleSize(),
            p.observed(),
            p.predicted());
      }
    }
    // The end mark came with the table that follows it.
    if (layout.showsSampleSizes()) {
      text.endTable();
    }
  }

  /** GMACS drops the fraction of the weighted sample size in this table alone. */
  private void sampleSizes(List<CompositionFit> fits) {
    text.rule();
    text.table("Sample_size_multipliers", "series row multiplier effective_ss input_ss");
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
    }
    text.endTable();
  }

  private void compositionSpreads(List<CompositionFit> fits) {
    text.matrix(
        "sdnr_MAR_lf",
        upTo(fits.size()).stream()
            .map(
                i ->
                    CompositionStatistics.spread(
                        data.compositions().get(i).likelihood(), fits.get(i)))
            .toList());
  }

  private void francisWeights(List<CompositionFit> fits) {
    text.vector(
        "Francis_weights",
        fits.stream()
            .map(fit -> CompositionStatistics.francisWeight(fit, dimensions.midpoints()))
            .toList());
  }

  private List<Object> when(Sample sample) {
    return List.of(sample.year(), dimensions.fleetNames().get(sample.fleet()), sample.season() + 1);
  }

  private String sex(Sample sample) {
    if (layout.hasPeriods()) {
      return capitalised(sample.sexes());
    }
    return sample.sexes() == Sexes.BOTH ? ANY : word(sample.sexes());
  }

  private String maturity(OptionalInt state) {
    return spelt(state.isEmpty() ? ANY : ProcessSections.maturity(state.getAsInt()));
  }

  /** Before 2.20, these words have a capital. */
  private String spelt(String word) {
    if (!layout.hasPeriods()) {
      return word;
    }
    return word.equals(ANY) ? "All" : Character.toUpperCase(word.charAt(0)) + word.substring(1);
  }

  private static String fate(Fate fate) {
    return fate == Fate.TOTAL ? "All" : capitalised(fate);
  }

  private static String word(Enum<?> option) {
    return option.name().toLowerCase(Locale.ROOT);
  }

  private static String capitalised(Enum<?> option) {
    return option.name().charAt(0) + word(option).substring(1);
  }
}
