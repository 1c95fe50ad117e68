package org.chela.cli;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.chela.analysis.Analysis;
import org.chela.analysis.Request;
import org.chela.steps.bridge.BridgeKind;
import org.chela.store.Place;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Runs the bridge as a step of the last model named. */
@Command(
    sortOptions = false,
    abbreviateSynopsis = true,
    description = "What each change from an old model to a new one did to the OFL.",
    footer = {
      "",
      "--gmacs-version and --arithmetic apply to the last model alone.",
      "Example: chela bridge last-year this-year"
    })
final class BridgeCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Parameters(
      paramLabel = "MODEL",
      arity = "1..*",
      description =
          "The old model and the new, or more as given steps; or one .toml with a [bridge] table.")
  List<String> models;

  @Option(
      names = "--order",
      paramLabel = "CHANGE",
      split = ",",
      description = "The changes to make first, by their first words: \"selectivity,new year\".")
  @Nullable List<String> order;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The last model's result folder. Default: one under ./results.")
  @Nullable String out;

  @Option(names = "--overwrite", description = "Replaces results of other inputs or settings.")
  boolean overwrite;

  @Mixin CommonOptions common;

  @Override
  public Integer call() {
    String table = BridgeKind.KIND.table();
    Analysis analysis = common.read(models.get(models.size() - 1));
    List<String> earlier =
        models.subList(0, models.size() - 1).stream()
            .map(location -> Place.of(location).address())
            .toList();
    if (!earlier.isEmpty()) {
      analysis = analysis.withItems(table, BridgeKind.FROM, earlier, "MODEL");
    }
    if (order != null) {
      analysis = analysis.withItems(table, BridgeKind.ORDER, order, "--order");
    }
    Request request =
        new Request(
            analysis,
            Request.Goal.STEP,
            BridgeKind.KIND.name(),
            Optional.ofNullable(out).map(Place::of),
            overwrite,
            Optional.empty(),
            Optional.empty());
    return ModelCommand.carryOut(request, common, spec.commandLine());
  }
}
