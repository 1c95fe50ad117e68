package org.chela.gmacs.standin;

import java.util.List;
import java.util.Optional;
import org.chela.fit.Fit;
import org.chela.fit.Fitter;
import org.chela.fit.Jitter;
import org.chela.model.Parameter;
import org.chela.model.RecordedModel;

/**
 * The point at which a run ends.
 *
 * @param fit empty if a limit on function calls ended the search, or allowed none
 */
record Estimation(double[] point, Optional<Fit> fit) {
  /** With no flag and no switch, this is the fit of {@code chela fit}. */
  static Estimation of(RecordedModel declared, RunInputs inputs, int jitterSeed, int threads) {
    RecordedModel model = startingIn(declared, inputs.flags().firstPhase());
    CallLimits limits =
        new CallLimits(
            inputs.flags().phaseLimit().orElse(Integer.MAX_VALUE),
            inputs.callLimit().orElse(Integer.MAX_VALUE));
    Fitter fitter = new Fitter(threads, () -> {});
    Optional<Jitter.Run> jittered =
        inputs.jitter().map(jitter -> jitter.run(fitter, model, jitterSeed, 1));
    double[] start = jittered.map(Jitter.Run::start).orElseGet(model::start);
    // The first call is made at the start, so it takes two to move.
    if (!limits.allow(2)) {
      return new Estimation(start, Optional.empty());
    }
    Fit fit = jittered.map(run -> run.estimate().fit()).orElseGet(() -> fitter.fit(model));
    Optional<double[]> stop =
        limits.allow(fit.gradients()) ? Optional.empty() : limits.stop(model, start);
    return stop.map(point -> new Estimation(point, Optional.empty()))
        .orElse(new Estimation(fit.point(), Optional.of(fit)));
  }

  /** The model with the parameters of all earlier phases active from this one. */
  private static RecordedModel startingIn(RecordedModel model, int phase) {
    if (phase == 1) {
      return model;
    }
    int first = Math.min(phase, model.lastPhase());
    List<Parameter> parameters =
        model.model().parameters().stream()
            .map(parameter -> parameter.isActive(first) ? parameter.withPhase(first) : parameter)
            .toList();
    return new RecordedModel(model.model().withParameters(parameters));
  }
}
