package org.chela.run;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chela.analysis.Analysis;
import org.chela.analysis.Request;
import org.chela.execution.WorkUnit;
import org.chela.input.InputException;
import org.chela.results.Results;
import org.chela.results.datasets.Datasets;
import org.chela.results.datasets.Rows;
import org.chela.results.summary.ReferencePoint;
import org.chela.results.summary.Summary;
import org.chela.store.Place;
import org.chela.store.Sha256;
import org.chela.store.StoreException;

/**
 * Runs analyses into dated folders, ROOT/ANALYSIS/DATE, and keeps ROOT/history. An analysis whose
 * inputs and settings are those of its last run is skipped, unless that run's arithmetic has since
 * been corrected.
 */
public final class Nightly implements AutoCloseable {
  private final Runner runner;
  private final Results root;
  private final String date;
  private final Place.Lock lock;
  private final List<Rows.Night> history;
  private final Set<String> started = new HashSet<>(Set.of(Datasets.HISTORY.folder().name()));
  private int appended;

  /**
   * One model of one analysis tonight.
   *
   * @param ran false if it was skipped, and {@code latest} is an earlier night's
   * @param lastGood the last converged run before this one
   * @param changes how the inputs and settings differ from that run's
   */
  public record Verdict(
      boolean ran, Rows.Night latest, Optional<Rows.Night> lastGood, List<String> changes) {}

  /** Locks the root until closed. */
  public Nightly(Runner runner, Place root, String date) {
    this.runner = runner;
    this.root = new Results(root);
    this.date = date;
    try {
      this.lock = root.lock();
    } catch (StoreException unusable) {
      throw new InputException(String.valueOf(unusable.getMessage()));
    }
    this.history = this.root.read(Datasets.HISTORY);
  }

  /** Runs one analysis if it has changed. Threads may do so at once, and share the cluster. */
  public List<Verdict> run(Analysis analysis) {
    synchronized (this) {
      if (!started.add(analysis.name())) {
        throw new InputException(
            "expected analyses with different names, none of them history, found "
                + analysis.name());
      }
    }
    Request request = Request.run(analysis, Optional.empty());
    List<Plan> plans = Plan.all(request);
    String fingerprint = Sha256.ofValues(plans.stream().map(Plan::fingerprint).toList());
    List<Rows.Night> earlier =
        history.stream().filter(row -> row.analysis().equals(analysis.name())).toList();
    int lastRun = earlier.stream().mapToInt(Rows.Night::run).max().orElse(0);
    List<Rows.Night> last = earlier.stream().filter(row -> row.run() == lastRun).toList();
    if (!last.isEmpty()
        && last.stream().allMatch(row -> row.complete() && row.fingerprint().equals(fingerprint))
        && !isCorrected(analysis, plans, last.get(0).folder())) {
      return last.stream()
          .map(row -> new Verdict(false, row, Optional.empty(), List.of()))
          .toList();
    }
    Place folder = folder(request, plans, earlier);
    List<Runner.Finished> finished = runner.run(Request.run(analysis, Optional.of(folder)), plans);
    plans.forEach(plan -> new NightlyInputs(modelFolder(folder, plan)).keep(plan.source()));
    List<Rows.Night> rows = append(analysis.name(), folder.name(), fingerprint, finished);
    return IntStream.range(0, rows.size())
        .mapToObj(i -> verdict(rows.get(i), plans.get(i), earlier))
        .toList();
  }

  private Verdict verdict(Rows.Night row, Plan plan, List<Rows.Night> earlier) {
    Optional<Rows.Night> lastGood =
        earlier.stream()
            .filter(old -> old.converged() && old.model().equals(row.model()))
            .reduce((older, newer) -> newer);
    List<String> changes =
        lastGood
            .map(old -> root.place().resolve(old.analysis()).resolve(old.folder()))
            .map(folder -> new NightlyInputs(modelFolder(folder, plan)).changesTo(plan))
            .orElse(List.of());
    return new Verdict(true, row, lastGood, changes);
  }

  private static Place modelFolder(Place run, Plan plan) {
    return plan.name().isEmpty() ? run : run.resolve(plan.name());
  }

  /** Whether a run's results no longer hold. If so the user is told why; they stay as a record. */
  private boolean isCorrected(Analysis analysis, List<Plan> plans, String run) {
    Place folder = root.place().resolve(analysis.name()).resolve(run);
    List<String> corrections = new ArrayList<>();
    for (Plan plan : plans) {
      Corrections.first(modelFolder(folder, plan), plan).ifPresent(corrections::add);
    }
    corrections.forEach(why -> runner.progress().note(analysis.name() + ": redoing " + why + "."));
    return !corrections.isEmpty();
  }

  /** A folder in which this same work was broken off, or else a new one named by the date. */
  private Place folder(Request request, List<Plan> plans, List<Rows.Night> earlier) {
    Place parent = root.place().resolve(request.analysis().name());
    List<String> taken = parent.list();
    for (String name : taken) {
      List<Rows.Night> rows = earlier.stream().filter(row -> row.folder().equals(name)).toList();
      int latest = rows.stream().mapToInt(Rows.Night::run).max().orElse(0);
      boolean unfinished =
          rows.isEmpty() || rows.stream().anyMatch(row -> row.run() == latest && !row.complete());
      Place folder = parent.resolve(name);
      if (unfinished && folder.isFolder() && Destination.fits(request, folder, plans)) {
        return folder;
      }
    }
    return Stream.iterate(1, count -> count + 1)
        .map(count -> count == 1 ? date : date + "-" + count)
        .filter(name -> !taken.contains(name))
        .map(parent::resolve)
        .findFirst()
        .orElseThrow();
  }

  private synchronized List<Rows.Night> append(
      String analysis, String folder, String fingerprint, List<Runner.Finished> finished) {
    int run = history.stream().mapToInt(Rows.Night::run).max().orElse(0) + ++appended;
    List<Rows.Night> rows = new ArrayList<>();
    for (Runner.Finished model : finished) {
      Summary summary = model.summary();
      rows.add(
          new Rows.Night(
              run,
              date,
              analysis,
              model.name(),
              folder,
              fingerprint,
              model.complete(),
              model.converged(),
              summary.objective(),
              summary.estimate(ReferencePoint.OFL),
              summary.distribution(ReferencePoint.OFL).median(),
              summary.distribution(ReferencePoint.OFL).medianError(),
              summary.estimate(ReferencePoint.STATUS),
              summary.distribution(ReferencePoint.STATUS).median(),
              summary.distribution(ReferencePoint.STATUS).medianError(),
              summary.mohnsRho()));
    }
    root.write(Datasets.HISTORY, WorkUnit.numbered("run", run), rows);
    return rows;
  }

  @Override
  public void close() {
    lock.close();
  }
}
