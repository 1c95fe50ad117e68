package org.chela.gmacs.output;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.chela.autodiff.Scalar;
import org.chela.gmacs.likelihood.ObjectiveFunction;
import org.chela.gmacs.population.Population;
import org.chela.gmacs.reader.GmacsInputs;
import org.chela.gmacs.reader.VersionLabels;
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
 * @param posterior the last phase's, at constant values of all parameters
 * @param reporting the same model with other derived quantities
 */
public record GmacsOutput(
    Model model,
    GmacsInputs inputs,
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
    ReportLayout layout = ReportLayout.of(inputs);
    files.put("Gmacsall.out", report(optimum, layout));
    files.put("gmacs.rep", ShortReport.of(optimum, layout));
    return files;
  }

  private byte[] report(ReportedEstimate optimum, ReportLayout layout) {
    Text text = layout.hasPeriods() ? Text.untyped() : new Text();
    Population population = optimum.population();
    new HeadingSection(text, population.spec())
        .write(VersionLabels.heading(layout.label(), inputs));
    ObjectiveSections objective = new ObjectiveSections(text, optimum, layout);
    objective.likelihoods();
    new ParameterSection(text, optimum, ReportNames.of(inputs, layout, optimum)).write();
    EstimateSections estimates = new EstimateSections(text, optimum);
    estimates.derived();
    // Versions sort as text.
    estimates.summary(
        inputs.version().compareTo("2.20.20") < 0
            && population.spec().has(Quirk.FORECAST_MORTALITY));
    new FitSections(text, population, layout).write();
    ProcessSections processes = new ProcessSections(text, population);
    processes.curves();
    if (layout.hasPeriods()) {
      PeriodTables.writeCurvePeriods(text, inputs.fields().get());
    }
    processes.mortality();
    new AbundanceSections(text, population).write();
    processes.growth();
    estimates.referencePoints();
    objective.closing();
    return text.bytes();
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
