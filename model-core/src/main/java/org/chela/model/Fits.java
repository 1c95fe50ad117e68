package org.chela.model;

import java.util.List;

/**
 * A model's predictions beside its observations, at one parameter vector.
 *
 * @param indices the survey and CPUE series
 * @param catches the catch series that the model fits
 * @param compositions the size compositions
 * @param curves schedules by size, and priors
 */
public record Fits(
    List<Series> indices,
    List<Series> catches,
    List<Composition> compositions,
    List<Curve> curves) {

  /**
   * An abundance index or a catch series.
   *
   * @param name as a table or plot labels it
   * @param unit the unit of the observed and predicted values
   * @param points its observations
   */
  public record Series(String name, String unit, List<Point> points) {}

  /**
   * One observation and its prediction.
   *
   * @param year the model year
   * @param observed the value in the data
   * @param predicted the model's value
   * @param logSd the log-scale standard deviation in the likelihood
   */
  public record Point(int year, double observed, double predicted, double logSd) {}

  /**
   * Size compositions, whose rows are the bins of one or more parts side by side.
   *
   * @param name as a table or plot labels it
   * @param weightName the entry of {@link Model#weights()} that multiplies its sample sizes
   * @param robust whether the likelihood takes its variance from the observed proportions
   * @param parts the groups of bins, in their order within a row
   * @param rows one for each sample
   */
  public record Composition(
      String name, String weightName, boolean robust, List<Part> parts, List<Row> rows) {}

  /**
   * One sex or shell condition in a composition.
   *
   * @param name as a plot labels it
   * @param sizes the midpoint of each of its bins
   */
  public record Part(String name, double[] sizes) {}

  /**
   * One year's proportions, each summing to 1.
   *
   * @param year the model year
   * @param sampleSize as input, without the composition's weight
   * @param effectiveSampleSize as the likelihood uses it
   * @param observed the proportions in the data, by bin
   * @param predicted the model's proportions, by bin
   */
  public record Row(
      int year,
      double sampleSize,
      double effectiveSampleSize,
      double[] observed,
      double[] predicted) {}

  /**
   * A line to plot.
   *
   * @param kind "selectivity", "retention", "molting", "maturing", "increment" or "natural
   *     mortality", against size; or "prior", a density against the parameter called {@code name}
   * @param name the fleet, sex or parameter that it belongs to
   * @param x sizes, or values of the parameter
   * @param y the height of the line at each x
   */
  public record Curve(String kind, String name, double[] x, double[] y) {}
}
