package org.chela.execution;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.chela.fit.Estimate;
import org.chela.fit.Fit;
import org.chela.input.InputException;
import org.chela.store.Json;

/**
 * A unit's result, or why it has none.
 *
 * @param status "failed" or "timed_out"; empty if there is a result
 */
public record Outcome<R>(Optional<R> result, String status, String cause) {
  static final String FAILED = "failed";
  public static final String TIMED_OUT = "timed_out";

  /** An outcome as it travels: the checkpoint's bytes, so that a resumed run sees the same. */
  public record Packed(byte[] checkpoint, String status, String cause, Stopwatch.Span span) {

    Packed holding(byte[] other) {
      return new Packed(other, status, cause, span);
    }

    <R> Outcome<R> unpack(Class<R> type) {
      return new Outcome<>(
          status.isEmpty() ? Optional.of(Json.decode(checkpoint, type)) : Optional.empty(),
          status,
          cause);
    }
  }

  /** The result of a unit that its step cannot do without. */
  public R require() {
    return result.orElseThrow(
        () -> status.equals(TIMED_OUT) ? new WorkException(cause) : new InputException(cause));
  }

  /** The result's estimate; without a result, one that has only the cause. */
  public Estimate estimate(Function<R, Estimate> part) {
    Fit none =
        new Fit(
            Fit.Status.UNDEFINED,
            cause,
            new double[0],
            Double.NaN,
            Double.NaN,
            List.of(),
            List.of(),
            0);
    return result.map(part).orElse(new Estimate(none, Map.of(), Map.of()));
  }

  /** As datasets give it: how the unit failed, or else how its fit ended. */
  public String status(Estimate estimate) {
    return status.isEmpty() ? statusOf(estimate.fit()) : status;
  }

  /** How a fit ended, as results spell it. */
  public static String statusOf(Fit fit) {
    return fit.status().name().toLowerCase(Locale.ROOT);
  }

  public static <R> boolean allConverged(List<Outcome<R>> outcomes, Function<R, Estimate> part) {
    return outcomes.stream().allMatch(outcome -> outcome.estimate(part).fit().converged());
  }

  public static <R> List<R> results(List<Outcome<R>> outcomes) {
    return outcomes.stream().flatMap(outcome -> outcome.result().stream()).toList();
  }

  public static boolean inTime(List<? extends Outcome<?>> outcomes) {
    return outcomes.stream().noneMatch(outcome -> outcome.status().equals(TIMED_OUT));
  }
}
