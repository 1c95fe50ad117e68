package org.chela.steps.fit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chela.fit.Fit;
import org.chela.model.Parameter;
import org.chela.model.RecordedModel;
import org.chela.results.summary.Solution;

/** Sets out the optima between which an author must choose. */
public final class Solutions {
  /** How many of the parameters that differ are named. */
  private static final int MOST_PARAMETERS = 5;

  /** A parameter with no standard error is measured in this share of its range instead. */
  private static final double SHARE_OF_RANGE = 0.1;

  private Solutions() {}

  /** The first fit, and each of the best and the lowest optimum that is another. */
  static List<Solution> ofJitter(KnownOptima optima, Adoption rule, Adoption.Decision decision) {
    Candidate first = optima.first();
    List<Candidate> all = Stream.of(first, optima.best(), optima.lowest()).distinct().toList();
    if (all.size() == 1) {
      return List.of();
    }
    List<Integer> differing = differing(optima.model(), all);
    List<Solution> solutions = new ArrayList<>();
    for (Candidate each : all) {
      boolean adopted = each.equals(decision.adopted());
      boolean refused = rule == Adoption.AUTO && !each.isPlausible();
      Adoption adopting =
          each.equals(first)
              ? Adoption.NEVER
              : each.equals(optima.lowest()) ? Adoption.ALWAYS : Adoption.AUTO;
      solutions.add(
          solution(
              optima.model(),
              each,
              each.equals(first) ? Solution.FIRST_FIT : "jitter",
              differing,
              each.equals(first) ? "" : refused ? "it is not plausible" : decision.reason(),
              adopted ? "" : "--adopt " + adopting.word()));
    }
    return solutions;
  }

  /** The adopted optimum and a lower one that the sampler's own search found, if it found one. */
  public static List<Solution> ofSearch(KnownOptima searched, Candidate adopted) {
    Candidate best = searched.best();
    if (!best.fit().improvesOn(adopted.fit())) {
      return List.of();
    }
    RecordedModel model = searched.model();
    List<Integer> differing = differing(model, List.of(adopted, best));
    String origin = adopted.isSameAs(searched.first()) ? Solution.FIRST_FIT : "jitter";
    String reason = "only jitter adopts an optimum; the posterior allows for it already";
    return List.of(
        solution(model, adopted, origin, differing, "", ""),
        solution(model, best, "mode search", differing, reason, "--adopt always"));
  }

  private static Solution solution(
      RecordedModel model,
      Candidate candidate,
      String origin,
      List<Integer> differing,
      String reason,
      String toAdopt) {
    Map<String, Double> values = new LinkedHashMap<>();
    differing.forEach(i -> values.put(model.estimated().get(i).name(), candidate.fit().point()[i]));
    return new Solution(
        origin,
        toAdopt.isEmpty(),
        candidate.objective(),
        candidate.ofl(),
        Double.NaN,
        Double.NaN,
        values,
        candidate.warnings(),
        reason,
        toAdopt);
  }

  /** The parameter that differs most in standard errors, and the next that differ by over one. */
  private static List<Integer> differing(RecordedModel model, List<Candidate> all) {
    Fit measured =
        all.stream().map(Candidate::fit).filter(Fit::converged).findFirst().orElseThrow();
    double[] errors = FitStep.localFitter().uncertainty(model, measured.point()).parameterErrors();
    double[] distances = new double[errors.length];
    for (int i = 0; i < distances.length; i++) {
      int index = i;
      var values = all.stream().mapToDouble(each -> each.fit().point()[index]).summaryStatistics();
      Parameter parameter = model.estimated().get(i);
      double scale =
          errors[i] > 0 ? errors[i] : SHARE_OF_RANGE * (parameter.upper() - parameter.lower());
      distances[i] = (values.getMax() - values.getMin()) / scale;
    }
    List<Integer> ranked =
        IntStream.range(0, distances.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -distances[i]))
            .toList();
    return ranked.stream()
        .filter(i -> i.equals(ranked.get(0)) || distances[i] > 1)
        .limit(MOST_PARAMETERS)
        .toList();
  }
}
