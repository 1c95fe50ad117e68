package org.chela.steps.projection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.apache.commons.rng.UniformRandomProvider;
import org.chela.execution.UnitContext;
import org.chela.execution.WorkUnit;
import org.chela.fit.Streams;
import org.chela.input.Settings;
import org.chela.management.Projection;
import org.chela.management.ProjectionPlan;
import org.chela.management.Projector;
import org.chela.management.Strategy;
import org.chela.model.Parameter;
import org.chela.model.Quantities;
import org.chela.model.RecordedModel;
import org.chela.results.Results;
import org.chela.results.datasets.Datasets;
import org.chela.results.datasets.DrawFile;
import org.chela.store.Frame;
import org.chela.store.Frame.Column;
import org.chela.store.Parquet;
import org.chela.store.Place;

/**
 * Projects consecutive draws, into one file for each scenario.
 *
 * @param points the draws; if there are none, they start at {@code row} of the {@code file} of
 *     draws with this address
 * @param psv whether their reference points are written too, as no MCMC here has done
 */
record ProjectedBlock(
    int number,
    Settings settings,
    int firstDraw,
    int count,
    List<double[]> points,
    String file,
    int row,
    boolean psv)
    implements WorkUnit<Integer> {

  /** The column that flags a year in which the stock could not give a fixed catch. */
  static final String CATCH_NOT_TAKEN = "catch_not_taken";

  private static final Map<RecordedModel, Map<Settings, ProjectionPlan>> PLANS =
      new WeakHashMap<>();

  private record PathYear(int draw, int replicate, double bmsy, Projection.Year year) {}

  /** Recorded once in each process. */
  static ProjectionPlan plan(RecordedModel model, Settings settings) {
    synchronized (PLANS) {
      return PLANS
          .computeIfAbsent(model, absent -> new HashMap<>())
          .computeIfAbsent(settings, absent -> ProjectionPlan.of(model, settings));
    }
  }

  static Place place(Results results, int scenario, int block) {
    String name = String.format(Locale.ROOT, "scenario-%03d-%06d", scenario, block);
    return Datasets.PROJECTIONS.part(results.place(), name);
  }

  @Override
  public String id() {
    return WorkUnit.numbered("block", number);
  }

  @Override
  public Integer run(UnitContext context) {
    ProjectionPlan plan = plan(context.model(), settings);
    Projector projector = plan.newProjector();
    UniformRandomProvider random = Streams.of(context.seed(), "projection", number);
    List<List<PathYear>> scenarios = new ArrayList<>();
    plan.strategies().forEach(strategy -> scenarios.add(new ArrayList<>()));
    List<double[]> draws = points.isEmpty() ? stored(context) : points;
    for (int i = 0; i < count; i++) {
      context.poll().run();
      Projection projection = projector.project(draws.get(i), random);
      for (Projection.Trajectory path : projection.trajectories()) {
        List<PathYear> lines = scenarios.get(plan.strategies().indexOf(path.strategy()));
        for (Projection.Year year : path.years()) {
          lines.add(new PathYear(firstDraw + i, path.replicate(), projection.bmsy(), year));
        }
      }
    }
    for (int i = 0; i < scenarios.size(); i++) {
      Frame frame = frame(plan.strategies().get(i), scenarios.get(i), plan.fleets());
      Parquet.write(place(context.results(), i + 1, number), frame);
    }
    if (psv) {
      writeReferencePoints(context);
    }
    return count;
  }

  private List<double[]> stored(UnitContext context) {
    List<String> names = context.model().estimated().stream().map(Parameter::name).toList();

    return Parquet.read(Place.of(file), Set.copyOf(names)::contains).rows(names, row, count);
  }

  private void writeReferencePoints(UnitContext context) {
    UnaryOperator<double[]> evaluator = context.model().quantities().evaluator();
    List<double[]> values = points.stream().map(evaluator).toList();
    List<String> names = context.model().quantities().names();
    List<Column> columns = new ArrayList<>(DrawFile.numbering(1, firstDraw, firstDraw, count));
    for (int i = 0; i < names.size(); i++) {
      int index = i;
      columns.add(number(names.get(i), values, draw -> draw[index]));
    }
    Parquet.write(
        Datasets.PSV_QUANTITIES.part(context.results().place(), id()), new Frame(columns));
  }

  private static Frame frame(Strategy strategy, List<PathYear> lines, List<String> fleets) {
    String[] names = new String[lines.size()];
    Arrays.fill(names, strategy.name());
    List<Column> columns =
        new ArrayList<>(
            List.of(
                Column.of("scenario", names),
                integer("draw", lines, PathYear::draw),
                integer("replicate", lines, PathYear::replicate),
                integer("year", lines, line -> line.year().year()),
                number("biomass", lines, line -> line.year().biomass()),
                number("stock_status", lines, line -> line.year().biomass() / line.bmsy()),
                number("recruits", lines, line -> line.year().recruits()),
                number("fishing_mortality", lines, line -> line.year().fishing()),
                number("retained_catch", lines, line -> line.year().retainedCatch()),
                number("dead_catch", lines, line -> line.year().deadCatch()),
                number("ofl", lines, line -> line.year().ofl()),
                number("abc", lines, line -> line.year().abc()),
                number("state_limit", lines, line -> line.year().stateLimit())));
    for (int i = 0; i < fleets.size(); i++) {
      int fleet = i;
      String name = Quantities.indexed("dead_catch", fleets.get(fleet));
      columns.add(number(name, lines, line -> line.year().fleetCatch()[fleet]));
    }
    double[] fellShort =
        lines.stream().mapToDouble(line -> strategy.fallsShort(line.year()) ? 1 : 0).toArray();
    columns.add(Column.of(CATCH_NOT_TAKEN, Frame.Type.FLAG, fellShort));
    return new Frame(columns);
  }

  private static <T> Column number(String name, List<T> rows, ToDoubleFunction<T> value) {
    return Column.of(name, Frame.Type.NUMBER, rows.stream().mapToDouble(value).toArray());
  }

  private static Column integer(
      String name, List<PathYear> rows, ToDoubleFunction<PathYear> value) {
    return Column.of(name, Frame.Type.INTEGER, rows.stream().mapToDouble(value).toArray());
  }
}
