package org.chela.gmacs.population;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.chela.autodiff.Expression;
import org.chela.autodiff.Scalar;
import org.chela.gmacs.spec.Declared;
import org.chela.gmacs.spec.Dimensions;
import org.chela.gmacs.spec.Variation;
import org.chela.gmacs.spec.Variation.Block;
import org.chela.gmacs.spec.Variation.Covariate;
import org.chela.gmacs.spec.Variation.Deviations;
import org.chela.gmacs.spec.Variation.Effect;
import org.chela.gmacs.spec.Variation.Link;
import org.chela.gmacs.spec.Varying;
import org.chela.gmacs.spec.YearRange;
import org.chela.model.Parameter;
import org.jspecify.annotations.Nullable;

/** The parameters' values by name, and by year for those that vary. */
public final class Values {
  private final Dimensions dimensions;
  private final Map<String, Scalar> byName;
  private final Optional<AddedYears> added;
  private final Memo<List<Scalar>> deviations = new Memo<>();

  /** {@code added} is present if the model has years after those of its files. */
  public Values(Dimensions dimensions, Map<String, Scalar> byName, Optional<AddedYears> added) {
    this.added = added;
    this.dimensions = dimensions;
    this.byName = byName;
  }

  /** These values for a longer model, with those of the parameters that it adds or changes. */
  public Values extended(Dimensions longer, Map<String, Scalar> more, AddedYears conditions) {
    Map<String, Scalar> all = new HashMap<>(byName);
    all.putAll(more);
    return new Values(longer, all, Optional.of(conditions));
  }

  public Scalar of(String name) {
    return Objects.requireNonNull(byName.get(name), name);
  }

  /** A constant that the files only imply is not among the parameters. */
  public Scalar of(Declared declared) {
    Parameter parameter = declared.parameter();
    return parameter.isEstimated() || byName.containsKey(parameter.name())
        ? of(parameter.name())
        : Scalar.of(parameter.start());
  }

  public List<Scalar> of(List<String> names) {
    return names.stream().map(this::of).toList();
  }

  public List<Scalar> of(Deviations series) {
    return deviations.get(() -> of(series.names(dimensions)), series.name());
  }

  public Scalar of(Varying varying, int year) {
    AddedYears later = added(year);
    int like = later == null ? year : later.yearOf(varying, year);
    return vary(of(varying.base()), varying.variation(), like, scalar -> scalar);
  }

  /** The conditions of a year that was added to the files'; null for any other year. */
  @Nullable AddedYears added(int year) {
    return added.isPresent() && added.get().includes(year) ? added.get() : null;
  }

  List<Scalar> of(List<Varying> set, int year) {
    List<Scalar> values = new ArrayList<>();
    set.forEach(member -> values.add(of(member, year)));
    return values;
  }

  /** Applies blocks, then covariates, then deviations; {@code spread} gives a term its shape. */
  <T extends Expression<T>> T vary(
      T base, Variation variation, int year, Function<Scalar, T> spread) {
    T value = base;
    for (Block block : variation.blocks()) {
      if (block.years().contains(year, dimensions)) {
        value = apply(block.effect(), value, spread.apply(of(block.value())));
      }
    }
    Link link = variation.link().orElse(null);
    if (link != null && Variation.covers(link.years(), year, dimensions)) {
      value = apply(link.effect(), value, spread.apply(environment(link, year)));
    }
    Deviations series = variation.deviations().orElse(null);
    if (series != null && Variation.covers(series.years(), year, dimensions)) {
      value = apply(series.effect(), value, spread.apply(deviation(series, year)));
    }
    return value;
  }

  private static <T extends Expression<T>> T apply(Effect effect, T value, T term) {
    return switch (effect) {
      case REPLACE -> term;
      case ADD -> value.plus(term);
      case MULTIPLY -> value.times(term);
      case SCALE -> value.times(term.exp());
      case LOG_COMPLEMENT -> term.complement().log();
    };
  }

  private Scalar environment(Link link, int year) {
    Scalar sum = Scalar.ZERO;
    int index = year - dimensions.firstYear();
    for (Covariate covariate : link.covariates()) {
      double value = index < covariate.values().length ? covariate.values()[index] : 0;
      sum = sum.plus(of(covariate.coefficient()).times(value));
    }
    return sum;
  }

  private Scalar deviation(Deviations series, int year) {
    List<Scalar> all = of(series);
    Scalar deviation = Scalar.ZERO;
    int offset = 0;
    for (YearRange range : series.years()) {
      if (range.contains(year, dimensions)) {
        int position = offset + year - range.first();
        deviation = Scalar.sum(all.subList(series.cumulative() ? offset : position, position + 1));
      }
      offset += series.reused() ? 0 : Math.max(0, range.end(dimensions) - range.first() + 1);
    }
    return deviation;
  }
}
