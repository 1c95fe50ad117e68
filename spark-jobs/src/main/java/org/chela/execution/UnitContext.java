package org.chela.execution;

import org.chela.fit.Fitter;
import org.chela.model.RecordedModel;
import org.chela.results.Results;
import org.chela.store.Place;

/**
 * What a unit works with, on the driver or an executor.
 *
 * @param checkpoints its step's folder of them
 * @param poll throws if the unit is cancelled or out of time
 */
public record UnitContext(
    RecordedModel model,
    Results results,
    Place checkpoints,
    long seed,
    int threads,
    Runnable poll) {

  public Fitter fitter() {
    return new Fitter(threads, poll);
  }
}
