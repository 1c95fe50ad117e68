package org.chela.steps.posterior;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.chela.diagnostics.Mixing;
import org.chela.execution.Outcome;
import org.chela.execution.Progress;
import org.chela.execution.UnitContext;
import org.chela.execution.WorkUnit;
import org.chela.mcmc.Sampler;
import org.chela.results.datasets.Datasets;
import org.chela.results.datasets.DrawFile;
import org.chela.results.datasets.QuantityName;
import org.chela.results.datasets.Rows;
import org.chela.results.summary.Advice;
import org.chela.steps.SortedValues;
import org.chela.steps.StepContext;
import org.chela.store.DatasetFolder;
import org.chela.store.Frame;
import org.chela.store.Frame.Column;
import org.chela.store.Parquet;
import org.chela.store.Place;

/**
 * Turns segments into the datasets draws, ofl and posterior. A draw's number depends on the length
 * of the chains, so a longer run writes them anew: aside at first, then moved into place.
 */
final class DrawDatasets {
  /** Starts the name of everything that publishing leaves among the checkpoints. */
  static final String PREFIX = "publish-";

  /** The names of those files, without their extensions. */
  static final String CHECKPOINT_NAMES =
      PREFIX + "(advice|columns-\\d{5,}|(draws-|ofl-)?chain-\\d+-\\d{8,})";

  private static final int COLUMNS_PER_UNIT = 200;
  private static final Set<String> COUNTS =
      Set.of("treedepth__", "n_leapfrog__", "divergent__", Sampler.MODE);

  private DrawDatasets() {}

  /** One file of draws, and its twin of reference points. A bootstrap has only the twin. */
  record Writing(Segments segments, DrawFile file) implements WorkUnit<Integer> {
    @Override
    public String id() {
      return PREFIX + file.name();
    }

    @Override
    public Integer run(UnitContext context) {
      List<String> names = segments.columns();
      double[][] values =
          segments.read(
              context, file.chain(), file.firstIteration() - 1, file.count(), 0, names.size());
      List<Column> all =
          new ArrayList<>(
              DrawFile.numbering(
                  file.chain(), file.firstIteration(), file.firstDraw(), file.count()));
      List<Column> points = new ArrayList<>(all);
      for (int i = 0; i < values.length; i++) {
        String name = names.get(i);
        Frame.Type type = COUNTS.contains(name) ? Frame.Type.INTEGER : Frame.Type.NUMBER;
        all.add(Column.of(name, type, values[i]));
        if (kind(context, names, i).equals("quantity") && QuantityName.isReferencePoint(name)) {
          points.add(Column.of(name, type, values[i]));
        }
      }
      if (names.containsAll(Sampler.SAMPLER_COLUMNS)) {
        Parquet.write(aside(context.checkpoints(), Datasets.DRAWS, file), new Frame(all));
      }
      Parquet.write(aside(context.checkpoints(), Datasets.OFL, file), new Frame(points));
      return file.count();
    }
  }

  /** The rows of the posterior dataset for the columns from {@code first}. */
  record Describing(Segments segments, int first, List<Mixing> judged)
      implements WorkUnit<Rows.Marginal[]> {
    @Override
    public String id() {
      return WorkUnit.numbered(PREFIX + "columns", first);
    }

    @Override
    public Rows.Marginal[] run(UnitContext context) {
      Function<String, double[][]> column = segments.reader(context);
      Map<String, Mixing> mixing = new HashMap<>();
      judged.forEach(each -> mixing.put(each.name(), each));
      List<String> names = segments.columns();
      Rows.Marginal[] rows = new Rows.Marginal[Math.min(COLUMNS_PER_UNIT, names.size() - first)];
      for (int i = 0; i < rows.length; i++) {
        String name = names.get(first + i);
        SortedValues sample = SortedValues.pooled(column.apply(name));
        Mixing mixed =
            mixing.getOrDefault(name, new Mixing(name, Double.NaN, Double.NaN, Double.NaN));
        QuantityName parts = QuantityName.of(name);
        rows[i] =
            new Rows.Marginal(
                kind(context, names, first + i),
                name,
                parts.quantity(),
                parts.year(),
                sample.mean(),
                sample.sd(),
                sample.quantile(0.025),
                sample.quantile(0.05),
                sample.quantile(0.25),
                sample.quantile(0.5),
                sample.quantile(0.75),
                sample.quantile(0.95),
                sample.quantile(0.975),
                mixed.rhat(),
                mixed.essBulk(),
                mixed.essTail(),
                sample.undefined());
      }
      return rows;
    }
  }

  /** Writes the datasets, and returns the advice. */
  static Advice publish(StepContext context, Segments segments, List<Mixing> judged, double pStar) {
    Place checkpoints = context.checkpoints();
    tidy(checkpoints);
    List<Writing> files =
        DrawFile.all(segments.chains(), segments.draws()).stream()
            .map(file -> new Writing(segments, file))
            .toList();
    List<Describing> ranges = new ArrayList<>();
    for (int first = 0; first < segments.columns().size(); first += COLUMNS_PER_UNIT) {
      ranges.add(new Describing(segments, first, judged));
    }
    List<Rows.Marginal> rows = new ArrayList<>();
    Advice advice;
    try (Progress.Bar bar =
        context.progress().bar("writing draws", files.size() + ranges.size() + 1L)) {
      context.run(files, Integer.class, bar, 1).forEach(Outcome::require);
      context
          .run(ranges, Rows.Marginal[].class, bar, 1)
          .forEach(outcome -> rows.addAll(List.of(outcome.require())));
      List<AdviceUnit> one = List.of(new AdviceUnit(segments, pStar));
      advice = context.run(one, Advice.class, bar, 1).get(0).require();
    }
    context.results().write(Datasets.POSTERIOR, rows);
    for (DatasetFolder dataset : List.of(Datasets.DRAWS, Datasets.OFL)) {
      for (Writing written : files) {
        Place fresh = aside(checkpoints, dataset, written.file());
        if (fresh.exists()) {
          fresh.moveTo(dataset.part(context.results().place(), written.file().name()));
        }
      }
    }
    tidy(checkpoints);
    return advice;
  }

  private static void tidy(Place checkpoints) {
    checkpoints.list().stream()
        .filter(name -> name.matches(CHECKPOINT_NAMES + "\\.(json|parquet)"))
        .forEach(name -> checkpoints.resolve(name).delete());
  }

  private static Place aside(Place checkpoints, DatasetFolder dataset, DrawFile file) {
    return checkpoints.resolve(PREFIX + dataset.name() + "-" + file.name() + ".parquet");
  }

  /** The sampler's columns come first, and the derived quantities last. */
  private static String kind(UnitContext context, List<String> columns, int index) {
    if (index >= columns.size() - context.model().quantities().names().size()) {
      return "quantity";
    }
    return index < Sampler.SAMPLER_COLUMNS.size() ? "sampler" : "parameter";
  }
}
