package org.chela.run;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.chela.execution.Assignment;
import org.chela.execution.Progress;
import org.chela.execution.StepTimings;
import org.chela.execution.UnitQueue;
import org.chela.execution.UnitRunner;
import org.chela.results.Results;
import org.chela.results.datasets.Timing;
import org.chela.results.summary.Summary;
import org.chela.steps.Step;
import org.chela.steps.StepContext;
import org.chela.steps.StepKind;
import org.chela.steps.StoredSteps;
import org.chela.steps.fit.FitStep;
import org.chela.store.Findings;
import org.chela.store.Ledger;
import org.chela.store.Place;
import org.jspecify.annotations.Nullable;

/** Runs one model's steps in its locked folder. A step is reused, extended, replaced or begun. */
final class StepRunner {
  /**
   * What the models of one command share.
   *
   * @param prepare makes the runner ready; it may be called often
   * @param fitsOnDriver whether a fit has the driver to itself, or else is a unit like any other
   */
  record Resources(UnitRunner runner, Runnable prepare, Progress progress, boolean fitsOnDriver) {}

  private final Plan plan;
  private final StoredSteps stored;
  private final Ledger ledger;
  private final Resources resources;
  private final Place out;
  private final Replacement replacement;
  private final Queue<Timing> timings = new ConcurrentLinkedQueue<>();

  StepRunner(Plan plan, StoredSteps stored, Ledger ledger, Resources resources) {
    this.plan = plan;
    this.stored = stored;
    this.ledger = ledger;
    this.resources = resources;
    this.out = stored.results().place();
    this.replacement = new Replacement(out);
  }

  /** A checksum of what a step would now build on; empty until there is a fit. */
  static String basis(StepKind kind, StoredSteps stored, Map<String, String> settings) {
    return stored.firstFit().isEmpty() ? "" : kind.basis(stored, settings);
  }

  /** Does what is left to do of a step, if the plan has it. */
  void perform(StepKind kind) {
    Step step = plan.steps().get(kind);
    if (step == null) {
      return;
    }
    Optional<Ledger.Entry> same =
        ledger.entry(kind.name()).filter(entry -> entry.settings().equals(step.settings()));
    Optional<String> reason = same.flatMap(entry -> reasonToRedo(kind, entry));
    reason.ifPresent(why -> note("Redoing " + kind.name() + ": " + why + "."));
    boolean halfCopied =
        ledger.entry(kind.name()).isEmpty()
            && replacement.ledger().findings(kind.name()).isPresent();
    if (halfCopied || (reason.isPresent() && same.get().findings() != null)) {
      replace(kind, step, Math.max(step.size(), same.map(Ledger.Entry::size).orElse(0)));
      return;
    }
    if (reason.isPresent()) {
      ledger.forget(kind.name());
    }
    if (advance(kind, step, step.size(), out, ledger)) {
      writeSummary();
    }
  }

  private Optional<String> reasonToRedo(StepKind kind, Ledger.Entry entry) {
    return ledger
        .correction(kind.name())
        .or(
            () ->
                Optional.of("the results that it built on have changed")
                    .filter(why -> !hasItsBasis(kind, entry)));
  }

  /** A fit builds on nothing: its basis only says at which optimum its datasets were written. */
  private boolean hasItsBasis(StepKind kind, Ledger.Entry entry) {
    return kind.equals(FitStep.KIND) || entry.basis().equals(basis(kind, stored, entry.settings()));
  }

  private void replace(StepKind kind, Step step, int size) {
    synchronized (replacement) {
      if (replacement.ledger().identity().isEmpty()) {
        replacement.ledger().restart(ledger.identity(), List.of());
      }
    }
    advance(kind, step, size, replacement.place(), replacement.ledger());
    Ledger.Entry fresh = replacement.ledger().entry(kind.name()).orElseThrow();
    if (!Objects.requireNonNull(fresh.findings()).complete()) {
      note(
          "The new "
              + kind.name()
              + " is unfinished, so the old one is kept. Repeat the command to go on.");
      return;
    }
    if (ledger.correction(kind.name()).isPresent()) {
      Corrections.passOn(kind, ledger);
    }
    ledger.forget(kind.name());
    writeSummary();
    new OwnedFiles(out).delete(kind);
    replacement.copyOut(kind);
    enter(kind, step, fresh.size(), fresh.findings(), out, ledger);
    replacement.remove(kind);
    writeSummary();
  }

