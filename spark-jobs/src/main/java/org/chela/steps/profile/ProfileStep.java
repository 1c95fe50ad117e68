package org.chela.steps.profile;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.chela.analysis.Request;
import org.chela.execution.Outcome;
import org.chela.execution.UnitContext;
import org.chela.execution.WorkUnit;
import org.chela.fit.Estimate;
import org.chela.fit.Profile;
import org.chela.input.InputException;
import org.chela.input.Settings;
import org.chela.model.Quantities;
import org.chela.model.RecordedModel;
import org.chela.results.datasets.Datasets;
import org.chela.results.datasets.QuantityName;
import org.chela.results.datasets.Rows;
import org.chela.results.summary.ProfileSummary;
import org.chela.steps.Step;
import org.chela.steps.StepContext;
import org.chela.steps.StepKind;
import org.chela.store.DatasetFolder;
import org.chela.store.Findings;

/** A likelihood profile at {@code steps} evenly spaced values, both ends included. */
public record ProfileStep(String parameter, double from, double to, int steps) implements Step {
  public static final StepKind KIND = new ProfileKind();

  private static final class ProfileKind implements StepKind {
    @Override
    public String name() {
      return "profile";
    }

    @Override
    public void checkKeys(Settings given) {
      given.allowOnly(List.of("parameter", "from", "to", "steps"));
    }

    @Override
    public List<DatasetFolder> datasets() {
      return List.of(Datasets.PROFILE.folder());
    }

    @Override
    public String checkpointNames() {
      return "point-\\d{5,}";
    }

    @Override
    public Step plan(Request request, RecordedModel model) {
      return of(request.analysis().settings(table()), model);
    }
  }

  private static ProfileStep of(Settings settings, RecordedModel model) {
    for (String key : List.of("parameter", "from", "to")) {
      if (settings.text(key).isEmpty()) {
        throw new InputException(
            "profile: expected --%s, or %s in [profile], found neither".formatted(key, key));
      }
    }
    String parameter = settings.text("parameter").orElseThrow();
    double from = settings.number("from", 0);
    double to = settings.number("to", 0);
    if (from >= to) {
      throw settings.invalid("to", "a number above " + from);
    }
    try {
      Profile.parameter(model.model(), parameter, from, to);
    } catch (InputException refused) {
      throw new InputException(settings.origins().get("parameter") + ": " + refused.getMessage());
    }
    return new ProfileStep(parameter, from, to, settings.integer("steps", 11, 2, 99_999));
  }

  /** One value; {@code fitted} is the full fit's point. */
  record ProfileFit(int number, String parameter, double value, double[] fitted)
      implements WorkUnit<Estimate> {
    @Override
    public String id() {
      return WorkUnit.numbered("point", number);
    }

    @Override
    public Estimate run(UnitContext context) {
      return QuantityName.brief(
          Profile.at(context.fitter(), context.model(), fitted, parameter, value).estimate());
    }
  }

  @Override
  public Map<String, String> settings() {
    return Step.settings("parameter", parameter, "from", from, "to", to, "steps", steps);
  }

  @Override
  public Findings run(StepContext context, int size) {
    double[] fitted = context.adopted().point();
    List<ProfileFit> units = new ArrayList<>();
    for (int i = 0; i < steps; i++) {
      double value = i == steps - 1 ? to : from + (to - from) * i / (steps - 1);
      units.add(new ProfileFit(i + 1, parameter, value, fitted));
    }
    List<Outcome<Estimate>> outcomes = context.run(units, Estimate.class);
    List<Rows.ProfilePoint> rows = new ArrayList<>();
    List<ProfileSummary.Point> listed = new ArrayList<>();
    for (int i = 0; i < steps; i++) {
      double value = units.get(i).value();
      Estimate estimate = outcomes.get(i).estimate(Function.identity());
      String status = outcomes.get(i).status(estimate);
      double stockStatus = estimate.quantity(Quantities.STATUS);
      double ofl = estimate.quantity(Quantities.OFL);
      Map<String, Double> parts = new LinkedHashMap<>(estimate.components());
      parts.put("total", estimate.fit().objective());
      parts.forEach(
          (component, objective) ->
              rows.add(
                  new Rows.ProfilePoint(
                      parameter, value, status, component, objective, stockStatus, ofl)));
      listed.add(
          new ProfileSummary.Point(
              value, estimate.fit().objective(), estimate.fit().converged(), ofl));
    }
    context.results().write(Datasets.PROFILE, rows);
    return context.findings(
        new ProfileSummary(parameter, listed),
        Outcome.allConverged(outcomes, Function.identity()),
        Outcome.inTime(outcomes));
  }
}
