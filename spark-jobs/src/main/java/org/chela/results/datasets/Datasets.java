package org.chela.results.datasets;

import org.chela.model.SpatialSurvey;
import org.chela.store.Dataset;
import org.chela.store.DatasetFolder;

/** The datasets of a result folder. */
public final class Datasets {
  public static final Dataset<Rows.Estimate> ESTIMATES = tidy("estimates", Rows.Estimate.class);
  public static final Dataset<Rows.Quantity> QUANTITIES = tidy("quantities", Rows.Quantity.class);
  public static final Dataset<Rows.SeriesFit> SERIES_FITS =
      tidy("series_fits", Rows.SeriesFit.class);
  public static final Dataset<Rows.CompositionBin> COMPOSITION_FITS =
      tidy("composition_fits", Rows.CompositionBin.class);
  public static final Dataset<Rows.SeriesDiagnostic> SERIES_DIAGNOSTICS =
      tidy("series_diagnostics", Rows.SeriesDiagnostic.class);
  public static final Dataset<Rows.CurvePoint> CURVES = tidy("curves", Rows.CurvePoint.class);

  public static final Dataset<SpatialSurvey.SurveyTotal> SURVEY_INDEX =
      tidy("survey_index", SpatialSurvey.SurveyTotal.class);
  public static final Dataset<SpatialSurvey.MapPoint> SURVEY_MAPS =
      tidy("survey_maps", SpatialSurvey.MapPoint.class);
  public static final Dataset<Rows.JitterRun> JITTER = tidy("jitter", Rows.JitterRun.class);
  public static final Dataset<Rows.JitterParameter> JITTER_PARAMETERS =
      tidy("jitter_parameters", "run", Rows.JitterParameter.class);
  public static final Dataset<Rows.Optimum> OPTIMA = tidy("optima", Rows.Optimum.class);

  public static final Dataset<Rows.PeelQuantity> RETRO =
      tidy("retro", "peel", Rows.PeelQuantity.class);
  public static final Dataset<Rows.Peel> PEELS = tidy("peels", Rows.Peel.class);

  public static final Dataset<Rows.ProfilePoint> PROFILE = tidy("profile", Rows.ProfilePoint.class);

  public static final Dataset<Rows.Weight> REWEIGHTING = tidy("reweighting", Rows.Weight.class);

  public static final Dataset<Rows.Replicate> SELFTEST =
      tidy("selftest", "replicate", Rows.Replicate.class);
  public static final Dataset<Rows.Recovery> SELFTEST_SUMMARY =
      tidy("selftest_summary", Rows.Recovery.class);

  public static final Dataset<BridgeRows.StepFit> BRIDGE = tidy("bridge", BridgeRows.StepFit.class);
  public static final Dataset<BridgeRows.Difference> BRIDGE_DIFFERENCES =
      tidy("bridge_differences", BridgeRows.Difference.class);
  public static final Dataset<BridgeRows.StepQuantity> BRIDGE_QUANTITIES =
      tidy("bridge_quantities", BridgeRows.StepQuantity.class);

  public static final Dataset<Rows.Marginal> POSTERIOR = tidy("posterior", Rows.Marginal.class);

  public static final Dataset<Rows.ProjectedQuantity> PROJECTION_SUMMARY =
      tidy("projection_summary", Rows.ProjectedQuantity.class);
  public static final Dataset<Rows.ProjectedRisk> PROJECTION_RISKS =
      tidy("projection_risks", Rows.ProjectedRisk.class);

  public static final Dataset<Rows.RecordYear> RECORD = tidy("record", Rows.RecordYear.class);
  public static final Dataset<Rows.EarlierBiomass> EARLIER_BIOMASS =
      tidy("earlier_biomass", Rows.EarlierBiomass.class);

  /** In the root folder of nightly runs. */
  public static final Dataset<Rows.Night> HISTORY = tidy("history", "run", Rows.Night.class);

  /** Wide: the sampler's columns, the parameters and every derived quantity. */
  public static final DatasetFolder DRAWS = new DatasetFolder("draws", "chain");

  /** Wide: the reference points of each draw or bootstrap replicate. */
  public static final DatasetFolder OFL = new DatasetFolder("ofl", "chain");

  /** Every projected year of every path, with a column of catch for each fleet. */
  public static final DatasetFolder PROJECTIONS = new DatasetFolder("projections", "scenario");

  /** Wide: every derived quantity of each draw of a projected .psv file. */
  public static final DatasetFolder PSV_QUANTITIES = new DatasetFolder("psv_quantities", "block");

  private Datasets() {}

  /** A dataset that is one file. */
  private static <R extends Record> Dataset<R> tidy(String name, Class<R> rowType) {
    return tidy(name, "part", rowType);
  }

  private static <R extends Record> Dataset<R> tidy(String name, String prefix, Class<R> rowType) {
    return new Dataset<>(new DatasetFolder(name, prefix), rowType);
  }
}
