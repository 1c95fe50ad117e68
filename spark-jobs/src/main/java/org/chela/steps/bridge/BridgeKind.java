package org.chela.steps.bridge;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.chela.analysis.Analysis;
import org.chela.analysis.ModelSource;
import org.chela.analysis.Request;
import org.chela.input.InputException;
import org.chela.input.Settings;
import org.chela.model.RecordedModel;
import org.chela.results.datasets.Datasets;
import org.chela.steps.Step;
import org.chela.steps.StepKind;
import org.chela.steps.StoredSteps;
import org.chela.store.DatasetFolder;

/** The bridge as a kind of step, and its table in an analysis file. */
public final class BridgeKind implements StepKind {
  public static final StepKind KIND = new BridgeKind();

  /** The key of the earlier models' locations, the oldest first. */
  public static final String FROM = "from";

  /** The key of the changes that go first. */
  public static final String ORDER = "order";

  private BridgeKind() {}

  @Override
  public String name() {
    return "bridge";
  }

  @Override
  public void checkKeys(Settings given) {
    given.allowOnly(List.of(FROM, ORDER));
  }

  @Override
  public List<DatasetFolder> datasets() {
    return List.of(
        Datasets.BRIDGE.folder(),
        Datasets.BRIDGE_DIFFERENCES.folder(),
        Datasets.BRIDGE_QUANTITIES.folder());
  }

  @Override
  public String checkpointNames() {
    return BridgeStep.PLAN + "|" + BridgeFit.STEP + "-\\d{5,}";
  }

  @Override
  public boolean isReported() {
    return true;
  }

  @Override
  public void checkApplies(RecordedModel model) {
    // A model without parameters still has an OFL that can move.
  }

  @Override
  public Step plan(Request request, RecordedModel model) {
    Analysis analysis = request.analysis();
    List<BridgePlan.Given> given = new ArrayList<>();
    for (String location : analysis.locations(table(), FROM)) {
      Analysis earlier = Analysis.read(location);
      Map<String, ModelSource> sources = earlier.sources(Optional.empty());
      if (sources.size() > 1) {
        throw new InputException(
            location + ": expected one model to bridge from, found " + sources.keySet());
      }
      given.add(
          new BridgePlan.Given(unusedName(earlier, given), sources.values().iterator().next()));
    }
    if (given.isEmpty()) {
      throw analysis.settings(table()).invalid(FROM, "the earlier models, the oldest first");
    }
    return new BridgeStep(
        BridgePlan.of(
            given, unusedName(analysis, given), model.model(), analysis.items(table(), ORDER)));
  }

  /** Two years' folders often have the same name. */
  private static String unusedName(Analysis analysis, List<BridgePlan.Given> earlier) {
    boolean used = earlier.stream().anyMatch(each -> each.name().equals(analysis.name()));
    return used ? analysis.name() + " (" + (earlier.size() + 1) + ")" : analysis.name();
  }

  @Override
  public Optional<String> correction(StoredSteps stored) {
    return BridgeStep.correction(stored);
  }
}
