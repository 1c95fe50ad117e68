package org.chela.run;

import org.chela.steps.StepKind;
import org.chela.store.Ledger;
import org.chela.store.Place;

/**
 * Where a stored step is redone, so that the old results stay until the new are whole. It is a
 * result folder of its own among the checkpoints, and a stopped run goes on in it.
 */
final class Replacement {
  private final Place out;
  private final Ledger ledger;

  Replacement(Place out) {
    this.out = out;
    this.ledger = new Ledger(within(out));
  }

  private static Place within(Place out) {
    return Ledger.checkpoints(out, "replacement");
  }

  /** Removes whatever an unfinished replacement left in a result folder. */
  static void discard(Place out) {
    if (Ledger.isAt(within(out))) {
      Steps.ALL.forEach(new OwnedFiles(within(out))::delete);
      new Ledger(within(out)).delete();
      within(out).delete();
    }
  }

  Place place() {
    return within(out);
  }

  Ledger ledger() {
    return ledger;
  }

  /** Puts a finished step's files in place. They are copied, so this can be repeated if stopped. */
  void copyOut(StepKind kind) {
    new OwnedFiles(place()).of(kind).forEach((path, file) -> out.resolve(path).write(file.read()));
  }

  /** Removes a step that has been put in place. */
  void remove(StepKind kind) {
    ledger.forget(kind.name());
    new OwnedFiles(place()).delete(kind);
  }
}
