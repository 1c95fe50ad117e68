package org.chela.nortonsound.spec;

import java.util.List;
import java.util.stream.DoubleStream;

/**
 * The data. Numbers are in thousands.
 *
 * @param catches one for each year, in order
 */
public record Stock(
    Classes classes,
    List<Catch> catches,
    List<Index> indices,
    List<LengthSample> compositions,
    List<Recoveries> tags) {
  public static final int CLASSES = 8;

  /**
   * Length classes of equal width, in mm.
   *
   * @param weights million lb per thousand crab
   * @param mature 1 or 0
   */
  public record Classes(
      int[] lowerSizes, double[] midpoints, double[] weights, double[] legal, double[] mature) {}

  /**
   * One year's removals.
   *
   * @param subsistenceCaught kept or not; NaN where it was not reported
   * @param summerWeight million lb retained
   * @param summerTime the middle of the summer fishery, in years after 1 July
   */
  public record Catch(
      int year,
      double winter,
      double subsistence,
      double subsistenceCaught,
      double summer,
      double summerWeight,
      double summerTime) {}

  /** When a trawl survey ran, in years after 1 July, and the share of the catch taken by then. */
  public record SurveyTiming(double time, double catchTaken) {
    public static final SurveyTiming NONE = new SurveyTiming(0, 0);
  }

  /** A kind of abundance index, with its part of the objective. */
  public enum Measure {
    TRAWL("trawl_abundance"),
    DISCARDS("discard_abundance"),
    CPUE("cpue");

    public final String component;

    Measure(String component) {
      this.component = component;
    }
  }

  /** {@code series} is the trawl survey's name or the CPUE's catchability period. */
  public record Index(
      Measure measure, String series, int year, double value, double cv, SurveyTiming timing) {
    public Index withValue(double replacement) {
      return new Index(measure, series, year, replacement, cv, timing);
    }
  }

  /** {@code proportions} has the new-shell classes and then the old-shell ones, and sums to 1. */
  public record LengthSample(
      CompositionSource sampling,
      String survey,
      int year,
      double sampleSize,
      double[] proportions,
      SurveyTiming timing) {
    public LengthSample withProportions(double[] replacement) {
      return new LengthSample(sampling, survey, year, sampleSize, replacement, timing);
    }
  }

  /** Tagged crab of one release class, counted from 0, by the class in which they came back. */
  public record Recoveries(
      int releaseClass, int yearsAtLiberty, double count, double[] proportions) {
    /** The assessment gives a recovery half the weight of an independent one. */
    public double sampleSize() {
      return 0.5 * count;
    }
  }

  public int firstYear() {
    return catches.get(0).year();
  }

  public int lastYear() {
    return catches.get(catches.size() - 1).year();
  }

  /** The catches, and what is observed when, without the values that are found. */
  public List<Object> design() {
    return List.of(
        catches,
        indices.stream().map(each -> each.withValue(0)).toList(),
        compositions.stream()
            .map(each -> List.of(each.sampling(), each.survey(), each.year(), each.sampleSize()))
            .toList(),
        tags.stream()
            .map(each -> List.of(each.releaseClass(), each.yearsAtLiberty(), each.count()))
            .toList());
  }

  /** Without anything after a year. Tags have no year and stay. */
  public Stock through(int year) {
    return new Stock(
        classes,
        catches.stream().filter(each -> each.year() <= year).toList(),
        indices.stream().filter(each -> each.year() <= year).toList(),
        compositions.stream().filter(each -> each.year() <= year).toList(),
        tags);
  }

  /** Where the number caught is unknown, the mean ratio of the years that have discards. */
  public double subsistenceDiscards(Catch removals) {
    if (!Double.isNaN(removals.subsistenceCaught())) {
      return removals.subsistenceCaught() - removals.subsistence();
    }
    double[] ratios =
        catches.stream()
            .filter(each -> each.subsistence() > 0 && each.subsistenceCaught() > each.subsistence())
            .mapToDouble(each -> each.subsistenceCaught() / each.subsistence() - 1)
            .toArray();
    return ratios.length == 0 ? 0 : removals.subsistence() * sum(ratios) / ratios.length;
  }

  public static double sum(double[] values) {
    return DoubleStream.of(values).reduce(0, Double::sum);
  }

  public static double[] normalised(double[] values) {
    double total = sum(values);
    return DoubleStream.of(values).map(value -> value / total).toArray();
  }
}
