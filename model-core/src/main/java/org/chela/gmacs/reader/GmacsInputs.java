package org.chela.gmacs.reader;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.chela.gmacs.parameters.ParameterTable;
import org.chela.gmacs.reader.dialect.Change;
import org.chela.gmacs.reader.dialect.Dialect;
import org.chela.gmacs.reader.dialect.Field;
import org.chela.gmacs.reader.dialect.GmacsVersion;
import org.chela.gmacs.reader.dialect.Layout;
import org.chela.gmacs.reader.text.InputLines;
import org.chela.gmacs.reader.text.Lexer;
import org.chela.gmacs.reader.text.Lexer.TokenizedFile;
import org.chela.gmacs.reader.text.Limits;
import org.chela.gmacs.reader.text.Tokens;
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
 * @param sensitivities what in this model differs between those versions
 * @param facts the layout, and where the version came from
 * @param warnings computed when asked for, since some take an evaluation of the model
 */
public record GmacsInputs(
    Specification specification,
    String version,
    List<String> rivals,
    List<String> sensitivities,
    Map<String, String> facts,
    Supplier<List<String>> warnings,
    InputLines places) {
  public static final String VERSION_KEY = "gmacs-version";

  /** GMACS's echoes and its report, smallest first; each names the version that wrote it. */
  private static final List<String> OUTPUT_FILES =
      List.of("gmacs_files_in.dat", "gmacs_in.ctl", "gmacs_in.dat", "Gmacsall.out");

  /** Some versions misspell the word. */
  private static final Pattern LABEL =
      Pattern.compile("(?i:GMACS Ver(?:si|is)on):? (" + GmacsVersion.FORM + ")");

  private static final String LABELLED = "from GMACS's output beside the inputs";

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

  public GmacsInputs with(Map<String, String> newFacts, Supplier<List<String>> newWarnings) {
    return new GmacsInputs(
        specification, version, rivals, sensitivities, newFacts, newWarnings, places);
  }

  /** Whether GMACS's own output names the version. */
  public boolean isLabelled() {
    return facts.getOrDefault("arithmetic", "").contains(LABELLED);
  }

  /** Whether the order of GMACS's own gmacs.par is known. */
  public boolean knowsParameterOrder() {
    return !specification.periodSections().isEmpty()
        || Change.BLOCK_GROUPS.isIn(GmacsVersion.parse(version).orElseThrow());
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
    Deque<Dialect> dialects = new ArrayDeque<>();
    for (Layout layout : layouts) {
      GmacsVersion version =
          stated.or(() -> echoed.filter(layout::includes)).orElse(layout.newest());
      dialects.add(new Dialect(layout, version, mended));
    }
    Set<GmacsVersion> retried = new HashSet<>();
    while (!dialects.isEmpty()) {
      Dialect dialect = dialects.remove();
      Attempt attempt = new Attempt(sources, dialect);
      Specification specification;
      try {
        specification = attempt.read(referencePoints);
      } catch (InputException misfit) {
        misfits.add(attempt);
        if (stated.isEmpty()) {
          dialect.otherReadings().stream()
              .filter(retried::add)
              .forEach(other -> dialects.add(new Dialect(dialect.layout(), other, mended)));
        }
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
          echoed.filter(dialect.version()::equals).isPresent()
              ? LABELLED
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
    if (echoed.isPresent() && !Layout.knows(echoed.get())) {
      throw new InputException(
          failure.getMessage()
              + ". GMACS's output beside the inputs is from "
              + echoed.get()
              + ", and Chela reads "
              + Layout.V01E.oldest()
              + " to "
              + Layout.V01M10.last()
              + " and "
              + Layout.V01.oldest()
              + " to "
              + Layout.latest());
    }
    // Where several layouts stop at one place, the fault is no matter of layout.
    throw tied ? failure : noLayoutFits(best, failure);
  }

  private static InputException noLayoutFits(Attempt best, InputException failure) {
    return new InputException(
        failure.getMessage()
            + " (of the layouts up to GMACS "
            + Layout.latest()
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
        .filter(Layout::knows)
        .orElseThrow(
            () ->
                settings.invalid(
                    VERSION_KEY,
                    "a version from " + Layout.V01E.oldest() + " to " + Layout.latest()));
  }

  private static Optional<GmacsVersion> echoedVersion(Folder folder) {
    for (String name : OUTPUT_FILES) {
      Optional<String> text = folder.find(name).map(InputFile::text);
      if (text.isPresent()) {
        String header = text.get().substring(0, Math.min(text.get().length(), HEADER_LENGTH));
        Matcher matcher = LABEL.matcher(header);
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

    if (dialect.has(Field.BLOCK_GROUPS) != Change.BLOCK_GROUPS.isIn(version)) {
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
        stated ? List.of() : dialect.rivals().stream().map(GmacsVersion::toString).toList();
    return new GmacsInputs(
        specification,
        version.toString(),
        rivals,
        stated ? List.of() : dialect.sensitivities(),
        facts,
        () -> warnings,
        attempt.places());
  }
}
