package org.chela.gmacs.population;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.chela.autodiff.Matrix;
import org.chela.autodiff.Scalar;
import org.chela.autodiff.Vector;
import org.chela.gmacs.forms.GrowthMatrices;
import org.chela.gmacs.forms.IndividualGrowth;
import org.chela.gmacs.forms.LogisticProbability;
import org.chela.gmacs.forms.MeanIncrement;
import org.chela.gmacs.forms.VonBertalanffy;
import org.chela.gmacs.spec.Dimensions;
import org.chela.gmacs.spec.Growth;
import org.chela.gmacs.spec.Growth.IncrementDistribution;
import org.chela.gmacs.spec.Growth.Probability;
import org.chela.gmacs.spec.Specification;
import org.chela.gmacs.spec.Varying;
import org.chela.input.InputException;

/** Molting, growth and maturing by sex and year. */
public final class Molting {
  private final Specification spec;
  private final Dimensions dimensions;
  private final Values values;
  private final Memo<Matrix> matrices = new Memo<>();

  Molting(Specification spec, Values values) {
    this.spec = spec;
    this.dimensions = spec.dimensions();
    this.values = values;
  }

  public Molt molt(int sex, int anyYear) {
    AddedYears added = values.added(anyYear);
    int year = added == null ? anyYear : added.molt(anyYear);
    Probability maturing = spec.biology().growth().get(sex).maturing();
    return new Molt(
        probability(growth(sex).molting(), year, true),
        matrix(sex, year),
        probability(maturing, year, false));
  }

  /** The options in force, which for females may be the males'. */
  public Growth growth(int sex) {
    return spec.biology().growth().get(source(sex));
  }

  /** Only for growth that has an increment model. */
  public MeanIncrement increment(int sex, int year) {
    return MeanIncrement.of(growth(sex).increment(), values.of(growth(sex).parameters(), year));
  }

  /** The first year of each growth period. */
  public List<Integer> periodYears(int sex) {
    Map<Object, Integer> years = new LinkedHashMap<>();
    for (int year = dimensions.firstYear(); year <= dimensions.lastOwnYear(); year++) {
      years.putIfAbsent(period(growth(sex), year), year);
    }
    return List.copyOf(years.values());
  }

  /** The growth matrix of a period that tagging data name. */
  public Matrix matrixOfPeriod(int sex, int period) {
    List<Integer> years = periodYears(sex);
    if (period >= years.size()) {
      throw new InputException(
          "growth period of a tag recapture: expected 1 to "
              + years.size()
              + " in the years to "
              + dimensions.lastYear()
              + ", found "
              + (period + 1));
    }
    return matrix(sex, years.get(period));
  }

  private int source(int sex) {
    return spec.biology().femalesGrowAsMales() ? Dimensions.MALE : sex;
  }

  private Object period(Growth growth, int year) {
    return growth.distribution() == IncrementDistribution.TABLE
        ? growth.tables().period(year, dimensions)
        : Varying.period(growth.parameters(), year, dimensions);
  }

  private Matrix matrix(int sex, int year) {
    return matrices.get(() -> build(source(sex), year), source(sex), period(growth(sex), year));
  }

  private Matrix build(int sex, int year) {
    Growth growth = growth(sex);
    return switch (growth.distribution()) {
      case TABLE ->
          Matrix.generate(
              dimensions.classes(), from -> Vector.of(growth.tables().of(year, dimensions)[from]));
      case GAMMA_INCREMENT ->
          new GrowthMatrices(dimensions, sex, increment(sex, year)).gammaIncrement();
      case TRUNCATED_GAMMA_INCREMENT ->
          new GrowthMatrices(dimensions, sex, increment(sex, year)).limitedGammaIncrement(false);
      case POOLED_GAMMA_INCREMENT ->
          new GrowthMatrices(dimensions, sex, increment(sex, year)).limitedGammaIncrement(true);
      case GAMMA_SIZE -> new GrowthMatrices(dimensions, sex, increment(sex, year)).gammaSize();
      case NORMAL_INCREMENT ->
          new GrowthMatrices(dimensions, sex, increment(sex, year)).normalIncrement();
      case VARIABLE_RATE -> individual(sex, year).variableRate();
      case VARIABLE_ASYMPTOTE -> individual(sex, year).variableAsymptote();
      case VARIABLE_RATE_AND_ASYMPTOTE -> individual(sex, year).variableRateAndAsymptote();
    };
  }

  private IndividualGrowth individual(int sex, int year) {
    return new IndividualGrowth(
        dimensions,
        sex,
        VonBertalanffy.of(growth(sex).distribution(), values.of(growth(sex).parameters(), year)));
  }

  /** Molting is {@code falling} with size, and maturing is not. */
  private Vector probability(Probability probability, int year, boolean falling) {
    List<Scalar> rows = values.of(probability.parameters(), year);
    return switch (probability.form()) {
      case TABLE -> Vector.of(probability.tables().of(year, dimensions));
      case CERTAIN -> Vector.repeat(Scalar.ONE, dimensions.classes());
      case BY_CLASS -> Vector.of(rows);
      case LOGISTIC ->
          falling
              ? LogisticProbability.of(rows).falling(dimensions.midpoints())
              : LogisticProbability.of(rows).rising(dimensions.midpoints());
    };
  }
}
