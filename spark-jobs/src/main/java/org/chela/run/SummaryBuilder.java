package org.chela.run;

import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.chela.fit.Fit;
import org.chela.results.summary.Advice;
import org.chela.results.summary.McmcSummary;
import org.chela.results.summary.ModelSummary;
import org.chela.results.summary.Solution;
import org.chela.results.summary.Summary;
import org.chela.steps.StepKind;
import org.chela.steps.StoredSteps;
import org.chela.steps.posterior.PosteriorKind;
import org.chela.store.FileChecksum;
import org.chela.store.Findings;
import org.chela.store.Ledger;
import org.chela.store.Release;
import org.chela.store.StandardJson;

/** Puts a model's summary together from its plan and its steps' findings. */
public final class SummaryBuilder {
  /** The keys of a {@link Summary} that belong to no one step. */
  public record SharedKeys(
      int formatVersion,
      String productVersion,
      List<Solution> solutions,
      long seed,
      List<FileChecksum> inputs,
      Map<String, Map<String, String>> settings,
      ModelSummary model,
      Map<String, String> skipped,
      Optional<FileChecksum> analysis,
      List<String> outdated,
      Map<String, String> corrections) {}

  private final Plan plan;
  private final JsonObject keys = new JsonObject();
  private final List<FileChecksum> inputs;
  private final Map<String, Map<String, String>> settings = new LinkedHashMap<>();
  private final List<List<Solution>> solutionsByStep = new ArrayList<>();
  private final List<String> outdated = new ArrayList<>();
  private final Map<String, String> corrections = new LinkedHashMap<>();
  private long seed;

  SummaryBuilder(Plan plan) {
    this.plan = plan;
    this.inputs = new ArrayList<>(plan.source().inputs());
    this.seed = plan.seed();
    settings.put("model", plan.source().description());
  }

  /** The summary of every step in a folder that has ended. */
  static Summary of(Plan plan, StoredSteps stored, Ledger ledger) {
    SummaryBuilder builder = new SummaryBuilder(plan);
    for (StepKind kind : Steps.ALL) {
      Ledger.Entry entry = ledger.entry(kind.name()).orElse(null);
      if (entry == null || entry.findings() == null) {
        continue;
      }
      builder.add(entry.findings());
      builder.addSettings(kind, entry);
      Optional<String> correction = ledger.correction(kind.name());
      correction.ifPresent(reason -> builder.corrections.put(kind.name(), reason));
      if (correction.isPresent()
          || !entry.basis().equals(StepRunner.basis(kind, stored, entry.settings()))) {
        builder.outdated.add(kind.name());
      }
    }
    return builder.build();
  }

  SummaryBuilder add(Findings findings) {
    findings.summary().asMap().forEach(keys::add);
    Summary own = StandardJson.fromTree(findings.summary(), Summary.class);
    inputs.addAll(own.inputs());
    solutionsByStep.add(own.solutions());
    return this;
  }

  /** The seed is that of the last step that used one, but a step's needs take precedence. */
  private void addSettings(StepKind kind, Ledger.Entry entry) {
    Map<String, String> used = new LinkedHashMap<>(entry.settings());
    used.putAll(entry.limits());
    String ownSeed = used.get("seed");
    if (ownSeed != null
        && kind.needs().stream().noneMatch(need -> settings.containsKey(need.table()))) {
      seed = Long.parseLong(ownSeed);
    }
    settings.put(kind.table(), used);
  }

  Summary build() {
    SharedKeys shared =
        new SharedKeys(
            Release.FORMAT_VERSION,
            Release.version(),
            solutions(StandardJson.fromTree(keys, Summary.class)),
            seed,
            inputs,
            settings,
            ModelSummary.of(plan.model(), plan.name()),
            plan.skipped(),
            plan.analysisFile(),
            outdated,
            corrections);
    StandardJson.toTree(shared).getAsJsonObject().asMap().forEach(keys::add);
    return StandardJson.fromTree(keys, Summary.class);
  }

  /** Of the steps' lists whose adopted solution is still the fit, the one that reaches lowest. */
  private List<Solution> solutions(Summary steps) {
    List<Solution> chosen = List.of();
    for (List<Solution> listed : solutionsByStep) {
      boolean current =
          listed.stream()
              .anyMatch(each -> each.adopted() && isSame(each.objective(), steps.objective()));
      if (current && lowest(listed) < lowest(chosen) - Fit.SAME_OBJECTIVE) {
        chosen = listed;
      }
    }
    List<Solution> unshared = chosen;
    return steps
        .mcmc()
        .filter(mcmc -> !outdated.contains(PosteriorKind.KIND.name()))
        .map(mcmc -> withShares(unshared, mcmc))
        .orElse(unshared);
  }

  private static boolean isSame(double objective, double other) {
    return Double.compare(objective, other) == 0
        || Math.abs(objective - other) <= Fit.SAME_OBJECTIVE;
  }

  /** Among the plausible, since a search offers only those. */
  private static double lowest(List<Solution> solutions) {
    return solutions.isEmpty()
        ? Double.POSITIVE_INFINITY
        : solutions.stream()
            .filter(each -> each.warnings().isEmpty())
            .mapToDouble(Solution::objective)
            .filter(Double::isFinite)
            .min()
            .orElse(Double.MAX_VALUE);
  }

  /** Solutions that lie in one mode have no shares of their own. */
  private static List<Solution> withShares(List<Solution> solutions, McmcSummary mcmc) {
    List<Optional<Advice.Mode>> modes =
        solutions.stream().map(each -> mcmc.modeAt(each.objective())).toList();
    List<Solution> shared = new ArrayList<>();
    for (Solution solution : solutions) {
      Optional<Advice.Mode> mode = modes.get(shared.size());
      shared.add(
          mode.filter(own -> Collections.frequency(modes, mode) == 1)
              .map(own -> solution.withShare(own.share(), own.shareError()))
              .orElse(solution));
    }
    return shared;
  }
}
