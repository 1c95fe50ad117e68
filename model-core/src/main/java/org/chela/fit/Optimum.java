package org.chela.fit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.chela.model.Quantities;

/**
 * One local optimum, and the jitter runs that reached it.
 *
 * @param best the run with the lowest objective here, with its estimate as it was here
 * @param runs the numbers of the runs that ended here, in order; empty if all went on to a lower
 *     optimum
 * @param share their share of all runs, including those that did not converge
 * @param landings how many runs reached this optimum in their first fit, before any basin hopping
 */
public record Optimum(Jitter.Run best, List<Integer> runs, double share, int landings) {
  /** Runs whose OFLs differ by more than this share are at different optima. */
  private static final double SAME_OFL = 1e-3;

  private record Visit(Jitter.Run run, Estimate estimate, boolean firstFit) {}

  /** The objective at this optimum. */
  public double objective() {
    return best.estimate().fit().objective();
  }

  /** The OFL at this optimum, or NaN if the model gives none. */
  public double ofl() {
    return best.estimate().quantity(Quantities.OFL);
  }

  /** The distinct optima at which runs converged, best first, whatever the order of the runs. */
  public static List<Optimum> group(List<Jitter.Run> runs) {
    Function<Jitter.Run, Stream<Visit>> visits =
        run ->
            Stream.of(new Visit(run, run.estimate(), false), new Visit(run, run.landing(), true));
    Comparator<Visit> lowest = Comparator.comparing(visit -> visit.estimate.fit().objective());
    List<List<Visit>> groups = new ArrayList<>();
    runs.stream()
        .flatMap(visits)
        .filter(visit -> visit.estimate.fit().converged())
        .sorted(lowest.thenComparing(visit -> visit.run.run()))
        .forEachOrdered(visit -> place(visit, groups));
    return groups.stream().map(group -> of(group, runs.size())).toList();
  }

  private static void place(Visit visit, List<List<Visit>> groups) {
    for (List<Visit> group : groups) {
      if (same(group.get(0).estimate, visit.estimate)) {
        group.add(visit);
        return;
      }
    }
    groups.add(new ArrayList<>(List.of(visit)));
  }

  private static Optimum of(List<Visit> group, int total) {
    Jitter.Run run = group.get(0).run;
    List<Integer> ended =
        group.stream().filter(visit -> !visit.firstFit).map(v -> v.run.run()).sorted().toList();
    return new Optimum(
        new Jitter.Run(run.run(), run.start(), run.landing(), group.get(0).estimate),
        ended,
        (double) ended.size() / total,
        group.size() - ended.size());
  }

  private static boolean same(Estimate best, Estimate other) {
    double ofl = best.quantity(Quantities.OFL);
    boolean apart = Math.abs(other.quantity(Quantities.OFL) - ofl) > SAME_OFL * Math.abs(ofl);
    return !apart && !best.fit().improvesOn(other.fit());
  }
}
