package org.chela.surveyindex;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.UniformRandomProvider;
import org.chela.autodiff.Scalar;
import org.chela.fit.Streams;
import org.chela.laplace.LaplaceIntegral;
import org.chela.model.Quantities;
import org.chela.model.RecordedModel;
import org.chela.model.SpatialSurvey;

/** The index with its limits, the design-based estimates, and the maps. */
record IndexResults(SurveyIndexModel model) implements SpatialSurvey {
  /** The normal quantile of 0.975. */
  private static final double Z = 1.959963984540054;

  /** Randomised residuals belong to the fit, which does not depend on the analysis's seed. */
  private static final long RESIDUAL_SEED = 1;

  /** A probability is kept this far from 0 and 1, so a residual is within 7 of 0. */
  private static final double LEAST_TAIL = 1e-12;

  /** The limits are lognormal about the corrected index, with the uncorrected one's error. */
  @Override
  public List<SurveyTotal> index(
      RecordedModel recorded, double[] point, Map<String, Double> errors) {
    SurveyDesign design = model.design();
    double[] uncorrected = recorded.quantities().evaluate(point);
    LaplaceIntegral integral = recorded.integrand().newIntegral();
    double[] corrected =
        integral
            .modeFrom(point)
            .map(mode -> integral.means(mode, recorded.quantities().evaluator()))
            .orElseGet(() -> Arrays.stream(uncorrected).map(unused -> Double.NaN).toArray());
    List<SurveyTotal> totals = new ArrayList<>();
    for (int year : design.years()) {
      int i = totals.size();
      String name = Quantities.indexed(SurveyIndexModel.INDEX, year);
      double logError = errors.getOrDefault(name, Double.NaN) / uncorrected[i];
      double cv = Math.sqrt(StrictMath.expm1(logError * logError));
      totals.add(
          new SurveyTotal(
              "model",
              design.surveys().get(0),
              year,
              design.haulsOf(year).size(),
              corrected[i],
              cv,
              corrected[i] * StrictMath.exp(-Z * logError),
              corrected[i] * StrictMath.exp(Z * logError),
              uncorrected[i],
              corrected[i] > 0 && cv > 0 ? model.settings().gmacsRow(year, corrected[i], cv) : ""));
    }
    List<Haul> inside =
        design.hauls().stream()
            .filter(haul -> design.area().holds().test(haul.position()))
            .toList();
    for (String survey : design.surveys()) {
      for (int year : design.years()) {
        List<Haul> sample =
            inside.stream().filter(h -> h.year() == year && h.survey().equals(survey)).toList();
        if (!sample.isEmpty()) {
          totals.add(designBased(sample));
        }
      }
    }
    return totals;
  }

  /** The mean density times the area, as for a simple random sample. */
  private SurveyTotal designBased(List<Haul> sample) {
    double[] densities = SurveyIndexModel.densities(sample);
    double mean = StatUtils.mean(densities);
    double total = mean * model.design().area().total() / model.settings().squareKilometres();
    double cv =
        sample.size() > 1
            ? Math.sqrt(StatUtils.variance(densities) / sample.size()) / mean
            : Double.NaN;
    double spread = StrictMath.exp(Z * Math.sqrt(StrictMath.log1p(cv * cv)));
    Haul first = sample.get(0);
    return new SurveyTotal(
        "design",
        first.survey(),
        first.year(),
        sample.size(),
        total,
        cv,
        total / spread,
        total * spread,
        Double.NaN,
        "");
  }

  /** Residuals are randomised quantile residuals (Dunn and Smyth 1996), given the fields' mode. */
  @Override
  public List<MapPoint> maps(double[] values) {
    SurveyDesign design = model.design();
    CatchDistribution distribution = model.settings().distribution();
    List<LinearPredictor> predictors = model.predictors(Scalar.each(values));
    List<Scalar> shape = model.shape(Scalar.each(values));
    List<MapPoint> points = new ArrayList<>();
    for (PredictionArea.AreaCell cell : design.area().cells()) {
      Mesh.Interpolation place = design.at(cell.position());
      for (int year : design.years()) {
        Scalar density =
            distribution.mean(predictors.stream().map(each -> each.at(year, place)).toList());
        points.add(point("density", year, cell.position(), density.value()));
      }
    }
    UniformRandomProvider random = Streams.of(RESIDUAL_SEED, "residuals", 0);
    for (Haul haul : design.hauls()) {
      List<Scalar> atHaul = predictors.stream().map(each -> each.at(haul)).toList();
      double below = distribution.cumulative(haul.density(), atHaul, shape);
      double share = haul.caught() > 0 ? below : below * random.nextDouble();
      double kept = Math.max(LEAST_TAIL, Math.min(1 - LEAST_TAIL, share));
      points.add(
          point("residual", haul.year(), haul.position(), Math.sqrt(2) * Erf.erfInv(2 * kept - 1)));
    }
    return points;
  }

  private MapPoint point(String kind, int year, Position position, double value) {
    Position beside = position.beside(model.design().centre());
    return new MapPoint(kind, year, beside.latitude(), beside.longitude(), value);
  }
}
