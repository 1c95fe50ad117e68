package org.chela.gmacs.output;

import static org.chela.gmacs.output.Reportables.upTo;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.chela.autodiff.Scalar;
import org.chela.autodiff.Vector;
import org.chela.gmacs.likelihood.CatchFit;
import org.chela.gmacs.likelihood.CompositionFit;
import org.chela.gmacs.likelihood.IncrementFit;
import org.chela.gmacs.likelihood.IndexFit;
import org.chela.gmacs.likelihood.PenaltyCosts;
import org.chela.gmacs.likelihood.RecruitmentFit;
import org.chela.gmacs.likelihood.TaggingFit;
import org.chela.gmacs.population.Molting;
import org.chela.gmacs.population.Population;
import org.chela.gmacs.spec.Composition;
import org.chela.gmacs.spec.GrowthData;
import org.chela.gmacs.spec.Observations;
import org.chela.gmacs.spec.Observations.CatchSeries;
import org.chela.gmacs.spec.Observations.IndexSeries;
import org.chela.gmacs.spec.Observations.Sexes;
import org.chela.gmacs.spec.Penalties.PenaltyKind;
import org.chela.gmacs.spec.Specification;

/** The sections of Gmacsall.out that break the objective down. */
final class ObjectiveSections {
  private static final int PENALTIES = 13;

  /** The costs of one kind of data, by series or by sex, and their weights. */
  private record Costs(List<Scalar> raw, List<Double> emphasis) {
    List<Scalar> net() {
      return upTo(raw.size()).stream()
          .map(i -> emphasis.get(i) == 0 ? Scalar.ZERO : raw.get(i).times(emphasis.get(i)))
          .toList();
    }
  }

  private final Text text;
  private final ReportedEstimate optimum;
  private final boolean showsIncrements;
  private final Specification spec;
  private final Map<String, Scalar> components;
  private final PenaltyCosts penalties;

  /** By the name of their component, in GMACS's order. */
  private final Map<String, Costs> costs = new LinkedHashMap<>();

  ObjectiveSections(Text text, ReportedEstimate optimum, ReportLayout layout) {
    this.showsIncrements = layout.showsIncrements();
    Population population = optimum.population();
    this.text = text;
    this.optimum = optimum;
    this.spec = population.spec();
    this.components = new LinkedHashMap<>(optimum.posterior().objective().components());
    this.penalties = new PenaltyCosts(population, optimum.posterior().phase());
    Observations data = spec.observations();
    add(
        "Catch_data",
        data.catches(),
        series -> new CatchFit(population, series).cost(),
        CatchSeries::emphasis);
    add(
        "Index_data",
        data.indices(),
        series -> new IndexFit(population, series).cost(),
        IndexSeries::emphasis);
    add(
        "Size_data",
        data.compositions(),
        series -> new CompositionFit(population, series).cost(),
        Composition::emphasis);
    RecruitmentFit recruitment = new RecruitmentFit(population);
    Scalar sexRatio =
        optimum.posterior().phase().estimatesMaleShare()
            ? recruitment.maleShareCost()
            : Scalar.ZERO;
    add(
        "Stock_recruitment",
        List.of(recruitment.cost(), Scalar.ZERO, sexRatio),
        cost -> cost,
        cost -> 1.0);
    List<Sexes> sexes = List.of(Sexes.MALE, Sexes.FEMALE).subList(0, spec.dimensions().sexes());
    boolean asTagging = data.growth().use() == GrowthData.IncrementUse.AS_TAGGING;
    add(
        "Tagging_data",
        sexes,
        sex -> asTagging ? incrementCost(sex) : new TaggingFit(population).cost(sex),
        sex -> data.growth().tagEmphasis());
    add("Growth_data", sexes, sex -> asTagging ? Scalar.ZERO : incrementCost(sex), sex -> 1.0);
    if (!showsIncrements) {
      components.keySet().removeAll(List.of("Growth_data", "Positive_growth_penalty"));
    }
  }

  void likelihoods() {
    text.line(
        text.isTyped() ? "#--Likelihoods-by-type" : "#Likelihoods_by_type", "(raw and weighted)");
    text.mark("Likelihoods_by_type: list");
    components.forEach(
        (name, value) ->
            text.line(
                name + ":",
                costs.containsKey(name) ? Scalar.sum(of(name).raw()) : List.of(),
                value));
    text.line("Total:", Scalar.sum(components.values()));
    text.endList();
    text.line("#Likelihoods_by_type_and_fleet");
    text.mark("--Likelihoods_by_type_and_fleet: list");
    list("Catches", of("Catch_data"), of("Catch_data").emphasis());
    list("Index", of("Index_data"), of("Index_data").emphasis());
    list("Size_composition", of("Size_data"), of("Size_data").emphasis());
    text.list("Recruitment_penalities");
    text.line("Penalities    :", of("Stock_recruitment").raw());
    text.endList();
    list("Tagging", of("Tagging_data"), of("Tagging_data").emphasis().subList(0, 1));
    text.list("Growth_likelihood");
    text.line("Raw_likelihood    :", of(showsIncrements ? "Growth_data" : "Tagging_data").raw());
    if (showsIncrements) {
      text.line("posfun:", floorPenalty());
    }
    text.endList();
    text.endList();
    text.list(text.isTyped() ? "Penalties" : "#Penalties");
    for (PenaltyKind kind : PenaltyKind.values()) {
      double weight = spec.penalties().weight(kind);
      boolean dropped = kind == PenaltyKind.MORTALITY_CHANGES;
      if (!dropped || !text.isTyped()) {
        Scalar raw = penalties.of(kind);
        text.line(kind.number() + ".", label(kind) + ":", raw, weight, raw.times(weight));
      }
      if (dropped && !text.isTyped()) {
        text.line("5. Rec_ini:", new double[3]);
      }
    }
    text.line("Maximum gradient:", optimum.maxGradient());
    text.endList();
  }

