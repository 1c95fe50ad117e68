package org.chela.steps.mse;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.chela.execution.UnitContext;
import org.chela.execution.WorkUnit;
import org.chela.fit.WarmStart;
import org.chela.management.ClosedLoop;
import org.chela.model.RecordedModel;
import org.chela.results.datasets.MseRows;
import org.chela.steps.OtherModel;

/**
 * One replicate under one strategy, through all its years.
 *
 * @param strategy counted from 1
 * @param estimate the true model's fit, which is the first assessment unless another model is
 */
record ManagedPath(
    int strategy, int replicate, LoopSettings settings, TrueState truth, double[] estimate)
    implements WorkUnit<ManagedPath.FollowedYears> {
  record FollowedYears(List<MseRows.LoopYear> years) {}

  @Override
  public String id() {
    return WorkUnit.numbered("strategy-" + strategy, replicate);
  }

  @Override
  public FollowedYears run(UnitContext context) {
    Optional<OtherModel.OtherFit> other =
        settings.otherAssessment() ? Optional.of(OtherModel.stored(context)) : Optional.empty();
    RecordedModel assessment = other.map(OtherModel.OtherFit::model).orElse(context.model());
    double[] first = other.map(fitted -> fitted.fit().point()).orElse(estimate);
    ClosedLoop loop = settings.loop(context.model(), assessment);
    List<MseRows.LoopYear> rows = new ArrayList<>();
    for (ClosedLoop.ManagedYear year :
        loop.follow(
            strategy - 1,
            truth.point(),
            () -> WarmStart.at(context.fitter(), assessment, first),
            context.seed(),
            replicate)) {
      rows.add(
          new MseRows.LoopYear(
              loop.strategies().get(strategy - 1),
              replicate,
              truth.draw(),
              year.year(),
              year.source().name().toLowerCase(Locale.ROOT),
              year.biomass(),
              year.status(),
              year.recruits(),
              year.fishing(),
              year.retainedCatch(),
              year.deadCatch(),
              year.ofl(),
              year.estimatedBiomass(),
              year.estimatedOfl(),
              year.abc(),
              year.tac(),
              year.fellShort()));
    }
    return new FollowedYears(rows);
  }
}
