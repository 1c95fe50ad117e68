package org.chela.steps.projection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.chela.execution.Outcome;
import org.chela.input.InputException;
import org.chela.input.InputFile;
import org.chela.input.Settings;
import org.chela.management.ProjectionPlan;
import org.chela.model.PsvFile;
import org.chela.model.RecordedModel;
import org.chela.results.Results;
import org.chela.results.datasets.Datasets;
import org.chela.results.datasets.DrawFile;
import org.chela.results.datasets.Rows;
import org.chela.results.summary.McmcSummary;
import org.chela.results.summary.ProjectionSummary;
import org.chela.results.summary.Summary;
import org.chela.steps.Step;
import org.chela.steps.StepContext;
import org.chela.steps.posterior.PosteriorKind;
import org.chela.store.FileChecksum;
import org.chela.store.Findings;
import org.chela.store.Place;

/** Projects the draws of a .psv file if one is given, or else the stored draws, or else the fit. */
record ProjectStep(Settings given, long seed, Optional<FileChecksum> psv, List<double[]> psvPoints)
    implements Step {
  /** The setting that holds the .psv file's hash. */
  static final String PSV = "file --psv";

  /** From the fit alone, future recruitment is all the uncertainty there is. */
  private static final int REPLICATES_OF_THE_FIT = 1000;

  private static final int DRAWS_PER_UNIT = 250;
  private static final int ROWS_PER_UNIT = 250_000;
  private static final int MOST_ROWS_PER_DRAW = 2_000_000;

  /** A summarising unit holds this many values of each quantity. */
  private static final int VALUES_PER_UNIT = 2_000_000;

  static ProjectStep of(
      Settings settings, RecordedModel model, long seed, Optional<InputFile> psv) {
    rowsPerDraw(ProjectedBlock.plan(model, settings));
    List<double[]> points =
        psv.map(file -> PsvFile.read(file, model.estimated())).orElse(List.of());
    return new ProjectStep(settings, seed, psv.map(FileChecksum::of), points);
  }

  private static int rowsPerDraw(ProjectionPlan plan) {
    long rows = (long) plan.strategies().size() * plan.replicates() * plan.years();
    if (rows > MOST_ROWS_PER_DRAW) {
      throw new InputException(
          "projection: expected strategies x replicates x years of at most %d, found %d"
              .formatted(MOST_ROWS_PER_DRAW, rows));
    }
    return (int) rows;
  }

  @Override
  public Map<String, String> settings() {
    Map<String, String> settings = new TreeMap<>(given.values());
    settings.put("seed", String.valueOf(seed));
    psv.ifPresent(file -> settings.put(PSV, file.sha256()));
    return settings;
  }

  @Override
  public Findings run(StepContext context, int size) {
    Optional<McmcSummary.Chains> chains =
        context
            .stored()
            .summary(PosteriorKind.KIND, McmcSummary.class)
            .flatMap(McmcSummary::chains);
    String source = psv.isPresent() ? "psv" : chains.isPresent() ? "draws" : "fit";
    Settings settings = source.equals("fit") ? forTheFit(context.model()) : given;
    ProjectionPlan plan = ProjectedBlock.plan(context.model(), settings);
    int most = Math.max(1, Math.min(DRAWS_PER_UNIT, ROWS_PER_UNIT / rowsPerDraw(plan)));
    List<ProjectedBlock> blocks =
        switch (source) {
          case "psv" -> blocks(settings, psvPoints, most, true);
          case "fit" -> blocks(settings, List.of(context.adopted().point()), most, false);
          default -> storedBlocks(context.stored().results(), settings, chains.orElseThrow(), most);
        };
    context.run(blocks, Integer.class).forEach(Outcome::require);

    int draws = blocks.stream().mapToInt(ProjectedBlock::count).sum();
    long paths = (long) draws * plan.replicates();
    int span = (int) Math.max(1, VALUES_PER_UNIT / paths);
    List<ScenarioStatistics> units = new ArrayList<>();
    for (int scenario = 1; scenario <= plan.strategies().size(); scenario++) {
      for (int from = 0; from < plan.years(); from += span) {
        int to = Math.min(plan.years(), from + span);
        units.add(new ScenarioStatistics(scenario, blocks.size(), plan.years(), from, to));
      }
    }
    List<Rows.ProjectedQuantity> quantities = new ArrayList<>();
    List<Rows.ProjectedRisk> risks = new ArrayList<>();
    for (var outcome : context.run(units, ScenarioStatistics.YearlyRows.class)) {
      quantities.addAll(outcome.require().quantities());
      risks.addAll(outcome.require().risks());
    }
    context.results().write(Datasets.PROJECTION_SUMMARY, quantities);
    context.results().write(Datasets.PROJECTION_RISKS, risks);
    List<ProjectionSummary.Scenario> scenarios =
        plan.strategies().stream().map(each -> scenario(each.name(), quantities, risks)).toList();
    int lastYear = plan.firstYear() + plan.years() - 1;
    ProjectionSummary summary =
        new ProjectionSummary(
            source, draws, plan.replicates(), plan.firstYear(), lastYear, scenarios);
    return context.findings(summary, true, true).with(Summary.INPUTS, psv.stream().toList());
  }

  private Settings forTheFit(RecordedModel model) {
    ProjectionPlan plan = ProjectedBlock.plan(model, given);
    int affordable = MOST_ROWS_PER_DRAW / (plan.strategies().size() * plan.years());
    int replicates = Math.max(plan.replicates(), Math.min(REPLICATES_OF_THE_FIT, affordable));
    Map<String, String> values = new HashMap<>(given.values());
    values.putIfAbsent("replicates", String.valueOf(replicates));
    return new Settings(values, given.origins());
  }

  private static List<ProjectedBlock> blocks(
      Settings settings, List<double[]> points, int most, boolean psv) {
    List<ProjectedBlock> blocks = new ArrayList<>();
    for (int from = 0; from < points.size(); from += most) {
      List<double[]> some = points.subList(from, Math.min(points.size(), from + most));
      blocks.add(
          new ProjectedBlock(blocks.size() + 1, settings, from + 1, some.size(), some, "", 0, psv));
    }
    return blocks;
  }

  /** Executors read the draws themselves, so each block lies within one of the dataset's files. */
  private static List<ProjectedBlock> storedBlocks(
      Results results, Settings settings, McmcSummary.Chains chains, int most) {
    List<DrawFile> expected = DrawFile.all(chains.chains(), chains.drawsPerChain());
    List<Place> files =
        expected.stream().map(file -> Datasets.DRAWS.part(results.place(), file.name())).toList();
    if (!Datasets.DRAWS.parts(results.place()).containsAll(files)) {
      throw new InputException(
          "%s: expected the %d files that mcmc wrote, found fewer; repeat mcmc"
              .formatted(results.place().resolve(Datasets.DRAWS.name()), expected.size()));
    }
    List<ProjectedBlock> blocks = new ArrayList<>();
    for (DrawFile file : expected) {
      for (int row = 0; row < file.count(); row += most) {
        int count = Math.min(most, file.count() - row);
        blocks.add(
            new ProjectedBlock(
                blocks.size() + 1,
                settings,
                file.firstDraw() + row,
                count,
                List.of(),
                Datasets.DRAWS.part(results.place(), file.name()).address(),
                row,
                false));
      }
    }
    return blocks;
  }

  private static ProjectionSummary.Scenario scenario(
      String name, List<Rows.ProjectedQuantity> quantities, List<Rows.ProjectedRisk> all) {
    List<Rows.ProjectedRisk> risks = all.stream().filter(r -> r.scenario().equals(name)).toList();
    Rows.ProjectedRisk last = risks.get(risks.size() - 1);
    return new ProjectionSummary.Scenario(
        name,
        medians(quantities, name, "biomass")[risks.size() - 1],
        risks.size() < 2 ? Double.NaN : risks.get(1).everOverfished(),
        last.rebuilt(),
        last.undefined(),
        risks.stream().mapToDouble(Rows.ProjectedRisk::catchNotTaken).average().orElseThrow(),
        Arrays.stream(medians(quantities, name, "retained_catch")).min().orElseThrow());
  }

  /** By year. */
  private static double[] medians(
      List<Rows.ProjectedQuantity> all, String scenario, String quantity) {
    return all.stream()
        .filter(row -> row.scenario().equals(scenario) && row.quantity().equals(quantity))
        .mapToDouble(Rows.ProjectedQuantity::median)
        .toArray();
  }
}
