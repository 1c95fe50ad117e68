package org.chela.gmacs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.chela.checks.Warnings;
import org.chela.gmacs.reader.GmacsInputs;
import org.chela.gmacs.reader.ParFile;
import org.chela.gmacs.spec.Quirk;
import org.chela.gmacs.writer.Converter;
import org.chela.input.Folder;
import org.chela.input.InputException;
import org.chela.input.InputFile;
import org.chela.input.Settings;
import org.chela.model.Conversion;
import org.chela.model.Model;
import org.chela.model.ModelReader;
import org.chela.model.Parameter;

/** Opens a folder of GMACS files, with its gmacs.pin if it has one. */
public final class GmacsReader implements ModelReader {
  private static final String ARITHMETIC = "arithmetic";
  private static final List<String> KEYS =
      List.of("file", GmacsInputs.VERSION_KEY, ARITHMETIC, "reference-points", "pin");

  /** gmacs.par keeps twelve significant digits. */
  private static final double PIN_ROUNDING = 1e-9;

  /** For the service loader. */
  public GmacsReader() {}

  @Override
  public String kind() {
    return GmacsModel.KIND;
  }

  @Override
  public Model read(Folder folder, Settings settings) {
    settings.allowOnly(KEYS);
    Set<Quirk> mended = mended(settings);
    VersionEvidence evidence = new VersionEvidence(folder, settings, mended);
    GmacsInputs read = evidence.inputs();
    Map<String, String> facts = new LinkedHashMap<>(read.facts());
    if (!mended.isEmpty()) {
      facts.put("corrections", String.join(", ", mended.stream().map(Quirk::key).toList()));
    }
    List<String> warnings = new ArrayList<>(read.warnings().get());
    List<Parameter> parameters = new GmacsModel(read).parameters();
    Optional<InputFile> pin =
        settings.flag("pin", true) ? folder.find("gmacs.pin") : Optional.empty();
    facts.put("starting values", pin.map(InputFile::name).orElse("the control file"));
    if (pin.isPresent()) {
      ParFile values = ParFile.read(pin.get(), parameters);
      if (!read.knowsParameterOrder() && values.surplus() > 0) {
        throw new InputException(
            values.name()
                + ": a pin file of the early 2.01.E is not implemented; pin = false leaves it out");
      }
      parameters = pinned(values, parameters, warnings);
    }
    Supplier<List<String>> ofVersion = evidence.warnings(parameters);
    return new GmacsModel(
            read.with(
                facts, () -> Stream.concat(ofVersion.get().stream(), warnings.stream()).toList()),
            Optional.of(new InputFolder(folder, settings, mended)))
        .withParameters(parameters);
  }

  /** The files under the version that {@link #read} takes, with its warnings about that alone. */
  public static GmacsInputs inputs(Folder folder, Settings settings) {
    VersionEvidence evidence = new VersionEvidence(folder, settings, Set.of());
    GmacsInputs inputs = evidence.inputs();
    return inputs.with(inputs.facts(), evidence.warnings(new GmacsModel(inputs).parameters()));
  }

  @Override
  public Conversion convert(
      Folder folder, Settings settings, String version, Optional<InputFile> values) {
    settings.allowOnly(List.of("file", GmacsInputs.VERSION_KEY));
    VersionEvidence evidence = new VersionEvidence(folder, settings, Set.of());
    GmacsInputs inputs = evidence.inputs();
    GmacsModel model = new GmacsModel(inputs);
    return new Converter(folder, settings, inputs, model::withSpec, version)
        .convert(values, evidence.warnings(model.parameters()).get());
  }

  /** "gmacs", "corrected", or the names of the quirks to mend. */
  private static Set<Quirk> mended(Settings settings) {
    String arithmetic = settings.text(ARITHMETIC).orElse("gmacs");
    if (arithmetic.equals("corrected")) {
      return EnumSet.allOf(Quirk.class);
    }
    Set<Quirk> mended = EnumSet.noneOf(Quirk.class);
    List<String> keys = Arrays.stream(Quirk.values()).map(Quirk::key).toList();
    for (String key : arithmetic.equals("gmacs") ? new String[0] : arithmetic.split(",", -1)) {
      if (!keys.contains(key.strip())) {
        throw settings.invalid(ARITHMETIC, "gmacs, corrected, or some of " + keys);
      }
      mended.add(List.of(Quirk.values()).get(keys.indexOf(key.strip())));
    }
    return mended;
  }

  /** A pin file sets every value, fixed ones too, whatever gmacs.dat says about it. */
  private static List<Parameter> pinned(
      ParFile pin, List<Parameter> declared, List<String> warnings) {
    List<Parameter> parameters = new ArrayList<>();
    List<String> changed = new ArrayList<>();
    List<String> outside = new ArrayList<>();
    for (Parameter parameter : declared) {
      double value = pin.values()[parameters.size()];
      double slack = PIN_ROUNDING * (1 + Math.abs(value));
      if (!parameter.isEstimated() && Math.abs(value - parameter.start()) > slack) {
        changed.add(parameter.name());
      } else if (parameter.isEstimated()
          && (value < parameter.lower() - slack || value > parameter.upper() + slack)) {
        outside.add(parameter.name());
      }
      parameters.add(parameter.withStart(value));
    }
    String stale = pin.name() + " may be stale (pin = false leaves it out): ";
    if (pin.surplus() > 0) {
      warnings.add(
          stale + "it has " + pin.surplus() + " values more than the model has parameters");
    }
    if (!changed.isEmpty()) {
      warnings.add(
          stale + "it overrides the control file's fixed value of " + Warnings.some(changed));
    }
    if (!outside.isEmpty()) {
      warnings.add(stale + "it is outside the bounds of " + Warnings.some(outside));
    }
    return parameters;
  }
}
