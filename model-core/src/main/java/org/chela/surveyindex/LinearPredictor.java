package org.chela.surveyindex;

import static org.chela.model.Quantities.indexed;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.chela.autodiff.Scalar;
import org.chela.model.Parameter;

/**
 * A year effect, a survey effect, a spatial field and a spatiotemporal field. The fields share a
 * range. Under a random walk the spatial field is no more than a larger first step, so each year's
 * effects are then the sum of both fields, which saves their being told apart.
 */
final class LinearPredictor {
  static final String RANGE = "log_range";
  static final String SPATIAL_SD = "log_sd_spatial";
  static final String SPATIOTEMPORAL_SD = "log_sd_spatiotemporal";

  /** On the scale of the link, no effect lies further than this from its start. */
  private static final double WIDTH = 30;

  /** A field with this standard deviation moves density by 1%, and is as good as absent. */
  private static final double LEAST_SD = 0.01;

  private static final double MOST_SD = 20;

  private final String prefix;
  private final SurveyDesign design;
  private final boolean walks;
  private final Map<String, Scalar> values;
  private final Map<Integer, List<Scalar>> fields = new HashMap<>();

  LinearPredictor(String prefix, SurveyDesign design, boolean walks, Map<String, Scalar> values) {
    this.prefix = prefix;
    this.design = design;
    this.walks = walks;
    this.values = values;
  }

  /**
   * The spatial field comes last, since every year meets it, which keeps the Hessian's factor
   * sparse.
   */
  static List<Parameter> declare(
      String prefix, SurveyDesign design, boolean walks, double[] yearEffects) {
    List<Parameter> parameters = new ArrayList<>();
    List<Integer> years = design.years();
    for (int i = 0; i < years.size(); i++) {
      parameters.add(around(indexed(prefix + "year", years.get(i)), yearEffects[i]));
    }
    design.surveys().stream()
        .skip(1)
        .forEach(survey -> parameters.add(around(indexed(prefix + "survey", survey), 0)));
    Mesh mesh = design.mesh();
    double range = Math.max(mesh.spacing, mesh.extent / 3);
    parameters.add(logarithm(prefix + RANGE, range, mesh.spacing / 2, 3 * mesh.extent));
    parameters.add(logarithm(prefix + SPATIAL_SD, 1, LEAST_SD, MOST_SD));
    parameters.add(logarithm(prefix + SPATIOTEMPORAL_SD, 0.5, LEAST_SD, MOST_SD));
    List<String> effects = new ArrayList<>();
    years.forEach(year -> effects.addAll(knots(yearly(prefix, walks, year), mesh)));
    if (!walks) {
      effects.addAll(knots(prefix + "spatial", mesh));
    }
    effects.forEach(name -> parameters.add(around(name, 0).withRandom(true)));
    return parameters;
  }

  /** The predictor at each knot, for the reference survey. */
  List<Scalar> atKnots(int year) {
    return fields.computeIfAbsent(
        year,
        unused -> {
          List<Scalar> own = field(yearly(prefix, walks, year));
          List<Scalar> shared = walks ? List.of() : field(prefix + "spatial");
          Scalar level = value(indexed(prefix + "year", year));
          return IntStream.range(0, own.size())
              .mapToObj(i -> (walks ? own.get(i) : own.get(i).plus(shared.get(i))).plus(level))
              .toList();
        });
  }

  Scalar at(int year, Mesh.Interpolation place) {
    return Scalar.sumOfProducts(
        place.knots().stream().map(atKnots(year)::get).toList(),
        List.of(Scalar.each(place.weights())));
  }

  Scalar at(Haul haul) {
    Scalar reference = at(haul.year(), design.at(haul.position()));
    return haul.survey().equals(design.surveys().get(0))
        ? reference
        : reference.plus(value(indexed(prefix + "survey", haul.survey())));
  }

  /**
   * The negative log density of the fields. A walk's variance grows with the years between surveys.
   */
  Scalar misfit(MaternField matern) {
    Scalar range = value(prefix + RANGE).exp();
    Scalar spatial = value(prefix + SPATIAL_SD).times(2).exp();
    Scalar yearly = value(prefix + SPATIOTEMPORAL_SD).times(2).exp();
    List<Integer> years = design.years();
    List<Scalar> terms = new ArrayList<>();
    for (int t = 0; t < years.size(); t++) {
      List<Scalar> now = field(yearly(prefix, walks, years.get(t)));
      if (walks && t > 0) {
        List<Scalar> before = field(yearly(prefix, true, years.get(t - 1)));
        List<Scalar> step =
            IntStream.range(0, now.size()).mapToObj(i -> now.get(i).minus(before.get(i))).toList();
        terms.add(matern.misfit(step, range, yearly.times(years.get(t) - years.get(t - 1))));
      } else {
        terms.add(matern.misfit(now, range, walks ? spatial.plus(yearly) : yearly));
      }
    }
    if (!walks) {
      terms.add(matern.misfit(field(prefix + "spatial"), range, spatial));
    }
    return Scalar.sum(terms);
  }

  private List<Scalar> field(String name) {
    return knots(name, design.mesh()).stream().map(this::value).toList();
  }

  private Scalar value(String name) {
    return Objects.requireNonNull(values.get(name), name);
  }

  private static String yearly(String prefix, boolean walks, int year) {
    return indexed(prefix + (walks ? "field" : "spatiotemporal"), year);
  }

  private static List<String> knots(String field, Mesh mesh) {
    return IntStream.rangeClosed(1, mesh.size()).mapToObj(i -> indexed(field, "knot" + i)).toList();
  }

  private static Parameter around(String name, double start) {
    return new Parameter(name, start, start - WIDTH, start + WIDTH, 1);
  }

  private static Parameter logarithm(String name, double start, double lower, double upper) {
    return new Parameter(
        name, StrictMath.log(start), StrictMath.log(lower), StrictMath.log(upper), 1);
  }
}
