package org.chela.gmacs.reader;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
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
import org.chela.model.Lazy;

/**
 * A folder of GMACS files, read under the one layout that fits them all.
 *
 * @param version the version whose arithmetic applies
 * @param rivals other versions that could have written these files and would give other results
 * @param sensitivities what in this model differs between those versions
 * @param facts the layout, and where the version came from
 * @param warnings computed when asked for, since some take an evaluation of the model
 * @param fields the values of the run file and of the control file, listed when asked for
 */
public record GmacsInputs(
    Specification specification,
    String version,
    List<String> rivals,
    List<String> sensitivities,
    Map<String, String> facts,
    Supplier<List<String>> warnings,
    InputLines places,
    Supplier<List<WrittenField>> fields) {
  public static final String VERSION_KEY = "gmacs-version";

  private static final String LABELLED = "from GMACS's output beside the inputs";
  private static final String NEAREST = "the nearest that reads these files";
  private static final String NEWEST = "the newest of this layout";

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
        specification, version, rivals, sensitivities, newFacts, newWarnings, places, fields);
  }

  /** Whether GMACS's own output names the version. */
  public boolean isLabelled() {
    return facts.getOrDefault("arithmetic", "").contains(LABELLED);
  }

  /** Whether nothing but the layout speaks for the version. */
  public boolean isAssumed() {
    String source = facts.getOrDefault("arithmetic", "");
    return source.contains(NEAREST) || source.contains(NEWEST);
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

    Optional<GmacsVersion> echoed =
        stated.isPresent() ? Optional.empty() : VersionLabels.ofOutput(folder);
    Optional<String> unknown =
        stated.isPresent() ? Optional.empty() : VersionLabels.unknown(folder, sources);
    Optional<GmacsVersion> known = stated.or(() -> echoed);
    Optional<Boolean> referencePoints =
        settings.text("reference-points").map(text -> settings.flag("reference-points", true));
    LayoutSearch search = new LayoutSearch(sources, referencePoints, stated.isEmpty());
    List<Dialect> dialects =
        Stream.of(Layout.values())
            .sorted(Comparator.comparing(layout -> known.filter(layout::includes).isEmpty()))
            .map(
                layout ->
                    new Dialect(
                        layout,
                        stated.or(() -> echoed.filter(layout::includes)).orElse(layout.newest()),
                        mended))
            .toList();
    LayoutSearch.Reading reading = search.first(dialects).orElseThrow(() -> search.fault(unknown));
    Dialect dialect = reading.attempt().dialect();
    String source =
        stated.isPresent()
            ? reason
            : echoed.filter(dialect.version()::equals).isPresent() ? LABELLED : assumed(dialect);
    return describe(
        reading.specification(), reading.attempt(), stated.isPresent(), source, unknown);
  }

  private static String assumed(Dialect dialect) {
    if (!dialect.version().equals(dialect.layout().newest())) {
      return NEAREST;
    }
    return NEWEST
        + (dialect.layout().outlastsPublishedModels() ? " that a published model uses" : "");
  }

  public static List<TokenizedFile> sources(Folder folder, String runFile) {
    List<TokenizedFile> sources = new ArrayList<>(List.of(Lexer.split(folder.require(runFile))));
    Tokens names = new Tokens(sources.get(0));
    if (RunFile.startsWithStock(sources.get(0), folder)) {
      names.word("stock name");
    }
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
    Optional<GmacsVersion> version = GmacsVersion.parse(text);
    String newer =
        version.filter(Layout.latest()::isBefore).isPresent()
            ? " (later ones are newer than Chela knows)"
            : "";
    return version
        .filter(Layout::knows)
        .orElseThrow(() -> settings.invalid(VERSION_KEY, "one of " + Layout.known() + newer));
  }

  private static GmacsInputs describe(
      Specification specification,
      Attempt attempt,
      boolean stated,
      String source,
      Optional<String> unknown) {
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
    unknown.ifPresent(
        text ->
            warnings.add(
                text
                    + ". The files are read and computed as by "
                    + version
                    + ", so their own version may give other results"));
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
        attempt.places(),
        new Lazy<>(attempt::fields));
  }
}
