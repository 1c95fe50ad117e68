package org.chela.gmacs;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;
import org.chela.gmacs.spec.Composition;
import org.chela.gmacs.spec.GrowthData;
import org.chela.gmacs.spec.Observations;
import org.chela.gmacs.spec.Observations.CatchSeries;
import org.chela.gmacs.spec.Observations.IndexSeries;
import org.chela.gmacs.spec.Observations.Ogives;
import org.chela.gmacs.spec.Specification;
import org.chela.input.InputException;
import org.chela.input.Spelling;
import org.chela.model.Quantities;

/** The likelihood weights by name; series are numbered as in the input files. */
final class LikelihoodWeights {
  private LikelihoodWeights() {}

  static String sampleWeightName(int aggregate) {
    return Quantities.indexed("sample_size", aggregate + 1);
  }

  static Map<String, Double> of(Observations data) {
    Map<String, Double> weights = new LinkedHashMap<>();
    rebuild(
        data,
        (name, weight) -> {
          weights.put(name, weight);
          return weight;
        });
    return weights;
  }

  /** The labels of the series that are fitted, by weight. Catches fix F, so none is among them. */
  static Map<String, String> series(Specification spec) {
    Observations data = spec.observations();
    List<String> fleets = spec.dimensions().fleetNames();
    Map<String, String> labels = new LinkedHashMap<>();
    for (int i = 0; i < data.indices().size(); i++) {
      List<Observations.IndexRow> rows = data.indices().get(i).rows();
      if (!rows.isEmpty()) {
        String fleet = fleets.get(rows.get(0).sample().fleet());
        labels.put(Quantities.indexed("index", i + 1), "index " + (i + 1) + ", " + fleet);
      }
    }
    for (int i = 0; i < data.compositions().size(); i++) {
      Composition series = data.compositions().get(i);
      if (!series.rows().isEmpty()
          && series.sampleWeight() > 0
          && series.likelihood() != Composition.Likelihood.NONE) {
        String fleet = fleets.get(series.rows().get(0).sample().fleet());
        labels.put(
            Quantities.indexed("composition", i + 1), "composition " + (i + 1) + ", " + fleet);
      }
    }
    if (!data.growth().recaptures().isEmpty()) {
      labels.put("tagging", "tag recaptures");
    }
    data.ogives().ifPresent(ogives -> labels.put("maturity_ogives", "maturity ogives"));
    Map<String, Double> weights = of(data);
    labels.keySet().removeIf(name -> weights.getOrDefault(name, 0.0) == 0);
    return labels;
  }

  static Observations replace(Observations data, Map<String, Double> weights) {
    Map<String, Double> known = of(data);
    weights.forEach(
        (name, weight) -> {
          if (!known.containsKey(name)) {
            throw new InputException(
                "unknown weight " + name + Spelling.suggestion(name, known.keySet()));
          }
          if (!(weight >= 0) || weight.isInfinite()) {
            throw new InputException(name + ": expected a weight of 0 or more, found " + weight);
          }
        });
    return rebuild(data, weights::getOrDefault);
  }

  private static Observations rebuild(
      Observations data, ToDoubleBiFunction<String, Double> weight) {
    List<CatchSeries> catches = new ArrayList<>();
    for (CatchSeries series : data.catches()) {
      catches.add(
          new CatchSeries(
              series.rows(),
              weight.applyAsDouble(
                  Quantities.indexed("catch", catches.size() + 1), series.emphasis())));
    }
    List<IndexSeries> indices = new ArrayList<>();
    for (IndexSeries series : data.indices()) {
      indices.add(
          series.with(
              series.rows(),
              weight.applyAsDouble(
                  Quantities.indexed("index", indices.size() + 1), series.emphasis())));
    }
    List<Composition> compositions = new ArrayList<>();
    for (Composition series : data.compositions()) {
      int number = compositions.size();
      compositions.add(
          series.frames().isEmpty()
              ? series
              : series.with(
                  series.rows(),
                  weight.applyAsDouble(sampleWeightName(number), series.sampleWeight()),
                  weight.applyAsDouble(
                      Quantities.indexed("composition", number + 1), series.emphasis())));
    }
    GrowthData growth = data.growth();
    return new Observations(
        catches,
        data.effortSetsF(),
        indices,
        compositions,
        growth.with(
            growth.recaptures(),
            weight.applyAsDouble("tagging", growth.tagEmphasis()),
            growth.increments()),
        data.ogives()
            .map(
                ogives ->
                    new Ogives(
                        ogives.edges(),
                        ogives.rows(),
                        weight.applyAsDouble("maturity_ogives", ogives.emphasis()))));
  }
}
