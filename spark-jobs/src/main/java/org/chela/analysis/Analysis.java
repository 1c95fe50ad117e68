package org.chela.analysis;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.chela.input.InputException;
import org.chela.input.InputFile;
import org.chela.input.Settings;
import org.chela.input.Spelling;
import org.chela.store.FileChecksum;
import org.chela.store.Place;

/** What a user asks for: one or more models, and the settings of each step. Immutable. */
public final class Analysis {
  /** The setting that asks for results in GMACS's own files too. */
  public static final String GMACS_FILES = "gmacs-files";

  private static final String RUN_FILE = "gmacs.dat";
  private static final List<String> TOP_KEYS = List.of("seed", "out", "steps", GMACS_FILES);
  private static final String LIMITS = "limits";

  private final String name;
  private final Place folder;
  private final Optional<FileChecksum> file;
  private final TomlTable top;

  private Analysis(String name, Place folder, Optional<FileChecksum> file, TomlTable top) {
    this.name = name;
    this.folder = folder;
    this.file = file;
    this.top = top;
  }

  /**
   * Reads an analysis file, or makes the default analysis of a GMACS folder or run file.
   *
   * @param location a path or any Hadoop URI
   */
  public static Analysis read(String location) {
    Place place = Place.of(location);
    if (place.isFolder()) {
      return new Analysis(place.name(), place, Optional.empty(), TomlTable.EMPTY);
    }
    Place folder = place.parent();
    if (!place.exists()) {
      throw new InputException(
          "%s: expected a folder, a %s or a .toml file, found nothing%s"
              .formatted(location, RUN_FILE, Spelling.suggestion(place.name(), folder.list())));
    }
    if (!place.name().toLowerCase(Locale.ROOT).endsWith(".toml")) {
      Analysis bare = new Analysis(folder.name(), folder, Optional.empty(), TomlTable.EMPTY);
      boolean usual = place.name().equalsIgnoreCase(RUN_FILE);
      return usual ? bare : bare.with("model", "file", place.name(), location);
    }
    InputFile text = new InputFile(location, folder.folder().require(place.name()).bytes());
    TomlTable top = TomlTable.parse(text);

    String name = place.name().substring(0, place.name().length() - ".toml".length());
    return new Analysis(name, folder, Optional.of(FileChecksum.of(text)), top);
  }

  /**
   * The same analysis with one setting replaced. A setting of "model" applies to every model.
   *
   * @param table empty for a key at the top of the file
   * @param origin the option's name, for messages
   */
  public Analysis with(String table, String key, String value, String origin) {
    return with(table, key, new TomlTable.Value(value, origin));
  }

  /** As {@link #with}, for a list whose items may hold commas. */
  public Analysis withItems(String table, String key, List<String> items, String origin) {
    return with(table, key, new TomlTable.Value(items, origin));
  }

  private Analysis with(String table, String key, TomlTable.Value value) {
    TomlTable change = new TomlTable(Map.of(key, value));
    TomlTable changed = table.isEmpty() ? top.overriddenBy(change) : within(top, table, change);
    if (table.equals("model")) {
      TomlTable models = top.table("models");
      for (String model : models.values().keySet()) {
        models = within(models, model, change);
      }
      boolean onlyNamed = !top.values().containsKey(table) && !models.values().isEmpty();
      changed = within(onlyNamed ? top : changed, "models", models);
    }
    return new Analysis(name, folder, file, changed);
  }

  private static TomlTable within(TomlTable outer, String key, TomlTable change) {
    TomlTable.Value old = outer.values().get(key);
    TomlTable inner = outer.table(key).overriddenBy(change);
    return outer.overriddenBy(
        new TomlTable(Map.of(key, new TomlTable.Value(inner, old == null ? "" : old.origin()))));
  }

  /** Refuses any table but the models', the limits' and these of the steps. */
  public void allowTables(Collection<String> tables) {
    List<String> known = new ArrayList<>(TOP_KEYS);
    known.addAll(List.of("model", "models", LIMITS));
    known.addAll(tables);
    top.allowOnly(known);
  }

  /**
   * A path in a setting: relative to the analysis file or, from an option, to the working folder.
   */
  public Place locate(Settings settings, String key, String path) {
    boolean option = settings.origins().getOrDefault(key, "").startsWith("--");
    return option ? Place.of(path) : folder.locate(path);
  }

  /** The file's or folder's name, without .toml. */
  public String name() {
    return name;
  }

  public Optional<FileChecksum> file() {
    return file;
  }

