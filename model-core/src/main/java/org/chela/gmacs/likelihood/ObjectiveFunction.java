package org.chela.gmacs.likelihood;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.chela.autodiff.Scalar;
import org.chela.gmacs.parameters.ParameterTable;
import org.chela.gmacs.parameters.ParameterTable.ListedParameter;
import org.chela.gmacs.population.Population;
import org.chela.gmacs.spec.Declared;
import org.chela.gmacs.spec.GrowthData;
import org.chela.gmacs.spec.GrowthData.IncrementUse;
import org.chela.gmacs.spec.Observations;
import org.chela.gmacs.spec.Penalties.PenaltyKind;
import org.chela.gmacs.spec.Recruitment.Condition;
import org.chela.gmacs.spec.Recruitment.Start;
import org.chela.model.Objective;

/** GMACS's objective: its weighted components, under the names that Gmacsall.out gives them. */
public record ObjectiveFunction(Population population, EstimationPhase phase) {
  public static final String PRIORS = "Priors";

  /** ADMB's weight on the squared mean of a vector that it centres. */
  private static final double CENTRING_WEIGHT = 10_000;

  private static final double EARLY_CATCHABILITY_PRIOR_WEIGHT = 0.1;

  public Objective objective() {
    Observations data = population.spec().observations();
    GrowthData growth = data.growth();
    IncrementFit increments = IncrementFit.of(population);
    boolean asTagging = growth.use() == IncrementUse.AS_TAGGING;
    RecruitmentFit recruitment = new RecruitmentFit(population);
    Map<String, Scalar> components = new LinkedHashMap<>();
    components.put(
        "Catch_data",
        Scalar.sum(
            data.catches().stream()
                .map(
                    series ->
                        weighted(series.emphasis(), () -> new CatchFit(population, series).cost()))
                .toList()));
    components.put(
        "Index_data",
        Scalar.sum(
            data.indices().stream()
                .map(
                    series ->
                        weighted(series.emphasis(), () -> new IndexFit(population, series).cost()))
                .toList()));
    components.put(
        "Size_data",
        Scalar.sum(
            data.compositions().stream()
                .map(
                    series ->
                        weighted(
                            series.emphasis(), () -> new CompositionFit(population, series).cost()))
                .toList()));
    components.put(
        "Stock_recruitment",
        recruitment
            .cost(phase)
            .plus(phase.estimatesMaleShare() ? recruitment.maleShareCost() : Scalar.ZERO));
    components.put(
        "Tagging_data",
        weighted(
            growth.tagEmphasis(),
            () -> asTagging ? increments.cost() : new TaggingFit(population).cost()));
    components.put("Growth_data", asTagging ? Scalar.ZERO : increments.cost());
    data.ogives()
        .ifPresent(
            ogives ->
                components.put(
                    "Maturity_ogive_data",
                    weighted(ogives.emphasis(), new OgiveFit(population, ogives)::cost)));
    components.put("Penalties", penalties());
    components.put(PRIORS, Scalar.sum(phase.table().entries().stream().map(this::prior).toList()));
    components.put("Initial_size_structure", initialOffsets());
    components.put("Positive_growth_penalty", increments.floorPenalty());
    return new Objective(
        components, population.recruits().logitMean().squared().times(CENTRING_WEIGHT));
  }

  /** One parameter's prior, which counts only while it is estimated. */
  public Scalar prior(ListedParameter entry) {
    String name = entry.parameter().name();
    if (entry.prior().isEmpty() || !phase.active().contains(name)) {
      return Scalar.ZERO;
    }
    boolean eased = !phase.isLast() && entry.label().startsWith(ParameterTable.CATCHABILITY_LABEL);
    return PriorCost.of(
            entry.prior().get(), population.values().of(name), entry.parameter().start())
        .times(eased ? EARLY_CATCHABILITY_PRIOR_WEIGHT : 1);
  }

  private static Scalar weighted(double weight, Supplier<Scalar> cost) {
    return weight == 0 ? Scalar.ZERO : cost.get().times(weight);
  }

  private Scalar penalties() {
    PenaltyCosts costs = new PenaltyCosts(population, phase);
    List<Scalar> terms = new ArrayList<>();
    for (PenaltyKind kind : PenaltyKind.values()) {
      terms.add(weighted(population.spec().penalties().weight(kind), () -> costs.of(kind)));
    }
    return Scalar.sum(terms);
  }

  /** The sum of the squared offsets of the first year's numbers that are being estimated. */
  private Scalar initialOffsets() {
    Start start = population.spec().recruitment().start();
    List<Scalar> offsets = new ArrayList<>();
    for (Declared offset : start.parameters()) {
      if (start.condition() == Condition.SCALED && phase.active().contains(offset.name())) {
        offsets.add(population.values().of(offset));
      }
    }
    return Scalar.sumOfProducts(offsets, offsets);
  }
}
