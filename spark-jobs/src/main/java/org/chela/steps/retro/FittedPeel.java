package org.chela.steps.retro;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.chela.diagnostics.Peel;
import org.chela.diagnostics.Plausibility;
import org.chela.fit.Estimate;
import org.chela.fit.Fit;
import org.chela.model.RecordedModel;
import org.chela.steps.Recomputation;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Peel} as its checkpoint holds it. Version 0.1.0 stored none of the nullable parts.
 *
 * @param warnings why its estimates may not describe a real stock
 * @param notes how its settings differ from the full model's
 */
record FittedPeel(
    int years,
    int lastYear,
    Estimate fromStart,
    Estimate fromFullFit,
    @Nullable Boolean improved,
    @Nullable List<String> warnings,
    @Nullable List<String> notes) {

  static FittedPeel of(RecordedModel full, Peel peel) {
    RecordedModel peeled = new RecordedModel(full.model().peel(peel.years()));
    List<String> notes = new ArrayList<>(peeled.model().description().doubts());
    notes.removeAll(full.model().description().doubts());
    Fit fit = peel.best().fit();
    List<String> warnings =
        fit.converged() ? Plausibility.warnings(peeled, fit.point()) : List.of();
    return new FittedPeel(
        peel.years(),
        peel.lastYear(),
        peel.fromStart(),
        peel.fromFullFit(),
        peel.improved(),
        warnings,
        notes);
  }

  Peel peel() {
    return improved == null
        ? new Peel(years, lastYear, fromStart, fromFullFit)
        : new Peel(years, lastYear, fromStart, fromFullFit, improved);
  }

  Estimate best() {
    return peel().best();
  }

  /** How this Chela's figures differ at the stored estimates, if they do. */
  Optional<String> correction(RecordedModel full) {
    return Recomputation.difference(
        new RecordedModel(full.model().peel(years)), best(), "peel " + years);
  }
}
