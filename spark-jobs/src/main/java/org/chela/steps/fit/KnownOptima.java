package org.chela.steps.fit;

import java.util.ArrayList;
import java.util.List;
import org.chela.fit.Fit;
import org.chela.fit.Optimum;
import org.chela.mcmc.modes.ModeScreen;
import org.chela.model.RecordedModel;
import org.chela.results.summary.JitterSummary;

/**
 * The fit from the starting values, and the distinct optima that a search found.
 *
 * @param found the lowest first
 */
public record KnownOptima(RecordedModel model, Candidate first, List<Candidate> found) {
  public static KnownOptima of(RecordedModel model, Fit first, List<Optimum> found) {
    return new KnownOptima(
        model,
        Candidate.of(model, first),
        found.stream()
            .map(optimum -> Candidate.of(model, optimum.best().estimate().fit()))
            .toList());
  }

  /** The lowest optimum, plausible or not. The first fit wins a tie. */
  Candidate lowest() {
    return found.stream()
        .findFirst()
        .filter(each -> each.fit().improvesOn(first.fit()))
        .orElse(first);
  }

  /** The lowest plausible optimum, or else the first fit, which also wins a tie. */
  public Candidate best() {
    return found.stream()
        .filter(Candidate::isPlausible)
        .findFirst()
        .filter(each -> !first.isPlausible() || each.fit().improvesOn(first.fit()))
        .orElse(first);
  }

  /**
   * The distinct optima that count, the lowest first. Implausible ones count only if the adopted
   * optimum is one of them.
   */
  List<Candidate> counted(Candidate adopted) {
    Candidate leader = adopted.isPlausible() ? best() : lowest();
    List<Candidate> others = new ArrayList<>(found);
    if (first.fit().converged() && found.stream().noneMatch(first::isSameAs)) {
      others.add(first);
    }
    others.removeIf(each -> adopted.isPlausible() && !each.isPlausible());
    others.stream().filter(leader::isSameAs).findFirst().ifPresent(others::remove);
    others.add(0, leader);
    return others;
  }

  /** How many of those that count fit almost as well as the lowest of them, which is included. */
  int competitive(Candidate adopted) {
    List<Candidate> counted = counted(adopted);
    return (int) counted.stream().filter(each -> isClose(each, counted.get(0))).count();
  }

  /**
   * The points from which chains may start, the lowest first: the competitive optima, and any
   * higher one that is broad enough to hold part of the posterior.
   */
  public List<double[]> chainStarts(Candidate adopted) {
    List<Candidate> counted = counted(adopted);
    Candidate leader = counted.get(0);
    List<double[]> toWeigh =
        counted.stream()
            .filter(each -> each.equals(leader) || !isClose(each, leader))
            .map(each -> each.fit().point())
            .toList();
    List<double[]> heavy =
        toWeigh.size() == 1 || !leader.fit().converged()
            ? List.of()
            : ModeScreen.notNegligible(
                model, toWeigh, Runtime.getRuntime().availableProcessors(), () -> {});
    return counted.stream()
        .filter(each -> isClose(each, leader) || heavy.contains(each.fit().point()))
        .map(each -> each.fit().point())
        .toList();
  }

  private static boolean isClose(Candidate one, Candidate leader) {
    return one.equals(leader) || one.objective() < leader.objective() + JitterSummary.COMPETITIVE;
  }
}
