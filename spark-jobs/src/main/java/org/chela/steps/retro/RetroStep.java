package org.chela.steps.retro;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.chela.analysis.Request;
import org.chela.diagnostics.MohnsRho;
import org.chela.diagnostics.Peel;
import org.chela.execution.Outcome;
import org.chela.execution.UnitContext;
import org.chela.execution.WorkUnit;
import org.chela.fit.Estimate;
import org.chela.input.Settings;
import org.chela.model.Description;
import org.chela.model.Quantities;
import org.chela.model.RecordedModel;
import org.chela.results.Results;
import org.chela.results.datasets.Datasets;
import org.chela.results.datasets.QuantityName;
import org.chela.results.datasets.Rows;
import org.chela.results.summary.RetroSummary;
import org.chela.steps.Step;
import org.chela.steps.StepContext;
import org.chela.steps.StepKind;
import org.chela.steps.StoredSteps;
import org.chela.store.DatasetFolder;
import org.chela.store.Findings;

/** Retrospective peels and Mohn's rho. */
public record RetroStep(int size) implements Step {
  private static final String PEEL = "peel";

  public static final StepKind KIND = new RetroKind();

  private static final class RetroKind implements StepKind {
    @Override
    public String name() {
      return "retro";
    }

    @Override
    public void checkKeys(Settings given) {
      given.allowOnly(List.of("peels"));
    }

    @Override
    public List<DatasetFolder> datasets() {
      return List.of(Datasets.RETRO.folder(), Datasets.PEELS.folder());
    }

    @Override
    public String checkpointNames() {
      return "peel-\\d{5,}";
    }

    @Override
    public boolean isUsual() {
      return true;
    }

    @Override
    public void checkApplies(RecordedModel model) {
      StepKind.requireParameters(model);
      var unused = model.model().peel(1);
    }

    @Override
    public Step plan(Request request, RecordedModel model) {
      return of(request.analysis().settings(table()), model);
    }

    @Override
    public Optional<String> correction(StoredSteps stored) {
      return stored
          .unitResults(name(), PEEL, FittedPeel.class)
          .flatMap(peel -> peel.correction(stored.model()).stream())
          .findFirst();
    }
  }

  /** By default ten peels, or a quarter of the years of a short series. */
  private static RetroStep of(Settings settings, RecordedModel model) {
    Description about = model.model().description();
    int span = Math.max(1, about.lastYear() - about.firstYear());
    int usual = Math.max(1, Math.min(10, (span + 1) / 4));
    return new RetroStep(settings.integer("peels", usual, 1, span));
  }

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
    return context.findings(
        new RetroSummary(biomass.rho(), fromStart.rho(), recruits.rho(), listed),
        Outcome.allConverged(outcomes, FittedPeel::best),
        Outcome.inTime(outcomes));
  }

  private static double term(MohnsRho rho, int peel) {
    return rho.terms().stream()
        .filter(term -> term.peel() == peel)
        .mapToDouble(MohnsRho.Term::relativeDifference)
        .findFirst()
        .orElse(Double.NaN);
  }
}
