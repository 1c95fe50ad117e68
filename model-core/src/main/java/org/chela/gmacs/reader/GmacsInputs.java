package org.chela.gmacs.reader;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.chela.gmacs.reader.dialect.Dialect;
import org.chela.gmacs.reader.dialect.GmacsVersion;
import org.chela.gmacs.reader.dialect.Layout;
import org.chela.gmacs.reader.text.InputLines;
import org.chela.gmacs.reader.text.Lexer;
import org.chela.gmacs.reader.text.Lexer.TokenizedFile;
import org.chela.gmacs.reader.text.Limits;
import org.chela.gmacs.reader.text.Tokens;
import org.chela.gmacs.spec.ParameterTable;
import org.chela.gmacs.spec.Quirk;
import org.chela.gmacs.spec.Specification;
import org.chela.input.Folder;
import org.chela.input.InputException;
import org.chela.input.InputFile;
import org.chela.input.Settings;

/**
 * A folder of GMACS files, read under the one layout that fits them all.
 *
 * @param version the version whose arithmetic applies
 * @param rivals other versions that could have written these files and would give other results
 * @param facts the layout, and where the version came from
 */
public record GmacsInputs(
    Specification specification,
    String version,
    List<String> rivals,
    Map<String, String> facts,
    List<String> warnings,
    InputLines places) {
  public static final String VERSION_KEY = "gmacs-version";

  /** GMACS's echoes and its report, smallest first; each names the version that wrote it. */
  private static final List<String> OUTPUT_FILES =
      List.of("gmacs_files_in.dat", "gmacs_in.ctl", "gmacs_in.dat", "Gmacsall.out");

  private static final int HEADER_LENGTH = 2000;

  /** Reads the keys {@code file}, {@code gmacs-version} and {@code reference-points}. */
  public static GmacsInputs read(Folder folder, Settings settings, Set<Quirk> mended) {
    return read(
        folder,
        settings,
        mended,
        settings.text(VERSION_KEY).map(text -> stated(text, settings)),
        "as asked");
  }

  /** Under a version that is known for the given reason. */
  public static GmacsInputs read(
      Folder folder, Settings settings, Set<Quirk> mended, String version, String reason) {
    return read(folder, settings, mended, GmacsVersion.parse(version), reason);
  }

  /** Whether the files are in the layout of 2.01, whose gmacs.par has an order of its own. */
  public boolean predatesBlockGroups() {
    return version.equals(Layout.V01.oldest().toString());
  }

  private static GmacsInputs read(
      Folder folder,
      Settings settings,
      Set<Quirk> mended,
      Optional<GmacsVersion> stated,
      String reason) {
    List<TokenizedFile> sources = sources(folder, settings.text("file").orElse("gmacs.dat"));

    Optional<GmacsVersion> echoed = stated.isPresent() ? Optional.empty() : echoedVersion(folder);
    Optional<GmacsVersion> known = stated.or(() -> echoed);
    Optional<Boolean> referencePoints =
        settings.text("reference-points").map(text -> settings.flag("reference-points", true));
    List<Layout> layouts = new ArrayList<>(List.of(Layout.values()));
    layouts.sort(Comparator.comparing(layout -> known.filter(layout::includes).isEmpty()));
    List<Attempt> misfits = new ArrayList<>();
    Attempt best = null;
    InputException failure = null;
    boolean tied = false;
    for (Layout layout : layouts) {
      GmacsVersion version =
          stated.or(() -> echoed.filter(layout::includes)).orElse(layout.newest());
      Attempt attempt = new Attempt(sources, new Dialect(layout, version, mended));
      Specification specification;
      try {
        specification = attempt.read(referencePoints);
      } catch (InputException misfit) {
        misfits.add(attempt);
        if (best == null || attempt.fitsBetterThan(best)) {
          best = attempt;
          failure = misfit;
          tied = false;
        } else if (attempt.progress() == best.progress()) {
          tied = true;
        }
        continue;
      }
      if (attempt.refusal().isPresent()) {
        throw attempt.refusal().get();
      }
      String source =
          echoed.filter(layout::includes).isPresent()
              ? "from GMACS's output beside the inputs"
              : "the newest of this layout";
      return describe(
          specification, attempt, stated.isPresent(), stated.isPresent() ? reason : source);
    }
    if (best == null || failure == null) {
      throw new IllegalStateException("no layout was tried");
    }
    for (Attempt misfit : misfits) {
      Optional<InputException> miscount = misfit.miscount(referencePoints, best.progress());
      if (miscount.isPresent()) {
        throw new InputException(
            miscount.get().getMessage() + ". Reading stopped at " + failure.getMessage());
      }
    }
    // Where several layouts stop at one place, the fault is no matter of layout.
    throw tied ? failure : noLayoutFits(best, failure);
  }

  private static InputException noLayoutFits(Attempt best, InputException failure) {
    return new InputException(
        failure.getMessage()
            + " (of the layouts up to GMACS "
            + Layout.V37.newest()
            + ", that of "
            + best.dialect().layout().describe()
            + " fitted furthest)");
  }

  private static List<TokenizedFile> sources(Folder folder, String runFile) {
    List<TokenizedFile> sources = new ArrayList<>(List.of(Lexer.split(folder.require(runFile))));
    Tokens names = new Tokens(sources.get(0));
    for (String field : RunFile.FILE_FIELDS) {
      String name = names.word(field);
      InputFile file =
          folder
              .find(name)
              .orElseThrow(
                  () ->
                      names.error(
                          field, "a file in " + folder.location(), name + ", which is not there"));
      sources.add(Lexer.split(file));
    }
    return sources;
  }

  private static GmacsVersion stated(String text, Settings settings) {
    return GmacsVersion.parse(text)
        .filter(
            version ->
                version.equals(Layout.V01.oldest())
                    || (version.minor() >= Layout.V14.oldest().minor()
                        && version.minor() <= Layout.V37.newest().minor()))
        .orElseThrow(
            () ->
                settings.invalid(
                    VERSION_KEY,
                    Layout.V01.oldest()
                        + " or a version from "
                        + Layout.V14.oldest()
                        + " to "
                        + Layout.V37.newest()));
  }

  private static Optional<GmacsVersion> echoedVersion(Folder folder) {
    for (String name : OUTPUT_FILES) {
      Optional<String> text = folder.find(name).map(InputFile::text);
      if (text.isPresent()) {
        String header = text.get().substring(0, Math.min(text.get().length(), HEADER_LENGTH));
        Matcher matcher =
            Pattern.compile("GMACS Version (" + GmacsVersion.FORM + ")").matcher(header);
        if (matcher.find()) {
          return GmacsVersion.parse(matcher.group(1));
        }
      }
    }
    return Optional.empty();
  }

  private static GmacsInputs describe(
      Specification specification, Attempt attempt, boolean stated, String source) {
    int parameters = new ParameterTable(specification).entries().size();
    if (parameters > Limits.PARAMETERS) {
      throw new InputException(
          "parameters: expected at most " + Limits.PARAMETERS + ", found " + parameters);
    }
    Dialect dialect = attempt.dialect();
    GmacsVersion version = dialect.version();
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("layout", "GMACS " + dialect.layout().describe());

    facts.put("arithmetic", "GMACS " + version + " (" + source + ")");
    List<String> warnings = new ArrayList<>();
    if (!stated && !dialect.sensitivities().isEmpty()) {
      warnings.add(
          "the version matters for this model, and "
              + version
              + " is assumed: "
              + String.join("; ", dialect.sensitivities())
              + ". Give --gmacs-version to be sure");
    }
    if (dialect.since(Layout.V14) == version.equals(Layout.V01.oldest())) {
      throw new InputException(
          VERSION_KEY
              + ": expected a version that has the layout of "
              + dialect.layout().describe()
              + ", found "
              + version);
    }
    if (!dialect.layout().includes(version)) {
      warnings.add(
          "GMACS "
              + version
              + " could not read these files, whose layout is that of "
              + dialect.layout().describe());
    }
    warnings.addAll(attempt.warnings());
    List<String> rivals =
        stated
            ? List.of()
            : dialect.rivals().stream()
                .filter(rival -> !rival.equals(version))
                .map(GmacsVersion::toString)
                .toList();
    return new GmacsInputs(
        specification, version.toString(), rivals, facts, warnings, attempt.places());
  }
}
