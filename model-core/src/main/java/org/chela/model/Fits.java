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

  /** An abundance index or a catch series. */
  public record Series(String name, String unit, List<Point> points) {}

  /** One observation; {@code logSd} is the log-scale standard deviation in the likelihood. */
  public record Point(int year, double observed, double predicted, double logSd) {}

  /**
   * Size compositions, whose rows are the bins of one or more parts side by side.
   *
   * @param weightName the entry of {@link Model#weights()} that multiplies its sample sizes
   * @param robust whether the likelihood takes its variance from the observed proportions
   */
  public record Composition(
      String name, String weightName, boolean robust, List<Part> parts, List<Row> rows) {}

  /** One sex or shell condition in a composition, with the midpoint of each of its bins. */
  public record Part(String name, double[] sizes) {}

  /**
   * One year's proportions, each summing to 1.
   *
   * @param sampleSize as input, without the composition's weight
   * @param effectiveSampleSize as the likelihood uses it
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
   */
  public record Curve(String kind, String name, double[] x, double[] y) {}
}
