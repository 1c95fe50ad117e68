package org.chela.gmacs.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.chela.fit.Fitter;
import org.chela.fit.Uncertainty;
import org.chela.fit.optimiser.Box;
import org.chela.gmacs.likelihood.ObjectiveFunction;
import org.chela.gmacs.parameters.ParameterTable;
import org.chela.gmacs.population.Population;
import org.chela.model.Parameter;
import org.chela.model.RecordedModel;

/**
 * A point with all that the files say of it. Standard errors are 0 where none were asked for.
 *
 * @param names those of the {@link Reportables}, which {@code values} and {@code errors} follow
 */
record ReportedEstimate(
    ObjectiveFunction posterior,
    List<ReportedParameter> parameters,
    double objective,
    List<String> names,
    double[] values,
    double[] errors) {
  /**
   * One parameter, fixed or not.
   *
   * @param label its heading in gmacs.par
   * @param gradient 0 if a bound holds it, as on ADMB's scale, since scripts judge by the largest
   */
  record ReportedParameter(
      String label,
      Parameter parameter,
      double value,
      double prior,
      double gradient,
      double error) {
    /** The index in its label, such as 2 for survey_q[2]. */
    String position() {
      return label.replaceAll("\\D", "");
    }
  }

  static ReportedEstimate of(
      RecordedModel model, ObjectiveFunction posterior, double[] point, boolean withErrors) {
    Fitter fitter = new Fitter(Runtime.getRuntime().availableProcessors(), () -> {});
    Optional<Uncertainty> uncertainty =
        withErrors ? Optional.of(fitter.uncertainty(model, point)) : Optional.empty();
    double[] errors =
        uncertainty.map(Uncertainty::parameterErrors).orElse(new double[point.length]);
    double[] gradient = new double[point.length];
    model.objective().evaluate(point, gradient);
    Box box = Box.of(model.estimated());
    Arrays.setAll(gradient, i -> box.blocks(i, point[i], -gradient[i]) ? 0 : gradient[i]);
    double[] values = model.values(point);
    List<ReportedParameter> rows = new ArrayList<>();
    int next = 0;
    for (ParameterTable.ListedParameter entry : posterior.phase().table().entries()) {
      Parameter parameter = model.model().parameters().get(rows.size());
      boolean estimated = parameter.isEstimated();
      rows.add(
          new ReportedParameter(
              entry.label(),
              parameter,
              values[rows.size()],
              posterior.prior(entry).value(),
              estimated ? gradient[next] : 0,
              estimated ? errors[next] : 0));
      next += estimated ? 1 : 0;
    }
    List<String> names = model.quantities().names();
    Map<String, Double> quantityErrors =
        uncertainty.map(Uncertainty::quantityErrors).orElse(Map.of());
    return new ReportedEstimate(
        posterior,
        rows,
        model.reportedObjective(point),
        names,
        model.quantities().evaluate(point),
        names.stream().mapToDouble(name -> quantityErrors.getOrDefault(name, 0.0)).toArray());
  }

  double maxGradient() {
    return parameters.stream().mapToDouble(row -> Math.abs(row.gradient())).max().orElse(0);
  }

  Population population() {
    return posterior.population();
  }

  List<ReportedParameter> estimated() {
    return parameters.stream().filter(row -> row.parameter().isEstimated()).toList();
  }

  double[] values(String group) {
    return Reportables.group(group, names, values);
  }

  double[] errors(String group) {
    return Reportables.group(group, names, errors);
  }

  /** The groups that gmacs.dat asks standard errors of, in GMACS's order. */
  List<String> flaggedGroups() {
    return population().spec().labels().withErrors().stream()
        .sorted()
        .map(
            group ->
                switch (group) {
                  case REFERENCE_POINTS -> Reportables.REFERENCE_POINTS;
                  case RECRUITS -> Reportables.LOG_RECRUITS;
                  case BIOMASS -> Reportables.LOG_BIOMASS;
                  case MEAN_F -> Reportables.MEAN_F;
                  case UNFISHED_BIOMASS -> Reportables.LOG_UNFISHED;
                })
        .toList();
  }
}