  /**
   * Brings a step in one folder to at least this size. Returns whether there was anything to do.
   */
  private boolean advance(StepKind kind, Step step, int least, Place folder, Ledger record) {
    OwnedFiles files = new OwnedFiles(folder);
    Optional<Ledger.Entry> entry = record.entry(kind.name());
    Optional<Ledger.Entry> kept =
        entry.filter(
            old ->
                old.settings().equals(step.settings())
                    && hasItsBasis(kind, old)
                    && (kind.restoresDatasets() || files.datasetFiles(kind) >= old.files()));
    int size = Math.max(least, kept.map(Ledger.Entry::size).orElse(0));
    if (size > step.size()) {
      note("Keeping the stored " + kind.name() + " at " + size + ", above " + step.size() + ".");
    }
    if (kept.isEmpty()) {
      record.forget(kind.name());
      if (entry.isPresent()) {
        writeSummary();
      }
      files.delete(kind);
      enter(kind, step, 0, null, folder, record);
    } else if (isDone(kept.get(), kind, step, size, files)) {
      return false;
    }
    StepContext context = context(kind, folder, record.findings(kind.name()));
    Findings findings = step.run(context, size);
    timings.addAll(context.queue().timings().finish());
    enter(kind, step, size, findings, folder, record);
    return true;
  }

  private boolean isDone(Ledger.Entry entry, StepKind kind, Step step, int size, OwnedFiles files) {
    return entry.findings() != null
        && entry.findings().complete()
        && entry.size() == size
        && entry.limits().equals(step.limits())
        && entry.basis().equals(basis(kind, stored, step.settings()))
        && entry.files() == files.datasetFiles(kind);
  }

  private void enter(
      StepKind kind,
      Step step,
      int size,
      @Nullable Findings findings,
      Place folder,
      Ledger record) {
    String basis = basis(kind, stored, step.settings());
    int files = new OwnedFiles(folder).datasetFiles(kind);
    record.put(
        kind.name(),
        new Ledger.Entry(step.settings(), step.limits(), size, basis, files, findings));
  }

  private StepContext context(StepKind kind, Place folder, Optional<Findings> earlier) {
    Assignment assignment =
        new Assignment(
            plan.source(), plan.digest(), folder.address(), plan.seed(), plan.unitSeconds());
    StepTimings times = new StepTimings(kind.name());
    UnitQueue queue =
        kind.equals(FitStep.KIND) && resources.fitsOnDriver()
            ? new UnitQueue(assignment, kind.name(), UnitRunner.IN_PROCESS, () -> {}, times)
            : new UnitQueue(
                assignment, kind.name(), resources.runner(), resources.prepare(), times);
    return new StepContext(kind, stored, new Results(folder), earlier, queue, resources.progress());
  }

  /** Removes the replacement's folder, unless a step in it is unfinished. */
  void tidy() {
    if (replacement.ledger().isEmpty()) {
      Replacement.discard(out);
    }
  }

  /** Stores where the time went, if a step besides the fit had units to run. */
  void writeTimings() {
    if (timings.stream()
        .anyMatch(
            row -> !row.step().equals(FitStep.KIND.name()) && !row.unit().equals(Timing.DRIVER))) {
      stored.results().write(Timing.DATASET, List.copyOf(timings));
    }
  }

  synchronized Summary writeSummary() {
    Summary summary = SummaryBuilder.of(plan, stored, ledger);
    stored.results().write(summary);
    return summary;
  }

  void note(String line) {
    resources.progress().note(plan.name().isEmpty() ? line : plan.name() + ": " + line);
  }
}
