package org.chela.run;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.chela.analysis.Analysis;
import org.chela.analysis.Request;
import org.chela.model.RecordedModel;
import org.chela.steps.StepKind;
import org.chela.steps.bridge.BridgeKind;
import org.chela.steps.fit.FitStep;
import org.chela.steps.fit.JitterStep;
import org.chela.steps.mse.MseKind;
import org.chela.steps.posterior.PosteriorKind;
import org.chela.steps.profile.ProfileStep;
import org.chela.steps.projection.ProjectionKind;
import org.chela.steps.record.RecordStep;
import org.chela.steps.retro.RetroKind;
import org.chela.steps.reweight.ReweightStep;
import org.chela.steps.selftest.SelfTestStep;

/** The registry of steps. */
public final class Steps {
  /** In the order of the summary, and each after those that it needs. */
  static final List<StepKind> ALL =
      List.of(
          FitStep.KIND,
          JitterStep.KIND,
          RetroKind.KIND,
          ProfileStep.KIND,
          ReweightStep.KIND,
          SelfTestStep.KIND,
          BridgeKind.KIND,
          PosteriorKind.KIND,
          ProjectionKind.KIND,
          MseKind.KIND,
          RecordStep.KIND);

  /** Every command fits the model. These are the steps that are asked for, and have settings. */
  static final List<StepKind> OPTIONAL = ALL.subList(1, ALL.size());

  private Steps() {}

  /** The table of an analysis file that holds a step's settings. */
  public static String table(String step) {
    return ALL.stream().filter(kind -> kind.name().equals(step)).findFirst().orElseThrow().table();
  }

  /** The optional steps that a request asks for. */
  static List<StepKind> askedFor(Request request, RecordedModel model) {
    // The usual steps check an assessment. A survey index is only fitted, unless more is asked.
    boolean assesses = model.model().spatialSurvey().isEmpty();
    Analysis analysis = request.analysis();
    Optional<List<String>> listed = analysis.listedSteps(ALL.stream().map(StepKind::name).toList());
    Predicate<StepKind> asked =
        switch (request.goal()) {
          // Only a step that has a table can have a mistake in it.
          case CHECK -> kind -> analysis.mentions(kind.table());
          case EVALUATE, STEP -> kind -> kind.name().equals(request.step());
          case RUN ->
              kind ->
                  listed
                      .map(names -> names.contains(kind.name()))
                      .orElseGet(
                          () -> (assesses && kind.isUsual()) || analysis.mentions(kind.table()));
        };
    return OPTIONAL.stream().filter(asked).toList();
  }
}
