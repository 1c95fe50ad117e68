package org.chela.model;

import java.util.List;
import java.util.Map;

/** The results of a model of survey hauls, which estimates an index and no population. */
public interface SpatialSurvey {

  /**
   * The model's index in each year, and then each survey's design-based estimates.
   *
   * @param recorded the model that gave this survey
   * @param point its estimate
   * @param errors the standard errors of its derived quantities, where they exist
   */
  List<SurveyTotal> index(RecordedModel recorded, double[] point, Map<String, Double> errors);

  /** The predicted density in each cell and year, and the residual of each haul. */
  List<MapPoint> maps(double[] values);

  /**
   * One year's total over the prediction area.
   *
   * @param method "model" or "design"
   * @param survey the survey whose catchability it has
   * @param year the year of the hauls
   * @param hauls how many it rests on
   * @param estimate in the unit of the catch
   * @param cv its coefficient of variation
   * @param lower the lower 95% limit
   * @param upper the upper 95% limit
   * @param uncorrected the model's total without the correction for retransformation bias
   * @param gmacsRow the model's estimate as a row of a GMACS data file; empty for a design's
   */
  record SurveyTotal(
      String method,
      String survey,
      int year,
      int hauls,
      double estimate,
      double cv,
      double lower,
      double upper,
      double uncorrected,
      String gmacsRow) {}

  /**
   * A value at a place.
   *
   * @param kind "density" or "residual"
   * @param year the year of the hauls
   * @param latitude in degrees north
   * @param longitude in degrees east, without a jump at 180
   * @param value catch per unit of area, or a standard normal residual
   */
  record MapPoint(String kind, int year, double latitude, double longitude, double value) {}
}
