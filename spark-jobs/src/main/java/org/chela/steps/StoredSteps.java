package org.chela.steps;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.chela.fit.Fit;
import org.chela.model.RecordedModel;
import org.chela.results.Results;
import org.chela.store.Json;
import org.chela.store.Ledger;
import org.chela.store.Place;

/** A read-only view of the steps in one model's result folder. */
public final class StoredSteps {
  /** These two steps settle the optimum on which all others build. */
  public static final String FIT = "fit";

  public static final String JITTER = "jitter";

  private final RecordedModel model;
  private final Results results;
  private final Ledger ledger;

  public StoredSteps(RecordedModel model, Results results, Ledger ledger) {
    this.model = model;
    this.results = results;
    this.ledger = ledger;
  }

  public RecordedModel model() {
    return model;
  }

  public Results results() {
    return results;
  }

  public Place checkpoints(String step) {
    return Ledger.checkpoints(results.place(), step);
  }

  /** The results that a step has stored for its units whose ids start so. */
  public <R> Stream<R> unitResults(String step, String idPrefix, Class<R> type) {
    return checkpoints(step).list().stream()
        .filter(name -> name.matches(idPrefix + "-\\d{5,}\\.json"))
        .flatMap(name -> Json.read(checkpoints(step).resolve(name), type).stream());
  }

  public Optional<Ledger.Entry> entry(String step) {
    return ledger.entry(step);
  }

  /** Whether a step was stored by a Chela whose arithmetic has since been corrected. */
  public boolean isCorrected(String step) {
    return ledger.correction(step).isPresent();
  }

  /** A step's own part of the summary, once it has ended. */
  public <T> Optional<T> summary(StepKind kind, Class<T> type) {
    return ledger.findings(kind.name()).flatMap(findings -> findings.part(kind.table(), type));
  }

  /** The fit from the starting values, if one has been made. */
  public Optional<Fit> firstFit() {
    return Json.read(checkpoints(FIT).resolve(FIT + ".json"), Fit.class);
  }

  /** The optima that a jitter settled on, if one has ended and still holds. */
  public Optional<Optima> jittered() {
    return ledger.findings(JITTER).isEmpty() || isCorrected(JITTER)
        ? Optional.empty()
        : Optima.read(checkpoints(JITTER));
  }

  /** The jitter's optima or else the first fit, which must have been made. */
  public Optima optima() {
    return jittered()
        .or(() -> firstFit().map(fit -> new Optima(fit, List.of(fit.point()))))
        .orElseThrow();
  }
}