  void closing() {
    text.rule();
    text.line("#Simple likelihood");
    rawCosts(text.isTyped());
    if (showsIncrements) {
      text.vector("grwthPosFun", floorPenalty());
      if (!spec.observations().growth().increments().isEmpty()) {
        increments();
      }
    }
  }

  /**
   * The costs of the data, the penalties and the priors; each kind of data may be {@code labelled}.
   */
  void rawCosts(boolean labelled) {
    if (!labelled) {
      text.line("nloglike");
    }
    int number = 0;
    for (String name : costs.keySet().stream().filter(components::containsKey).toList()) {
      text.line(labelled ? "nloglike[" + ++number + "]:" : List.of(), of(name).raw());
    }
    double[] raw = new double[PENALTIES];
    for (PenaltyKind kind : PenaltyKind.values()) {
      raw[kind.number() - 1] = penalties.of(kind).value();
    }
    text.vector("nlogPenalty", raw);
    double[] priors =
        optimum.estimated().stream()
            .mapToDouble(ReportedEstimate.ReportedParameter::prior)
            .toArray();
    int derived =
        optimum.flaggedGroups().stream().mapToInt(group -> optimum.values(group).length).sum();
    text.vector("priorDensity", Arrays.copyOf(priors, priors.length + derived));
  }

  /** The weighted costs and penalties, under the names that they have in gmacs.rep. */
  void weightedCosts() {
    text.vector("Catches_like", of("Catch_data").net());
    text.vector("Index_like", of("Index_data").net());
    text.vector("Size_comp_like", of("Size_data").net());
    text.vector("Recruit_pen", of("Stock_recruitment").raw());
    text.vector(showsIncrements ? "Tagging_like" : "Growth_like", of("Tagging_data").raw());
    if (showsIncrements) {
      text.vector("Growth_like", of("Growth_data").raw());
      text.vector("Growth_posfun", floorPenalty());
    }
    ShortReport.PENALTIES.forEach(
        (kind, name) -> text.vector(name, penalties.of(kind).times(spec.penalties().weight(kind))));
  }

  /** Increments that are not fitted have zeros for a prediction and a cost. */
  private void increments() {
    Population population = optimum.population();
    GrowthData data = spec.observations().growth();
    text.rule();
    text.line("## Fits to non-tagging growth data");
    text.table("growth_data", "sex premolt_size obs_postmolt_size prd_postmolt_size nll");
    for (GrowthData.ObservedIncrement record : data.increments()) {
      Molting molting = population.molting();
      text.line(
          record.sex() + 1,
          record.size(),
          record.size() + record.increment(),
          IncrementFit.applies(data, molting.growth(record.sex()).increment())
              ? molting
                  .increment(record.sex(), spec.dimensions().firstYear())
                  .at(Vector.of(record.size()))
                  .plus(record.size())
              : Scalar.ZERO,
          IncrementFit.of(population, List.of(record)).cost());
    }
    text.endTable();
  }

  private <T> void add(
      String name, List<T> series, Function<T, Scalar> cost, Function<T, Double> emphasis) {
    costs.put(
        name,
        new Costs(series.stream().map(cost).toList(), series.stream().map(emphasis).toList()));
  }

  private Costs of(String name) {
    return Objects.requireNonNull(costs.get(name));
  }

  private Scalar incrementCost(Sexes sexes) {
    return IncrementFit.of(
            optimum.population(),
            spec.observations().growth().increments().stream()
                .filter(record -> sexes.includes(record.sex()))
                .toList())
        .cost();
  }

  private Scalar floorPenalty() {
    return IncrementFit.of(optimum.population()).floorPenalty();
  }

  private void list(String title, Costs kind, List<Double> emphasis) {
    text.list(title);
    text.line("Raw_likelihood:", kind.raw());
    text.line("Emphasis      :", emphasis);
    text.line("Net_likelihood:", kind.net());
    text.endList();
  }

  private static String label(PenaltyKind kind) {
    return switch (kind) {
      case F_DEVIATION_MEAN -> "Mean_Fbar=0";
      case MEAN_F -> "Mean_Fdev";
      case MORTALITY_CHANGES -> "Mdevs";
      case RECRUITMENT_SMOOTHNESS -> "Rec_dev";
      case SEX_RATIO -> "Sex_ratio";
      case MOLTING_SMOOTHNESS -> "Molt_prob";
      case SELECTIVITY_SMOOTHNESS -> "Smooth_select";
      case INITIAL_SMOOTHNESS -> "Init_numbers";
      case F_DEVIATION_SIZE -> "Fdevs_(flt)";
      case FEMALE_F_DEVIATION_SIZE -> "Fdovs_(flt)";
      case PARAMETER_DEVIATIONS -> "SelDevs";
    };
  }
}
