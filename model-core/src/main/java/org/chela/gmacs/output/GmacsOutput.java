package org.chela.gmacs.output;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.chela.autodiff.Scalar;
import org.chela.gmacs.likelihood.ObjectiveFunction;
import org.chela.gmacs.population.Population;
import org.chela.gmacs.spec.Quirk;
import org.chela.gmacs.spec.Specification;
import org.chela.input.Settings;
import org.chela.model.Model;
import org.chela.model.OwnFormat;
import org.chela.model.RecordedModel;
import org.chela.model.RecordedQuantities;

/**
 * Writes what GMACS writes after a fit or an MCMC.
 *
 * @param version that whose arithmetic applies
 * @param posterior the last phase's, at constant values of all parameters
 * @param reporting the same model with other derived quantities
 */
public record GmacsOutput(
    Model model,
    String version,
    Function<double[], ObjectiveFunction> posterior,
    Function<Function<Population, Map<String, Scalar>>, Model> reporting)
    implements OwnFormat {

  @Override
  public Map<String, byte[]> ofEstimate(double[] point, boolean errors) {
    RecordedModel recorded = new RecordedModel(reporting.apply(Reportables::ofEstimate));
    double[] centred = recorded.canonical(point);
    ReportedEstimate optimum =
        ReportedEstimate.of(recorded, posterior.apply(recorded.values(centred)), centred, errors);
    Map<String, byte[]> files = new LinkedHashMap<>();
    files.put("gmacs.par", ParameterFiles.values(optimum));
    if (errors) {
      files.put("gmacs.std", ParameterFiles.errors(optimum));
    }
    Text report = new Text();
    ObjectiveSections objective = new ObjectiveSections(report, optimum, since("2.20.23"));
    EstimateSections estimates = new EstimateSections(report, optimum);
    estimates.heading(version);
    objective.likelihoods();
    estimates.parameters();
    estimates.summary(
        !since("2.20.20") && optimum.population().spec().has(Quirk.FORECAST_MORTALITY));
    new FitSections(report, optimum.population()).write(since("2.20.27"));
    new ProcessSections(report, optimum.population()).write();
    estimates.referencePoints();
    objective.closing();
    files.put("Gmacsall.out", report.bytes());
    return files;
  }

  /** Versions sort as text. */
  private boolean since(String other) {
    return version.compareTo(other) >= 0;
  }

  @Override
  public Map<String, byte[]> ofDraws(List<double[]> points, Settings projection, long seed) {
    RecordedModel plain = new RecordedModel(model);
    Specification spec = posterior.apply(plain.values(plain.start())).population().spec();
    RecordedQuantities quantities =
        new RecordedModel(reporting.apply(Reportables::ofDraw)).quantities();
    DrawFiles files = new DrawFiles(spec, quantities, points);
    files.addLeading(plain);
    if (spec.management().wanted()) {
      files.project(plain, projection, seed);
    }
    return files.byName();
  }
}
