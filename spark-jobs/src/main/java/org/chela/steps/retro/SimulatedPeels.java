package org.chela.steps.retro;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.chela.diagnostics.MohnsRho;
import org.chela.execution.Outcome;
import org.chela.execution.UnitContext;
import org.chela.execution.WorkUnit;
import org.chela.fit.Streams;
import org.chela.fit.WarmStart;
import org.chela.model.Model;
import org.chela.model.Quantities;
import org.chela.model.RecordedModel;
import org.chela.results.datasets.RetroRows;
import org.chela.results.summary.RetroSummary.NullDistribution;
import org.chela.steps.SortedValues;

/**
 * The null distribution of Mohn's rho, by a parametric bootstrap: data are simulated from the fit,
 * and each set is fitted and peeled (Miller and Legault 2017).
 */
record SimulatedPeels(int replicates, long seed) {
  /**
   * One simulated data set, whose result is its rho, or NaN if a fit did not converge. Each fit
   * starts from the one before.
   *
   * @param peels those that count in the observed rho, the shallowest first
   */
  record SimulatedRetro(int number, long seed, double[] truth, List<Integer> peels)
      implements WorkUnit<Double> {
    @Override
    public String id() {
      int deepest = peels.get(peels.size() - 1);
      return WorkUnit.numbered("replicate-" + Long.toUnsignedString(seed) + "-" + deepest, number);
    }

    @Override
    public Double run(UnitContext context) {
      RecordedModel model = context.model();
      Model simulated =
          model.model().simulate(model.values(truth), Streams.of(seed, "retrospective", number));
      return rho(WarmStart.at(context.fitter(), model, truth), simulated, peels);
    }
  }

  /** Mohn's rho for biomass of a model that is like the one already fitted. */
  static double rho(WarmStart start, Model model, List<Integer> peels) {
    Optional<WarmStart> fit = start.refit(model);
    Map<String, Double> full = fit.map(WarmStart::quantities).orElse(Map.of());
    double sum = 0;
    for (int years : peels) {
      Model peeled = model.peel(years);
      fit = fit.flatMap(before -> before.refit(peeled));
      if (fit.isEmpty()) {
        return Double.NaN;
      }
      String name = Quantities.indexed(Quantities.BIOMASS, peeled.retrospectiveYear());
      double estimate = fit.get().quantities().getOrDefault(name, Double.NaN);
      sum += estimate / full.getOrDefault(name, Double.NaN) - 1;
    }
    return sum / peels.size();
  }

  /** Twice the smaller tail, with the observed rho counted among the simulated. */
  static double pValue(double observed, double[] simulated) {
    long below = DoubleStream.of(simulated).filter(rho -> rho <= observed).count();
    long above = DoubleStream.of(simulated).filter(rho -> rho >= observed).count();
    return simulated.length == 0
        ? Double.NaN
        : Math.min(1, 2.0 * (Math.min(below, above) + 1) / (simulated.length + 1));
  }

  /** These replicates, or the stored ones if those are more or none is asked for. */
  SimulatedPeels keeping(Optional<NullDistribution> stored) {
    return stored
        .filter(old -> replicates == 0 || (old.seed() == seed && old.replicates() > replicates))
        .map(old -> new SimulatedPeels(old.replicates(), old.seed()))
        .orElse(this);
  }

  /** Empty if no replicates are asked for, or the observed rho is not a number. */
  Optional<NullDistribution> run(RetroUnits work, MohnsRho observed) {
    List<Integer> peels =
        observed.terms().stream()
            .filter(term -> Double.isFinite(term.relativeDifference()))
            .map(MohnsRho.Term::peel)
            .toList();
    if (replicates == 0 || peels.isEmpty()) {
      return Optional.empty();
    }
    double[] truth = work.context().adopted().point();
    List<SimulatedRetro> units =
        IntStream.rangeClosed(1, replicates)
            .mapToObj(number -> new SimulatedRetro(number, seed, truth, peels))
            .toList();
    List<RetroRows.SimulatedRho> rows = new ArrayList<>();
    for (Outcome<Double> outcome : work.run("retro replicates", units, Double.class)) {
      double rho = outcome.result().orElse(Double.NaN);
      String ended = Double.isFinite(rho) ? "converged" : "not_converged";
      rows.add(
          new RetroRows.SimulatedRho(
              rows.size() + 1, outcome.status().isEmpty() ? ended : outcome.status(), rho));
    }
    work.context().results().write(RetroRows.NULL, rows);
    SortedValues rhos =
        SortedValues.of(rows.stream().mapToDouble(RetroRows.SimulatedRho::rho).toArray());
    return Optional.of(
        new NullDistribution(
            replicates,
            rhos.sorted().length,
            rhos.quantile(0.025),
            rhos.quantile(0.5),
            rhos.quantile(0.975),
            pValue(observed.rho(), rhos.sorted()),
            seed));
  }
}
