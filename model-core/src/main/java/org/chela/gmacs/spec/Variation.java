package org.chela.gmacs.spec;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** How a value changes over the years: by blocks, then by covariates, then by deviations. */
public record Variation(List<Block> blocks, Optional<Link> link, Optional<Deviations> deviations) {
  public static final Variation NONE = new Variation(List.of(), Optional.empty(), Optional.empty());

  /** How a term e acts on a value v. */
  public enum Effect {
    REPLACE,
    ADD,
    MULTIPLY,
    /** v*exp(e). */
    SCALE,
    /** ln(1 - e), in place of v. */
    LOG_COMPLEMENT
  }

  public record Block(YearRange years, Declared value, Effect effect) {}

  /** In the given years, the sum of coefficients times covariates. */
  public record Link(Effect effect, List<YearRange> years, List<Covariate> covariates) {}

  /** {@code values} run from the first model year; later years have 0. */
  public record Covariate(Declared coefficient, double[] values) {}

  /**
   * One parameter for each year of each range.
   *
   * @param name the stem of their names
   * @param cumulative whether they add up within a range
   * @param reused whether every range takes the first ones again, as up to 2.20.25
   * @param sd of their penalty; 0 for none
   */
  public record Deviations(
      String name,
      Effect effect,
      List<YearRange> years,
      boolean cumulative,
      boolean reused,
      double sd) {

    /** The parameters' names, range by range. */
    public List<String> names(Dimensions dimensions) {
      List<String> names = new ArrayList<>();
      for (int range = 0; range < years.size(); range++) {
        for (int year = years.get(range).first();
            year <= years.get(range).end(dimensions);
            year++) {
          String dated = Declared.indexed(name, year);
          names.add(names.contains(dated) ? Declared.indexed(dated, "range" + (range + 1)) : dated);
        }
      }
      return names;
    }
  }

  /** Its rows of the control file, in order. */
  public List<Declared> declared() {
    List<Declared> declared = new ArrayList<>();
    blocks.forEach(block -> declared.add(block.value()));
    link.ifPresent(l -> l.covariates().forEach(covariate -> declared.add(covariate.coefficient())));
    return declared;
  }

  /** Years with the same label draw on the same parameters. */
  public String period(int year, Dimensions dimensions) {
    if ((link.isPresent() && covers(link.get().years(), year, dimensions))
        || (deviations.isPresent() && covers(deviations.get().years(), year, dimensions))) {
      return "year " + year;
    }
    String label = "";
    for (Block block : blocks) {
      label = block.years().contains(year, dimensions) ? block.value().name() : label;
    }
    return label;
  }

  public static boolean covers(List<YearRange> ranges, int year, Dimensions dimensions) {
    return ranges.stream().anyMatch(range -> range.contains(year, dimensions));
  }
}
