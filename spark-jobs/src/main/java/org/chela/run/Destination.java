package org.chela.run;

import com.google.gson.JsonObject;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.chela.analysis.Request;
import org.chela.input.InputException;
import org.chela.results.Results;
import org.chela.results.summary.ModelIndex;
import org.chela.results.summary.Summary;
import org.chela.steps.StepKind;
import org.chela.steps.fit.FitStep;
import org.chela.store.Json;
import org.chela.store.Ledger;
import org.chela.store.Place;
import org.chela.store.Release;
import org.chela.store.StoreException;

/** A request's result folders, locked. Each of several models has a folder within the root. */
final class Destination implements AutoCloseable {
  private final Request request;
  private final Place root;
  private final List<Plan> plans;
  private final Deque<Place.Lock> locks = new ArrayDeque<>();

  private Destination(Request request, Place root, List<Plan> plans) {
    this.request = request;
    this.root = root;
    this.plans = plans;
  }

  /**
   * Locks the folders.
   *
   * @throws InputException if they are in use or unwritable, or hold what must not be replaced
   */
  static Destination claim(Request request, List<Plan> plans) {
    Place root = request.out().or(request.analysis()::out).orElseGet(() -> usual(request, plans));
    Destination destination = new Destination(request, root, plans);
    boolean claimed = false;
    try {
      destination.lock();
      claimed = true;
      return destination;
    } catch (StoreException unusable) {
      throw new InputException(String.valueOf(unusable.getMessage()));
    } finally {
      if (!claimed) {
        destination.close();
      }
    }
  }

  /**
   * The last of results/NAME, results/NAME-2, ... that this request fits into, or else the next.
   */
  private static Place usual(Request request, List<Plan> plans) {
    Place results = Place.of("results");
    List<Place> taken = new ArrayList<>();
    Place next = results.resolve(request.analysis().name());
    while (next.exists()) {
      taken.add(0, next);
      next = results.resolve(request.analysis().name() + "-" + (taken.size() + 1));
    }
    return taken.stream()
        .filter(root -> fits(request, root, plans))
        .findFirst()
        .or(() -> taken.stream().findFirst().filter(newest -> request.overwrite()))
        .orElse(next);
  }

  /** Whether the plans can go into a folder without replacing anything. */
  static boolean fits(Request request, Place root, List<Plan> plans) {
    Destination destination = new Destination(request, root, plans);
    return destination.foreign().isEmpty() && destination.conflict().isEmpty();
  }

  private void lock() {
    locks.push(root.lock());
    if (!isSingle()) {
      plans.forEach(plan -> locks.push(folder(plan).lock()));
    }
    Optional<Place> foreign = foreign();
    if (foreign.isPresent()) {
      throw new InputException(
          foreign.get() + " is of another origin, and is never replaced. Give another --out");
    }
    Optional<String> conflict = conflict();
    if (conflict.isPresent() && !request.overwrite()) {
      throw new InputException(
          conflict.get() + ". Give another --out, or --overwrite to replace those results");
    }
    Stream.concat(Stream.of(root), plans.stream().map(this::folder))
        .distinct()
        .filter(folder -> new Ledger(folder).isOfFirstVersion())
        .forEach(folder -> new GmacsFiles(folder).adoptFirstVersionFiles());
    if (!isSingle() && Ledger.isAt(root)) {
      Ledger single = new Ledger(root);
      single.restart(single.identity(), List.of());
      new OwnedFiles(root).deleteResults();
      single.delete();
    }
  }

  private Optional<Place> foreign() {
    Place index = root.resolve(Results.SUMMARY);
    if (!isSingle()
        && !Ledger.isAt(root)
        && Json.read(index, JsonObject.class).filter(found -> !found.has("models")).isPresent()) {
      return Optional.of(index);
    }
    return plans.stream()
        .flatMap(plan -> new OwnedFiles(folder(plan)).foreign().stream())
        .findFirst();
  }

  private Optional<String> conflict() {
    if (!isSingle() && Ledger.isAt(root)) {
      return Optional.of(root + " holds the results of a single model");
    }
    for (Plan plan : plans()) {
      Place folder = folder(plan);
      Optional<String> conflict = new Compatibility(folder).conflict(plan);
      if (conflict.isPresent()) {
        return Optional.of(folder + " was made from other inputs or settings: " + conflict.get());
      }
    }
    return Optional.empty();
  }

  private boolean isSingle() {
    return plans.get(0).name().isEmpty();
  }

  Place root() {
    return root;
  }

  Place folder(Plan plan) {
    return isSingle() ? root : root.resolve(plan.name());
  }

  /**
   * A command that has no --par of its own goes on from the stored fit's. It also does what its
   * steps need and the folder lacks.
   */
  List<Plan> plans() {
    if (request.goal() == Request.Goal.EVALUATE || request.step().equals(FitStep.KIND.name())) {
      return plans;
    }
    return plans.stream()
        .map(
            plan ->
                new Compatibility(folder(plan))
                    .startFile(plan.source())
                    .map(file -> Plan.of(request, plan.name(), plan.source().startingFrom(file)))
                    .orElse(plan))
        .map(plan -> plan.completed(request, kind -> holds(plan, kind)))
        .toList();
  }

  private boolean holds(Plan plan, StepKind kind) {
    Ledger ledger = new Ledger(folder(plan));
    return ledger.identity().equals(plan.source().identity())
        && ledger.findings(kind.name()).isPresent();
  }

  /** Lists several models in the root's summary. */
  void index(List<Runner.Finished> finished) {
    if (isSingle()) {
      return;
    }
    List<ModelIndex.ListedModel> models = new ArrayList<>();
    for (Runner.Finished model : finished) {
      Summary summary = model.summary();
      models.add(
          new ModelIndex.ListedModel(
              model.name(),
              model.converged(),
              summary.solutions(),
              summary.inputs(),
              summary.model(),
              summary.fit(),
              summary.referencePoints()));
    }
    new Results(root)
        .write(
            new ModelIndex(
                Release.FORMAT_VERSION, Release.version(), request.analysis().seed(), models));
  }

  @Override
  public void close() {
    while (!locks.isEmpty()) {
      locks.pop().close();
    }
  }
}
