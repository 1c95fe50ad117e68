package org.chela.gmacs;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chela.autodiff.Scalar;
import org.chela.gmacs.reader.GmacsInputs;
import org.chela.gmacs.reader.VersionLabels;
import org.chela.gmacs.spec.Quirk;
import org.chela.input.Folder;
import org.chela.input.InputException;
import org.chela.input.InputFile;
import org.chela.input.Settings;
import org.chela.model.Lazy;
import org.chela.model.Parameter;

/**
 * Tells versions of one layout apart by a gmacs.par beside the inputs: its first line holds the
 * objective at its values. That is firmer than a label, since some builds carry a stale one. Where
 * several versions remain, it compares their results.
 */
final class VersionEvidence {
  private static final String PAR = "gmacs.par";
  private static final String REASON = "which gives the objective in " + PAR;
  private static final String ADVICE = ". Give --gmacs-version to be sure";
  private static final Pattern OBJECTIVE =
      Pattern.compile("Objective function value = (-?\\d+\\.?\\d*)\\s");

  /** Well above what rounding to twelve digits does to an objective. */
  private static final double AGREEMENT = 1e-4;

  private static final MathContext OFL_DIGITS = new MathContext(5);

  /**
   * One version's results at one point, as they are shown; {@code ofl} is empty if not asked for.
   */
  private record Result(String version, double objective, String ofl) {}

  private final Folder folder;
  private final Settings settings;
  private final Set<Quirk> mended;
  private final GmacsInputs read;

  /** The versions that could have written the files, the assumed one first. */
  private final List<String> candidates;

  /** Those of them that give the objective in gmacs.par. */
  private final List<String> proven;

  VersionEvidence(Folder folder, Settings settings, Set<Quirk> mended) {
    this.folder = folder;
    this.settings = settings;
    this.mended = mended;
    this.read = GmacsInputs.read(folder, settings, mended);
    this.candidates = Stream.concat(Stream.of(read.version()), read.rivals().stream()).toList();
    Optional<InputFile> par =
        read.rivals().isEmpty() || VersionLabels.isOwnAssumption(folder)
            ? Optional.empty()
            : folder.find(PAR);
    Matcher header = OBJECTIVE.matcher(par.map(InputFile::text).orElse(""));
    this.proven =
        header.find()
            ? candidates.stream()
                .filter(version -> gives(version, Double.parseDouble(header.group(1))))
                .toList()
            : List.of();
  }

  /** The inputs under the version that gmacs.par proves; else as they were read. */
  GmacsInputs inputs() {
    return proven.isEmpty() || proven.equals(candidates) ? read : under(proven.get(0), mended);
  }

  /** Says what the choice of version changes, if the files leave a choice. */
  Supplier<List<String>> warnings(List<Parameter> starts) {
    return new Lazy<>(
        () ->
            candidates.size() == 1 || proven.size() == 1
                ? List.of()
                : proven.isEmpty() ? atStart(starts) : atEstimate());
  }

  private List<String> atEstimate() {
    List<Result> results = new ArrayList<>();
    for (String version : proven) {
      GmacsModel model = new GmacsModel(under(version, mended));
      results.add(result(version, model, model.readValues(folder.require(PAR))));
    }
    if (results.stream().map(Result::ofl).distinct().count() == 1) {
      return List.of();
    }
    return List.of(
        opening(proven, true)
            + ". At the values in "
            + PAR
            + ", the OFL is "
            + each(results, Result::ofl)
            + ADVICE);
  }

  private List<String> atStart(List<Parameter> starts) {
    Map<String, Double> byName =
        starts.stream().collect(Collectors.toMap(Parameter::name, Parameter::start));
    List<Result> results = new ArrayList<>();
    for (String version : candidates) {
      try {
        // A version may have more or fewer deviations than the assumed one.
        GmacsModel model = new GmacsModel(under(version, mended));
        results.add(
            result(
                version,
                model,
                model.parameters().stream()
                    .mapToDouble(
                        parameter -> byName.getOrDefault(parameter.name(), parameter.start()))
                    .toArray()));
      } catch (InputException unusable) {
        // A version that cannot run these files did not write them.
      }
    }
    String figures = "";
    if (results.stream().map(Result::ofl).distinct().count() > 1) {
      figures = ". At the starting values, the OFL is " + each(results, Result::ofl);
    } else if (results.stream().map(VersionEvidence::objective).distinct().count() > 1) {
      figures =
          ". At the starting values, the objective is "
              + each(results, VersionEvidence::objective)
              + ", so their fits differ";
    }
    if (figures.isEmpty() && read.isLabelled()) {
      return List.of();
    }
    return List.of(
        opening(candidates, !figures.isEmpty())
            + ": "
            + String.join("; ", read.sensitivities())
            + figures
            + ADVICE);
  }

  private static String opening(List<String> versions, boolean shown) {
    return "the version "
        + (shown ? "matters" : "may matter")
        + " for this model, and "
        + versions.get(0)
        + " is assumed";
  }

  private static String objective(Result result) {
    return String.format(Locale.ROOT, "%.2f", result.objective());
  }

  /** Each distinct figure, with the first version that gives it. */
  private static String each(List<Result> results, Function<Result, String> figure) {
    Map<String, String> versions = new LinkedHashMap<>();
    results.forEach(result -> versions.putIfAbsent(figure.apply(result), result.version()));
    return versions.entrySet().stream()
        .map(entry -> entry.getKey() + " under " + entry.getValue())
        .collect(Collectors.joining(" and "));
  }

  private static Result result(String version, GmacsModel model, double[] values) {
    Scalar ofl = model.quantities(Scalar.each(values)).get("ofl");
    String shown =
        ofl == null
            ? ""
            : Double.isFinite(ofl.value())
                ? new BigDecimal(ofl.value()).round(OFL_DIGITS).toPlainString()
                : "undefined";
    return new Result(version, total(model, values), shown);
  }

  private static double total(GmacsModel model, double[] values) {
    return model.objective(Scalar.each(values), GmacsModel.LAST_PHASE).total().value();
  }

  private boolean gives(String version, double written) {
    try {
      GmacsModel model = new GmacsModel(under(version, Set.of()));
      return Math.abs(total(model, model.readValues(folder.require(PAR))) - written) < AGREEMENT;
    } catch (InputException ofAnotherModel) {
      return false;
    }
  }

  private GmacsInputs under(String version, Set<Quirk> mendedQuirks) {
    return GmacsInputs.read(folder, settings, mendedQuirks, version, REASON);
  }
}
