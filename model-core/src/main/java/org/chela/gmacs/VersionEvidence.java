package org.chela.gmacs;

import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.chela.autodiff.Scalar;
import org.chela.gmacs.reader.GmacsInputs;
import org.chela.gmacs.spec.Quirk;
import org.chela.input.Folder;
import org.chela.input.InputException;
import org.chela.input.InputFile;
import org.chela.input.Settings;

/**
 * Tells versions of one layout apart by a gmacs.par beside the inputs: its first line holds the
 * objective at its values. That is firmer than a label, since some builds carry a stale one.
 */
final class VersionEvidence {
  private static final String REASON = "which gives the objective in gmacs.par";
  private static final Pattern OBJECTIVE =
      Pattern.compile("Objective function value = (-?\\d+\\.?\\d*)\\s");

  /** Well above what rounding to twelve digits does to an objective. */
  private static final double AGREEMENT = 1e-4;

  private VersionEvidence() {}

  /** The assessment under the version that gmacs.par proves; else as it was read. */
  static GmacsInputs apply(GmacsInputs read, Folder folder, Settings settings, Set<Quirk> mended) {
    Optional<InputFile> par = read.rivals().isEmpty() ? Optional.empty() : folder.find("gmacs.par");
    Matcher header = OBJECTIVE.matcher(par.map(InputFile::text).orElse(""));
    if (!header.find()) {
      return read;
    }
    double written = Double.parseDouble(header.group(1));
    return Stream.concat(Stream.of(read.version()), read.rivals().stream())
        .filter(
            version ->
                gives(
                    written,
                    par.orElseThrow(),
                    () -> GmacsInputs.read(folder, settings, Set.of(), version, REASON)))
        .findFirst()
        .map(version -> GmacsInputs.read(folder, settings, mended, version, REASON))
        .orElse(read);
  }

  private static boolean gives(double written, InputFile par, Supplier<GmacsInputs> candidate) {
    try {
      GmacsModel model = new GmacsModel(candidate.get());
      Scalar[] values = Scalar.each(model.readValues(par));
      return Math.abs(model.objective(values, GmacsModel.LAST_PHASE).total().value() - written)
          < AGREEMENT;
    } catch (InputException ofAnotherModel) {
      return false;
    }
  }
}
