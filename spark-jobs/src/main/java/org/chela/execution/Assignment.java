package org.chela.execution;

import org.apache.commons.math3.exception.MathArithmeticException;
import org.apache.commons.math3.exception.MathIllegalArgumentException;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.chela.analysis.ModelSource;
import org.chela.input.InputException;
import org.chela.model.RecordedModel;
import org.chela.results.Results;
import org.chela.store.Json;
import org.chela.store.Ledger;
import org.chela.store.Place;
import org.chela.store.StoreException;

/**
 * What all units of one model share. It is broadcast once.
 *
 * @param digest the source's
 * @param out the address of the folder that the units write to
 */
public record Assignment(
    ModelSource source, String digest, String out, long seed, double unitSeconds) {

  /** Runs a unit. Its checkpoint is written last, so a unit that has one has all its files. */
  Outcome.Packed perform(String step, WorkUnit<?> unit, int threads, Runnable cancellation) {
    Stopwatch watch = new Stopwatch();
    Place folder = Place.of(out);
    Place checkpoints = Ledger.checkpoints(folder, step);
    Place checkpoint = unit.checkpoint(checkpoints);
    if (checkpoint.exists()) {
      return new Outcome.Packed(checkpoint.read(), "", "", watch.span());
    }
    if (!Ledger.isAt(folder)) {
      throw new StoreException(
          folder
              + ": an executor cannot see this folder; give --out a place that all machines share");
    }
    RecordedModel model = source.model(digest);
    long start = System.nanoTime();
    Runnable poll =
        () -> {
          cancellation.run();
          if (System.nanoTime() - start > 1e9 * unitSeconds) {
            throw new OutOfTime();
          }
        };
    try {
      UnitContext context =
          new UnitContext(model, new Results(folder), checkpoints, seed, threads, poll);
      byte[] result = Json.encode(unit.run(context));
      checkpoint.write(result);
      return new Outcome.Packed(result, "", "", watch.span());
    } catch (OutOfTime late) {
      String cause = "%s %s took longer than [limits] unit-minutes".formatted(step, unit.id());
      return new Outcome.Packed(new byte[0], Outcome.TIMED_OUT, cause, watch.span());
    } catch (InputException
        | MathArithmeticException
        | MathIllegalArgumentException
        | MathIllegalStateException failure) {
      return new Outcome.Packed(
          new byte[0], Outcome.FAILED, String.valueOf(failure.getMessage()), watch.span());
    }
  }

  private static final class OutOfTime extends RuntimeException {
    private static final long serialVersionUID = 1;
  }
}
