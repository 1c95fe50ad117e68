package org.chela.steps.retro;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.chela.diagnostics.MohnsRho;
import org.chela.diagnostics.Peel;
import org.chela.diagnostics.Plausibility;
import org.chela.execution.Outcome;
import org.chela.execution.UnitContext;
import org.chela.execution.WorkUnit;
import org.chela.fit.Estimate;
import org.chela.fit.Fit;
import org.chela.model.Model;
import org.chela.model.Quantities;
import org.chela.model.RecordedModel;
import org.chela.results.datasets.RetroRows;
import org.chela.results.summary.RetroSummary.SeriesLeftOut;

/** Repeats the peels with the weight of each series of data set to zero in turn. */
record PeelsWithoutSeries(RetroUnits work, int peels, double rhoOfAllData) {
  /** A peel's two fits, and whether the better is plausible. */
  record JudgedPeel(Peel peel, boolean plausible) {}

  /**
   * One peel, or with no years the full fit, made just as the peels of all data are.
   *
   * @param number the series' place among the model's, from 1
   * @param fitted the point of the full fit to all data
   */
  record PeelingWithout(int number, String series, int years, double[] fitted)
      implements WorkUnit<JudgedPeel> {
    @Override
    public String id() {
      return WorkUnit.numbered("without-" + number, years);
    }

    @Override
    public JudgedPeel run(UnitContext context) {
      Model without = context.model().model().withWeights(Map.of(series, 0.0));
      Peel peel = Peel.fit(context.fitter(), new RecordedModel(without), fitted, years);
      Fit fit = peel.best().fit();
      RecordedModel peeled = new RecordedModel(without.peel(years));
      return new JudgedPeel(
          peel, !fit.converged() || Plausibility.warnings(peeled, fit.point()).isEmpty());
    }
  }

  /** One result for each series, in the model's order. */
  List<SeriesLeftOut> run() {
    List<Map.Entry<String, String>> series =
        List.copyOf(work.context().model().model().dataSeries().entrySet());
    double[] fitted = work.context().adopted().point();
    List<PeelingWithout> units = new ArrayList<>();
    for (int i = 0; i < series.size(); i++) {
      for (int years = 0; years <= peels; years++) {
        units.add(new PeelingWithout(i + 1, series.get(i).getKey(), years, fitted));
      }
    }
    List<Outcome<JudgedPeel>> outcomes =
        work.run("peels without a series", units, JudgedPeel.class);
    List<RetroRows.TermWithout> rows = new ArrayList<>();
    List<SeriesLeftOut> results = new ArrayList<>();
    for (int i = 0; i < series.size(); i++) {
      List<Outcome<JudgedPeel>> own = outcomes.subList(i * (peels + 1), (i + 1) * (peels + 1));
      results.add(summarise(series.get(i).getKey(), series.get(i).getValue(), own, rows));
    }
    work.context().results().write(RetroRows.LEFT_OUT, rows);
    return results;
  }

  /** Adds the series' rows. Without a converged full fit there is no rho. */
  private SeriesLeftOut summarise(
      String series,
      String label,
      List<Outcome<JudgedPeel>> outcomes,
      List<RetroRows.TermWithout> rows) {
    Estimate full = outcomes.get(0).estimate(judged -> judged.peel().best());
    Map<String, Double> reference = full.fit().converged() ? full.quantities() : Map.of();
    MohnsRho rho =
        MohnsRho.of(
            Quantities.BIOMASS,
            reference,
            Outcome.results(outcomes.subList(1, outcomes.size())).stream()
                .map(JudgedPeel::peel)
                .toList());
    for (int years = 0; years <= peels; years++) {
      Outcome<JudgedPeel> outcome = outcomes.get(years);
      Estimate best = outcome.estimate(judged -> judged.peel().best());
      rows.add(
          new RetroRows.TermWithout(
              series,
              label,
              years,
              outcome.status(best),
              outcome.result().map(JudgedPeel::plausible).orElse(true),
              RetroStep.term(rho, years),
              best.quantity(Quantities.OFL)));
    }
    return new SeriesLeftOut(
        series,
        label,
        rho.rho(),
        rho.rho() - rhoOfAllData,
        (int) rho.terms().stream().filter(t -> Double.isFinite(t.relativeDifference())).count(),
        Outcome.results(outcomes).stream().allMatch(JudgedPeel::plausible),
        reference.getOrDefault(Quantities.OFL, Double.NaN));
  }
}
