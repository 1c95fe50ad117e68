package org.chela.steps.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.chela.diagnostics.Francis;
import org.chela.diagnostics.Residuals;
import org.chela.fit.Estimate;
import org.chela.model.Fits;
import org.chela.model.Parameter;
import org.chela.model.RecordedModel;
import org.chela.results.Results;
import org.chela.results.datasets.Datasets;
import org.chela.results.datasets.QuantityName;
import org.chela.results.datasets.Rows;

/** The datasets that describe one fit. */
record FitDatasets(RecordedModel model, Estimate estimate, Results results) {
  /** Randomised residuals belong to the fit, which does not depend on the analysis's seed. */
  private static final long RESIDUAL_SEED = 1;

  /** Standard errors that are not given are missing. */
  void write(double[] parameterErrors, Map<String, Double> quantityErrors) {
    double[] values = model.values(estimate.fit().point());
    results.write(Datasets.ESTIMATES, estimates(values, parameterErrors));
    List<Rows.Quantity> quantities = new ArrayList<>();
    for (String name : estimate.quantities().keySet()) {
      QuantityName parts = QuantityName.of(name);
      double error = quantityErrors.getOrDefault(name, Double.NaN);
      quantities.add(
          new Rows.Quantity(name, parts.quantity(), parts.year(), estimate.quantity(name), error));
    }
    results.write(Datasets.QUANTITIES, quantities);
    Fits fits = model.model().fits(values);
    List<Rows.SeriesFit> series = new ArrayList<>();
    fits.indices().forEach(index -> series.addAll(series("index", index)));
    fits.catches().forEach(catches -> series.addAll(series("catch", catches)));
    results.write(Datasets.SERIES_FITS, series);
    results.write(
        Datasets.COMPOSITION_FITS,
        fits.compositions().stream().flatMap(each -> bins(each).stream()).toList());
    results.write(Datasets.SERIES_DIAGNOSTICS, diagnostics(fits));
    List<Rows.CurvePoint> points = new ArrayList<>();
    for (Fits.Curve curve : fits.curves()) {
      for (int i = 0; i < curve.x().length; i++) {
        points.add(new Rows.CurvePoint(curve.kind(), curve.name(), curve.x()[i], curve.y()[i]));
      }
    }
    results.write(Datasets.CURVES, points);
    model
        .model()
        .spatialSurvey()
        .ifPresent(
            survey -> {
              results.write(
                  Datasets.SURVEY_INDEX,
                  survey.index(model, estimate.fit().point(), quantityErrors));
              results.write(Datasets.SURVEY_MAPS, survey.maps(values));
            });
  }

  private List<Rows.Estimate> estimates(double[] values, double[] errors) {
    List<Rows.Estimate> rows = new ArrayList<>();
    int estimated = 0;
    for (Parameter parameter : model.model().parameters()) {
      boolean known = parameter.isEstimated() && estimated < errors.length;
      rows.add(
          new Rows.Estimate(
              parameter.name(),
              parameter.isEstimated(),
              parameter.phase(),
              parameter.start(),
              parameter.lower(),
              parameter.upper(),
              values[rows.size()],
              known ? errors[estimated++] : Double.NaN,
              estimate.fit().onBound().contains(parameter.name()),
              parameter.random() ? "random" : ""));
    }
    return rows;
  }

  private static List<Rows.SeriesFit> series(String kind, Fits.Series series) {
    double[][] residuals = Residuals.of(series).values();
    List<Rows.SeriesFit> rows = new ArrayList<>();
    for (Fits.Point point : series.points()) {
      rows.add(
          new Rows.SeriesFit(
              kind,
              series.name(),
              series.unit(),
              point.year(),
              point.observed(),
              point.predicted(),
              point.logSd(),
              residuals[rows.size()][0]));
    }
    return rows;
  }

  private static List<Rows.CompositionBin> bins(Fits.Composition composition) {
    double[][] pearson = Residuals.pearson(composition).values();
    double[][] oneStepAhead = Residuals.oneStepAhead(composition, RESIDUAL_SEED).values();
    List<Rows.CompositionBin> rows = new ArrayList<>();
    for (int sample = 0; sample < pearson.length; sample++) {
      Fits.Row row = composition.rows().get(sample);
      int bin = 0;
      for (Fits.Part part : composition.parts()) {
        for (double size : part.sizes()) {
          rows.add(
              new Rows.CompositionBin(
                  composition.name(),
                  part.name(),
                  sample + 1,
                  row.year(),
                  size,
                  row.observed()[bin],
                  row.predicted()[bin],
                  row.sampleSize(),
                  row.effectiveSampleSize(),
                  pearson[sample][bin],
                  oneStepAhead[sample][bin]));
          bin++;
        }
      }
    }
    return rows;
  }

  private List<Rows.SeriesDiagnostic> diagnostics(Fits fits) {
    List<Rows.SeriesDiagnostic> rows = new ArrayList<>();
    fits.indices().forEach(series -> rows.add(diagnostic("index", series)));
    fits.catches().forEach(series -> rows.add(diagnostic("catch", series)));
    Map<String, Double> weights = model.model().weights();
    Map<String, Double> francis = Francis.weights(fits);
    for (Fits.Composition composition : fits.compositions()) {
      Residuals residuals = Residuals.pearson(composition);
      rows.add(
          new Rows.SeriesDiagnostic(
              "composition",
              composition.name(),
              residuals.sdnr(),
              residuals.medianAbsolute(),
              weights.getOrDefault(composition.weightName(), Double.NaN),
              francis.getOrDefault(composition.weightName(), Double.NaN)));
    }
    return rows;
  }

  private static Rows.SeriesDiagnostic diagnostic(String kind, Fits.Series series) {
    Residuals residuals = Residuals.of(series);
    return new Rows.SeriesDiagnostic(
        kind, series.name(), residuals.sdnr(), residuals.medianAbsolute(), Double.NaN, Double.NaN);
  }
}
