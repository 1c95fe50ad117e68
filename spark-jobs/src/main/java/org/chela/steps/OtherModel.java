package org.chela.steps;

import java.util.List;
import java.util.Optional;
import org.chela.analysis.Analysis;
import org.chela.analysis.ModelSource;
import org.chela.execution.UnitContext;
import org.chela.execution.WorkUnit;
import org.chela.fit.Fit;
import org.chela.input.InputException;
import org.chela.model.RecordedModel;
import org.chela.store.Json;

/**
 * A second model with the same data, which a step takes as the truth or as the assessment. As a
 * unit it is fitted to those data. Later units read it from that checkpoint, so none carries it.
 */
public record OtherModel(ModelSource source) implements WorkUnit<OtherModel.OtherFit> {
  /** The name of its checkpoint. */
  public static final String ID = "other-model";

  /** The model with its fit; {@code digest} is the source's. */
  public record OtherFit(ModelSource source, String digest, Fit fit) {
    public RecordedModel model() {
      return source.model(digest);
    }
  }

  /** The model that a setting names, if it names one. It must have the data of {@code model}. */
  public static Optional<OtherModel> named(
      Analysis analysis, String table, String key, RecordedModel model) {
    Optional<OtherModel> named = analysis.otherModel(table, key).map(OtherModel::new);
    try {
      named.ifPresent(
          other -> {
            StepKind.requireParameters(other.model());
            var unused = model.model().withDataOf(other.model().model());
          });
    } catch (InputException unfit) {
      throw new InputException(key + ": " + unfit.getMessage());
    }
    return named;
  }

  public RecordedModel model() {
    return source.model(source.digest());
  }

  /** Fits it, unless that is stored. */
  public OtherFit fit(StepContext context) {
    OtherFit fitted = context.run(List.of(this), OtherFit.class).get(0).require();
    if (!fitted.fit().converged()) {
      throw new InputException(
          "%s: the other model's fit to the real data did not converge: %s"
              .formatted(context.kind().name(), fitted.fit().cause()));
    }
    return fitted;
  }

  /** What {@link #fit} stored. */
  public static OtherFit stored(UnitContext context) {
    return Json.read(context.checkpoints().resolve(ID + ".json"), OtherFit.class).orElseThrow();
  }

  @Override
  public String id() {
    return ID;
  }

  @Override
  public OtherFit run(UnitContext context) {
    return new OtherFit(source, source.digest(), context.fitter().fit(model()));
  }
}
