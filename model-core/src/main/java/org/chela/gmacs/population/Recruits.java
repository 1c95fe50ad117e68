package org.chela.gmacs.population;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.chela.autodiff.Scalar;
import org.chela.autodiff.Vector;
import org.chela.gmacs.forms.SizeShares;
import org.chela.gmacs.parameters.ParameterTable;
import org.chela.gmacs.spec.Dimensions;
import org.chela.gmacs.spec.Recruitment;
import org.chela.gmacs.spec.Recruitment.Condition;
import org.chela.gmacs.spec.Recruitment.SizeForm;
import org.chela.gmacs.spec.Recruitment.Sizes;
import org.chela.gmacs.spec.Specification;

/** Recruitment by year and sex, and its spread over the size classes. */
public final class Recruits {
  private final Recruitment recruitment;
  private final Dimensions dimensions;
  private final Values values;
  private final List<Integer> years;
  private final List<Scalar> logits;
  private final Scalar logitMean;
  private final List<Vector> sizes = new ArrayList<>();

  /** While the male-share logits are estimated, they are {@code centred} on zero. */
  Recruits(Specification spec, Values values, boolean centred) {
    this.recruitment = spec.recruitment();
    this.dimensions = spec.dimensions();
    this.values = values;
    this.years = ParameterTable.recruitmentYears(spec);
    List<Scalar> raw =
        years.stream().map(year -> values.of(ParameterTable.maleShareName(year))).toList();
    Scalar mean = centred ? Scalar.sum(raw).dividedBy(raw.size()) : Scalar.ZERO;
    this.logitMean = mean;
    this.logits = raw.stream().map(logit -> logit.minus(mean)).toList();
    for (int sex = 0; sex < dimensions.sexes(); sex++) {
      sizes.add(sizeDistribution(sex));
    }
  }

  /** The logits of the male share in the years with deviations. */
  public List<Scalar> logits() {
    return logits;
  }

  /** What centring took from each logit. */
  public Scalar logitMean() {
    return logitMean;
  }

  public Scalar deviation(int year) {
    return years.contains(year) ? values.of(ParameterTable.recruitmentName(year)) : Scalar.ZERO;
  }

  public Scalar logit(int year) {
    return years.contains(year) ? logits.get(years.indexOf(year)) : Scalar.ZERO;
  }

  /** The expected log recruitment of one sex. */
  public Scalar logMean(int year) {
    return recruitment.start().condition() == Condition.UNFISHED
        ? values.of(recruitment.logUnfished())
        : values.of(recruitment.logMean(), year);
  }

  /** The log of recruitment averaged over the sexes. */
  public Scalar logPerSex(int year) {
    return logMean(year).plus(deviation(year));
  }

  public Scalar share(int sex, int year) {
    if (dimensions.sexes() == 1) {
      return Scalar.ONE;
    }
    Scalar male = logit(year).logistic();
    return sex == Dimensions.MALE ? male : male.complement();
  }

  public Scalar number(int sex, int year) {
    return logPerSex(year).exp().times(dimensions.sexes()).times(share(sex, year));
  }

  /** By sex. */
  public List<Scalar> numbers(int year) {
    List<Scalar> numbers = new ArrayList<>();
    for (int sex = 0; sex < dimensions.sexes(); sex++) {
      numbers.add(number(sex, year));
    }
    return numbers;
  }

  /** Sums to 1. */
  public Vector sizes(int sex) {
    return sizes.get(sex);
  }

  private Vector sizeDistribution(int sex) {
    Sizes males = recruitment.sizes().get(Dimensions.MALE);
    Sizes own = recruitment.sizes().get(sex);
    Scalar mean = values.of(males.mean());
    Scalar scale = values.of(males.scale());
    if (sex == Dimensions.FEMALE) {
      mean = mean.times(values.of(own.mean()).exp());
      scale = scale.times(values.of(own.scale()).exp());
    }
    List<Scalar> shares =
        recruitment.sizeForm() == SizeForm.TANNER
            ? tanner(mean, scale, own.classes())
            : SizeShares.gamma(
                    Arrays.copyOf(dimensions.breaks(), own.classes() + 1),
                    mean.dividedBy(scale),
                    scale)
                .elements();
    return SizeShares.placed(shares, 0, dimensions.classes());
  }

  /** u^(mean/scale^2 - 1) * exp(-u/scale), u from the first edge; the last class takes the tail. */
  private List<Scalar> tanner(Scalar mean, Scalar scale, int classes) {
    double[] sizes = dimensions.midpoints();
    Vector u = Vector.of(sizes).minus(sizes[0] - (sizes[1] - sizes[0]) / 2);
    List<Scalar> all =
        u.log()
            .times(mean.dividedBy(scale.squared()).minus(1))
            .minus(u.dividedBy(scale))
            .exp()
            .normalised()
            .elements();
    List<Scalar> shares = new ArrayList<>(all.subList(0, classes - 1));
    shares.add(Scalar.sum(all.subList(classes - 1, all.size())));
    return shares;
  }
}
