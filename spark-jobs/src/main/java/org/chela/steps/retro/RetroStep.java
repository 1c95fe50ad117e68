package org.chela.steps.retro;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chela.diagnostics.Convergence;
import org.chela.diagnostics.MohnsRho;
import org.chela.diagnostics.Peel;
import org.chela.execution.Outcome;
import org.chela.execution.UnitContext;
import org.chela.execution.WorkUnit;
import org.chela.fit.Estimate;
import org.chela.model.Quantities;
import org.chela.results.Results;
import org.chela.results.datasets.Datasets;
import org.chela.results.datasets.QuantityName;
import org.chela.results.datasets.Rows;
import org.chela.results.summary.RetroSummary;
import org.chela.steps.Step;
import org.chela.steps.StepContext;
import org.chela.store.Findings;

/**
 * Retrospective peels and Mohn's rho, with the tests of it that are asked for. A later command may
 * add tests, and keeps those that are stored.
 */
record RetroStep(
    int size, SimulatedPeels simulated, boolean leaveOut, Optional<PeelPosteriors> posteriors)
    implements Step {
  static final String PEEL = "peel";

  /** One peel; {@code fitted} is the full fit's point. */
  record Peeling(int years, double[] fitted) implements WorkUnit<FittedPeel> {
    @Override
    public String id() {
      return WorkUnit.numbered(PEEL, years);
    }

    @Override
    public FittedPeel run(UnitContext context) {
      Peel peel = Peel.fit(context.fitter(), context.model(), fitted, years);
      write(context.results(), years, peel.best());
      return FittedPeel.of(context.model(), peel);
    }
  }

  private static void write(Results results, int peel, Estimate estimate) {
    boolean converged = estimate.fit().converged();
    List<Rows.PeelQuantity> rows = new ArrayList<>();
    for (String name : estimate.quantities().keySet()) {
      QuantityName parts = QuantityName.of(name);
      rows.add(
          new Rows.PeelQuantity(
              peel, converged, name, parts.quantity(), parts.year(), estimate.quantity(name)));
    }
    results.write(Datasets.RETRO, WorkUnit.numbered(PEEL, peel), rows);
  }

  @Override
  public Map<String, String> settings() {
    return Map.of();
  }

  @Override
  public Map<String, String> limits() {
    Map<String, String> limits = new LinkedHashMap<>();
    if (simulated.replicates() > 0) {
      limits.putAll(Step.settings("replicates", simulated.replicates(), "seed", simulated.seed()));
    }
    if (leaveOut) {
      limits.put("leave-out", "true");
    }
    posteriors.ifPresent(
        each ->
            limits.putAll(
                Step.settings(
                    "posterior", true,
                    "warmup", each.warmup(),
                    "draws", each.draws(),
                    "seed", each.seed())));
    return limits;
  }

  @Override
  public Findings run(StepContext context, int count) {
    Estimate full = Estimate.of(context.model(), context.adopted());
    List<Peeling> units =
        IntStream.rangeClosed(1, count).mapToObj(i -> new Peeling(i, full.fit().point())).toList();
    List<Outcome<FittedPeel>> outcomes = context.run(units, FittedPeel.class);
    write(context.results(), 0, full);
    List<Peel> peels = Outcome.results(outcomes).stream().map(FittedPeel::peel).toList();
    MohnsRho biomass = MohnsRho.of(Quantities.BIOMASS, full.quantities(), peels);
    MohnsRho recruits = MohnsRho.of(Quantities.RECRUITS, full.quantities(), peels);
    List<Rows.Peel> rows = new ArrayList<>();
    List<RetroSummary.PeelResult> listed = new ArrayList<>();
    for (Outcome<FittedPeel> outcome : outcomes) {
      int peel = rows.size() + 1;
      Estimate best = outcome.estimate(FittedPeel::best);
      Rows.Peel row =
          new Rows.Peel(
              peel,
              context.model().model().description().lastYear() - peel,
              outcome.status(best),
              best.fit().cause(),
              best.fit().objective(),
              outcome.estimate(FittedPeel::fromStart).fit().objective(),
              best.fit().maxGradient(),
              term(biomass, peel),
              term(recruits, peel),
              best.quantity(Quantities.BMSY),
              best.quantity(Quantities.STATUS),
              best.quantity(Quantities.OFL));
      rows.add(row);
      listed.add(
          new RetroSummary.PeelResult(
              peel,
              row.objective(),
              best.fit().converged(),
              outcome.result().filter(fitted -> fitted.peel().improved()).isPresent(),
              row.biomassTerm(),
              row.ofl(),
              row.cause(),
              outcome.result().map(FittedPeel::warnings).orElse(List.of()),
              outcome.result().map(FittedPeel::notes).orElse(List.of())));
    }
    context.results().write(Datasets.PEELS, rows);
    MohnsRho fromStart = MohnsRho.of(Quantities.BIOMASS, full.quantities(), peels, Peel::fromStart);
    RetroUnits work = new RetroUnits(context);
    Optional<RetroSummary> stored =
        context.earlier().flatMap(old -> old.part(context.kind().table(), RetroSummary.class));
    // The tests wait until all peels have ended, since they must rest on the same ones.
    boolean ended = Outcome.inTime(outcomes);
    boolean without = leaveOut || stored.filter(old -> !old.leftOut().isEmpty()).isPresent();
    RetroSummary summary =
        new RetroSummary(
            biomass.rho(),
            fromStart.rho(),
            recruits.rho(),
            listed,
            new RhoAdjustment(context.model(), full, standardErrors(context)).at(biomass.rho()),
            ended
                ? simulated
                    .keeping(stored.flatMap(RetroSummary::nullDistribution))
                    .run(work, biomass)
                : Optional.empty(),
            ended && without ? new PeelsWithoutSeries(work, count, biomass.rho()).run() : List.of(),
            posteriors
                .or(() -> stored.flatMap(RetroSummary::posterior).map(PeelPosteriors::of))
                .filter(asked -> ended)
                .map(asked -> asked.run(work, peels)));
    boolean mixed =
        summary.posterior().stream()
            .flatMap(posterior -> posterior.peels().stream())
            .allMatch(peel -> peel.verdict().equals(Convergence.Verdict.CONVERGED.word()));
    return context.findings(
        summary, mixed && Outcome.allConverged(outcomes, FittedPeel::best), ended && work.inTime());
  }

  private static Map<String, Double> standardErrors(StepContext context) {
    return context.stored().results().read(Datasets.QUANTITIES).stream()
        .collect(Collectors.toMap(Rows.Quantity::name, Rows.Quantity::standardError));
  }

  /** NaN if the peel has none. */
  static double term(MohnsRho rho, int peel) {
    return rho.terms().stream()
        .filter(term -> term.peel() == peel)
        .mapToDouble(MohnsRho.Term::relativeDifference)
        .findFirst()
        .orElse(Double.NaN);
  }
}
