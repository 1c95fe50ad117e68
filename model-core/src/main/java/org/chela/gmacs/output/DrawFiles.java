package org.chela.gmacs.output;

import static org.chela.gmacs.output.Reportables.group;
import static org.chela.gmacs.parameters.ParameterTable.LEADING_LABEL;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.chela.fit.Streams;
import org.chela.gmacs.parameters.ParameterTable;
import org.chela.gmacs.spec.Dimensions;
import org.chela.gmacs.spec.Specification;
import org.chela.input.Settings;
import org.chela.management.Projection.Trajectory;
import org.chela.management.Projection.Year;
import org.chela.management.ProjectionPlan;
import org.chela.management.Projector;
import org.chela.model.PsvFile;
import org.chela.model.RecordedModel;
import org.chela.model.RecordedQuantities;

/** gmacs.psv, and the mcout files that GMACS fills from it. */
final class DrawFiles {
  /** Each draw has many rows of projections, so only this many, evenly spaced, are projected. */
  private static final int MOST_PROJECTED = 1000;

  /** GMACS's stand-ins for no state limit, and for a fleet that is switched off. */
  private static final double NO_LIMIT = 1e20;

  private static final double CLOSED = 1e-10;

  private final Specification spec;
  private final Dimensions dimensions;
  private final List<String> names;
  private final UnaryOperator<double[]> evaluator;
  private final List<double[]> points;
  private final Map<String, Text> texts = new LinkedHashMap<>();

  DrawFiles(Specification spec, RecordedQuantities quantities, List<double[]> points) {
    this.spec = spec;
    this.dimensions = spec.dimensions();
    this.names = quantities.names();
    this.evaluator = quantities.evaluator();
    this.points = points;
    // The fused name makes the header one short, so that R takes the draw for a row name.
    Text reference =
        start(
            "mcoutREF.rep",
            "Draw Mean_rec SSB(F=0) BMSY BMSY/B0 OFL F35_mult" + String.join(" ", byFleet("f35")),
            byFleet("fOFL"));
    Text biomass = start("mcoutSSB.rep", byYear("SSB", 0));
    Text recruits = start("mcoutREC.rep", byYear("Rec", 0));
    for (int draw = 0; draw < points.size(); draw++) {
      double[] values = evaluator.apply(points.get(draw));
      reference.line(
          draw + 1,
          Arrays.copyOf(
              group(Reportables.REFERENCE_POINTS, names, values),
              Reportables.STOCK_POINTS + 2 * dimensions.fleets()));
      biomass.line(group(Reportables.BIOMASS, names, values));
      recruits.line(group(Reportables.RECRUITS, names, values));
    }
  }

  /** The leading parameters, fixed ones too, which come first among a model's values. */
  void addLeading(RecordedModel model) {
    int count = new ParameterTable(spec).leadingCount();
    Text text = Text.brief();
    points.forEach(point -> text.line(LEADING_LABEL, Arrays.copyOf(model.values(point), count)));
    texts.put("mcout.rep", text);
  }

  void project(RecordedModel model, Settings settings, long seed) {
    ProjectionPlan plan = ProjectionPlan.of(model, settings);
    boolean bycatch =
        settings.flag("bycatch", spec.management().projection().flag("bycatch", true));
    Projector projector = plan.newProjector();
    Text biomass =
        start(
            "mcoutPROJSSB.rep",
            "Draw Replicate F_val",
            byFleet("f"),
            "BMSY",
            byYear("SSB", plan.years()));
    Text catches =
        start("mcoutPROJCAT.rep", "Draw Replicate F_val Fleet", byYear("Catch", plan.years()));
    Text decisions = Text.brief();
    texts.put("mcoutDIAG.rep", decisions);
    int step = (points.size() + MOST_PROJECTED - 1) / MOST_PROJECTED;
    for (int draw = 0; draw < points.size(); draw += step) {
      double[] values = evaluator.apply(points.get(draw));
      double[] reference = group(Reportables.REFERENCE_POINTS, names, values);
      for (Trajectory path :
          projector.project(points.get(draw), Streams.of(seed, "mcout", draw)).trajectories()) {
        List<Integer> key =
            List.of(draw + 1, path.replicate(), plan.strategies().indexOf(path.strategy()) + 1);
        biomass.line(
            key,
            fishing(path, reference, bycatch),
            reference[Reportables.BMSY],
            group(Reportables.BIOMASS, names, values),
            series(path, Year::biomass));
        decisions.line("Draw Replicate F_val");
        decisions.line(key);
        path.years().forEach(year -> addDecision(decisions, year));
        addCatches(catches, key, path, group(Reportables.CATCHES, names, values));
      }
    }
  }

  Map<String, byte[]> byName() {
    Map<String, byte[]> files = new LinkedHashMap<>(Map.of("gmacs.psv", PsvFile.write(points)));
    texts.forEach((name, text) -> files.put(name, text.bytes()));
    return files;
  }

  /** A fleet that is not directed has its recent mean F for its FMSY. */
  private List<Double> fishing(Trajectory path, double[] reference, boolean bycatch) {
    List<Double> rates = new ArrayList<>();
    int next = 0;
    for (boolean directed : spec.management().directed()) {
      double recent = bycatch ? reference[Reportables.STOCK_POINTS + rates.size()] : CLOSED;
      rates.add(directed ? path.nominalFishing()[next++] : recent);
    }
    return rates;
  }

  private void addCatches(Text text, List<Integer> key, Trajectory path, double[] fitted) {
    int years = dimensions.years();
    IntFunction<double[]> past = row -> Arrays.copyOfRange(fitted, row * years, (row + 1) * years);
    text.line(key, "Retained_catch", past.apply(0), series(path, Year::retainedCatch));
    text.line(key, "Total_catch", past.apply(1), series(path, Year::deadCatch));
    for (int fleet : Reportables.upTo(dimensions.fleets())) {
      text.line(
          key,
          dimensions.fleetNames().get(fleet),
          past.apply(2 + fleet),
          series(path, year -> year.fleetCatch()[fleet]));
    }
    List<Integer> none = Collections.nCopies(years, -1);
    text.line(key, "OFL", none, series(path, Year::ofl));
    text.line(key, "ABC", none, series(path, Year::abc));
    text.line(key, "State_TAC", none, series(path, DrawFiles::stateLimit));
  }

  /** Decision 1 is the ABC, on the dead catch; 2 is the state's limit, on the retained. */
  private static void addDecision(Text text, Year year) {
    text.line(
        List.of(year.year(), "OFL", year.ofl(), "Total ABC", year.abc()),
        List.of("Retained ABC", year.retainedAbc(), "StateTAC", stateLimit(year)),
        "Final Decision:",
        stateLimit(year) <= year.retainedAbc()
            ? List.of(2, year.stateLimit())
            : List.of(1, year.abc()));
  }

  private static double stateLimit(Year year) {
    return Double.isNaN(year.stateLimit()) ? NO_LIMIT : year.stateLimit();
  }

  private static List<Double> series(Trajectory path, Function<Year, Double> value) {
    return path.years().stream().map(value).toList();
  }

  private Text start(String name, Object... header) {
    Text text = Text.brief();
    text.line(header);
    texts.put(name, text);
    return text;
  }

  private List<String> byFleet(String stem) {
    return ProcessSections.numbers(dimensions.fleets()).stream()
        .map(fleet -> stem + "_for_fleet_" + fleet)
        .toList();
  }

  private List<String> byYear(String stem, int projected) {
    return Reportables.years(dimensions.peeled(-projected)).stream()
        .map(year -> stem + "_" + year)
        .toList();
  }
}
