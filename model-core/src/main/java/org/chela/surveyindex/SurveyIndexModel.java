package org.chela.surveyindex;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chela.autodiff.Scalar;
import org.chela.autodiff.Vector;
import org.chela.input.InputException;
import org.chela.model.Description;
import org.chela.model.Fits;
import org.chela.model.Model;
import org.chela.model.Objective;
import org.chela.model.Parameter;
import org.chela.model.Quantities;
import org.chela.model.SpatialSurvey;

/** The density of each haul about its linear predictors. The shape parameters come first. */
record SurveyIndexModel(
    SurveyDesign design, IndexSettings settings, List<Parameter> parameters, List<String> warnings)
    implements Model {

  static final String KIND = "survey-index";

  /** By year: the total over the prediction area, without correction for retransformation bias. */
  static final String INDEX = "index";

  /** The cells within one triangle of the mesh: each knot's weights, and their areas. */
  private record CellGroup(List<Integer> knots, List<Vector> weights, Vector areas) {}

  static List<Parameter> declare(SurveyDesign design, IndexSettings settings) {
    CatchDistribution distribution = settings.distribution();
    List<Parameter> parameters = new ArrayList<>(distribution.shape(densities(design.hauls())));
    List<double[]> starts =
        design.years().stream()
            .map(year -> distribution.predictors(densities(design.haulsOf(year))))
            .toList();
    List<String> prefixes = distribution.prefixes();
    for (String prefix : prefixes) {
      double[] years = starts.stream().mapToDouble(all -> all[prefixes.indexOf(prefix)]).toArray();
      parameters.addAll(LinearPredictor.declare(prefix, design, settings.walks(), years));
    }
    return List.copyOf(parameters);
  }

  static double[] densities(List<Haul> hauls) {
    return hauls.stream().mapToDouble(Haul::density).toArray();
  }

  @Override
  public Description description() {
    List<Integer> years = design.years();
    long positive = design.hauls().stream().filter(haul -> haul.caught() > 0).count();
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put(
        "hauls",
        "%d in %d years, %d with a catch".formatted(design.hauls().size(), years.size(), positive));
    facts.put("surveys", String.join(", ", design.surveys()));
    facts.put("reference survey", design.surveys().get(0));
    facts.put(
        "prediction area",
        String.format(
            Locale.ROOT,
            "%,.0f %s in %d cells",
            design.area().total() / settings.squareKilometres(),
            settings.areaUnit(),
            design.area().cells().size()));
    facts.put(
        "mesh",
        String.format(
            Locale.ROOT,
            "%d knots with the outer ring, %.1f km apart",
            design.mesh().size(),
            design.mesh().spacing));
    facts.put("distribution", settings.distributionName());
    facts.put("spatiotemporal field", settings.walks() ? "random walk" : "independent");
    facts.put(
        "index in GMACS rows",
        settings.catchUnit()
            + " divided by "
            + BigDecimal.valueOf(settings.gmacsDivisor()).stripTrailingZeros().toPlainString());
    return new Description(
        KIND,
        settings.name(),
        settings.catchUnit(),
        years.get(0),
        years.get(years.size() - 1),
        Optional.empty(),
        facts,
        warnings);
  }

  @Override
  public Objective objective(Scalar[] values, int phase) {
    List<LinearPredictor> predictors = predictors(values);
    CatchDistribution distribution = settings.distribution();
    List<Scalar> shape = shape(values);
    List<Scalar> hauls = new ArrayList<>();
    for (Haul haul : design.hauls()) {
      List<Scalar> atHaul = predictors.stream().map(each -> each.at(haul)).toList();
      hauls.add(distribution.misfit(haul.density(), atHaul, shape));
    }
    MaternField matern = new MaternField(design.mesh());
    Map<String, Scalar> components = new LinkedHashMap<>();
    components.put("hauls", Scalar.sum(hauls));
    components.put(
        "fields", Scalar.sum(predictors.stream().map(each -> each.misfit(matern)).toList()));
    return new Objective(components, Scalar.ZERO);
  }

  @Override
  public Map<String, Scalar> quantities(Scalar[] values) {
    List<LinearPredictor> predictors = predictors(values);
    List<CellGroup> groups = cellGroups();
    Map<String, Scalar> quantities = new LinkedHashMap<>();
    for (int year : design.years()) {
      List<Scalar> totals = new ArrayList<>();
      for (CellGroup group : groups) {
        List<Vector> atCells =
            predictors.stream().map(each -> interpolate(each.atKnots(year), group)).toList();
        totals.add(settings.distribution().mean(atCells).dot(group.areas));
      }
      quantities.put(Quantities.indexed(INDEX, year), Scalar.sum(totals));
    }
    return quantities;
  }

  private static Vector interpolate(List<Scalar> atKnots, CellGroup group) {
    return Vector.sumOfProducts(
        group.knots.stream()
            .map(knot -> Vector.repeat(atKnots.get(knot), group.areas.size()))
            .toList(),
        group.weights);
  }

  private List<CellGroup> cellGroups() {
    Map<List<Integer>, List<double[]>> byTriangle = new LinkedHashMap<>();
    for (PredictionArea.AreaCell cell : design.area().cells()) {
      Mesh.Interpolation place = design.at(cell.position());
      double[] weights = place.weights();
      double area = cell.area() / settings.squareKilometres();
      byTriangle
          .computeIfAbsent(place.knots(), unused -> new ArrayList<>())
          .add(new double[] {weights[0], weights[1], weights[2], area});
    }
    List<CellGroup> groups = new ArrayList<>();
    byTriangle.forEach(
        (knots, rows) -> {
          List<Vector> columns =
              IntStream.range(0, 4)
                  .mapToObj(j -> Vector.of(rows.stream().mapToDouble(row -> row[j]).toArray()))
                  .toList();
          groups.add(new CellGroup(knots, columns.subList(0, 3), columns.get(3)));
        });
    return groups;
  }

  List<LinearPredictor> predictors(Scalar[] values) {
    Map<String, Scalar> named = new HashMap<>();
    for (int i = 0; i < values.length; i++) {
      named.put(parameters.get(i).name(), values[i]);
    }
    return settings.distribution().prefixes().stream()
        .map(prefix -> new LinearPredictor(prefix, design, settings.walks(), named))
        .toList();
  }

  List<Scalar> shape(Scalar[] values) {
    int count = settings.distribution().shape(densities(design.hauls())).size();
    return List.of(values).subList(0, count);
  }

  @Override
  public Fits fits(double[] values) {
    return new Fits(List.of(), List.of(), List.of(), List.of());
  }

  @Override
  public Optional<SpatialSurvey> spatialSurvey() {
    return Optional.of(new IndexResults(this));
  }

  /** A peel drops calendar years, whether or not they have hauls. */
  @Override
  public Model peel(int years) {
    List<Integer> all = design.years();
    int last = all.get(all.size() - 1);
    if (years < 0 || last - years < all.get(1)) {
      throw new InputException(
          "peels: expected at most %d, which leave two years of hauls, found %d"
              .formatted(last - all.get(1), years));
    }
    SurveyDesign earlier = design.until(last - years);
    DesignChecks.refuseUnidentified(earlier, "peel " + years);
    Set<String> kept =
        declare(earlier, settings).stream().map(Parameter::name).collect(Collectors.toSet());
    return new SurveyIndexModel(
        earlier,
        settings,
        parameters.stream().filter(parameter -> kept.contains(parameter.name())).toList(),
        warnings);
  }

  @Override
  public Model withParameters(List<Parameter> replacements) {
    return new SurveyIndexModel(design, settings, List.copyOf(replacements), warnings);
  }

  @Override
  public Set<String> varianceParameters() {
    List<Parameter> declared = declare(design, settings);
    for (int i = 0; i < declared.size(); i++) {
      if (parameters.get(i).random() && !declared.get(i).random()) {
        throw new InputException(
            "random: %s cannot be integrated out: it has no density, and the fields are random already"
                .formatted(declared.get(i).name()));
      }
    }
    return settings.distribution().prefixes().stream()
        .flatMap(
            prefix ->
                Stream.of(
                        LinearPredictor.RANGE,
                        LinearPredictor.SPATIAL_SD,
                        LinearPredictor.SPATIOTEMPORAL_SD)
                    .map(name -> prefix + name))
        .collect(Collectors.toSet());
  }
}