  public Optional<Place> out() {
    return topSettings().text("out").map(folder::locate);
  }

  public boolean wantsGmacsFiles() {
    return topSettings().flag(GMACS_FILES, false);
  }

  public long seed() {
    try {
      return topSettings().text("seed").map(Long::parseLong).orElse(1L);
    } catch (NumberFormatException notWhole) {
      throw topSettings().invalid("seed", "a whole number");
    }
  }

  /** How long one unit may take. */
  public double unitSeconds() {
    Settings limits = top.table(LIMITS).settings();
    limits.allowOnly(List.of("unit-minutes"));
    return 60 * positive(limits, "unit-minutes", 30);
  }

  /** A setting that must be above 0. */
  public static double positive(Settings settings, String key, double fallback) {
    double value = settings.number(key, fallback);
    if (value <= 0) {
      throw settings.invalid(key, "a positive number");
    }
    return value;
  }

  public Settings settings(String table) {
    return top.table(table).settings();
  }

  /** The items of a list, each whole; none if the key is absent. */
  public List<String> items(String table, String key) {
    TomlTable.Value value = top.table(table).values().get(key);
    return value == null ? List.of() : value.items(key);
  }

  /** A list of files or folders, which may be relative to the analysis file, in absolute form. */
  public List<String> locations(String table, String key) {
    return items(table, key).stream().map(item -> folder.locate(item).address()).toList();
  }

  /** Whether the file or an option gives this table. */
  public boolean mentions(String table) {
    return top.values().containsKey(table);
  }

  public boolean hasOneModel() {
    return top.table("models").values().isEmpty();
  }

  /**
   * The steps that the file lists for {@code run}, if it lists any.
   *
   * @throws InputException if one is not among those known
   */
  public Optional<List<String>> listedSteps(Collection<String> known) {
    TomlTable.Value listed = top.values().get("steps");
    if (listed == null) {
      return Optional.empty();
    }
    for (String step : listed.items("steps")) {
      if (!known.contains(step)) {
        throw new InputException(
            listed.origin() + ": unknown step " + step + Spelling.suggestion(step, known));
      }
    }
    return Optional.of(listed.items("steps"));
  }

  /**
   * Reads every model. A lone [model] has the empty name; beside [models.NAME] it is "base".
   *
   * @param startFile values that replace the model's starting values
   */
  public Map<String, ModelSource> sources(Optional<InputFile> startFile) {
    TomlTable base = top.table("model");
    TomlTable named = top.table("models");
    Map<String, TomlTable> tables = new LinkedHashMap<>();
    if (named.values().isEmpty()) {
      tables.put("", base);
    } else if (top.values().containsKey("model")) {
      tables.put("base", base);
    }
    named
        .values()
        .forEach(
            (model, value) -> {
              if (!model.matches("[A-Za-z0-9][\\w.-]*")
                  || tables.keySet().stream().anyMatch(model::equalsIgnoreCase)) {
                throw new InputException(
                    "%s: expected a new name of letters, digits, '.', '_' and '-', found %s"
                        .formatted(value.origin(), model));
              }
              tables.put(model, base.overriddenBy(named.table(model)));
            });
    Map<String, ModelSource> sources = new LinkedHashMap<>();
    tables.forEach(
        (model, table) -> sources.put(model, ModelSource.read(folder, table, startFile)));
    return sources;
  }

  /** The model that a setting names: one of this analysis, or a folder or analysis file. */
  public Optional<ModelSource> otherModel(String table, String key) {
    Settings settings = settings(table);
    return settings.text(key).map(given -> otherModel(settings, key, given));
  }

  private ModelSource otherModel(Settings settings, String key, String given) {
    ModelSource named = hasOneModel() ? null : sources(Optional.empty()).get(given);
    if (named != null) {
      return named;
    }
    Place place = locate(settings, key, given);
    if (given.isEmpty() || !place.exists()) {
      throw settings.invalid(key, "a name under [models], a GMACS folder or an analysis file");
    }
    Analysis other = read(place.address());
    if (!other.hasOneModel()) {
      throw settings.invalid(key, "an analysis file with one model");
    }
    return other.sources(Optional.empty()).values().iterator().next();
  }

  private Settings topSettings() {
    Map<String, TomlTable.Value> values = new HashMap<>(top.values());
    values.keySet().retainAll(TOP_KEYS);
    Settings settings = new TomlTable(values).settings();
    settings.allowOnly(TOP_KEYS);
    return settings;
  }
}
