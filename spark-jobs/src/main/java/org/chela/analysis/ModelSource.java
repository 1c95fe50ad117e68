package org.chela.analysis;

import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.chela.input.Folder;
import org.chela.input.InputException;
import org.chela.input.InputFile;
import org.chela.input.MemoryFolder;
import org.chela.input.Settings;
import org.chela.model.Model;
import org.chela.model.ModelReader;
import org.chela.model.RecordedModel;
import org.chela.store.FileChecksum;
import org.chela.store.Place;
import org.chela.store.Sha256;

/**
 * All that makes one model, as executors receive it.
 *
 * @param files those that the reader opened
 * @param startFiles the file given by --par, or none
 */
public record ModelSource(
    String kind,
    MemoryFolder files,
    Settings settings,
    Variant variant,
    List<InputFile> startFiles) {

  /** The one topic of {@link #differences} for a kind of model that has no others. */
  public static final String INPUTS = "inputs";

  /** By digest, so that a process records each model's graphs once. */
  private static final Map<String, SoftReference<RecordedModel>> MODELS = new ConcurrentHashMap<>();

  /** Reads the model of a [model] table, whose folder is relative to {@code home}. */
  static ModelSource read(Place home, TomlTable table, Optional<InputFile> startFile) {
    Settings own = table.without(Variant.KEYS).settings();
    Place place = home.locate(own.text("folder").orElse("."));
    if (!place.isFolder()) {
      throw own.invalid("folder", "a folder at " + place);
    }
    String kind = own.text("kind").orElse("gmacs");
    Settings settings = table.without(Variant.KEYS).without(List.of("kind", "folder")).settings();
    CopyingFolder recorder = new CopyingFolder(place.folder(), new LinkedHashMap<>());
    Model model = reader(kind, own).read(recorder, settings);
    MemoryFolder files = new MemoryFolder(place.toString(), List.copyOf(recorder.opened.values()));
    ModelSource source =
        new ModelSource(kind, files, settings, Variant.of(table), startFile.stream().toList());
    MODELS.put(source.digest(), new SoftReference<>(source.complete(model)));
    return source;
  }

  private static ModelReader reader(String kind, Settings settings) {
    try {
      return ModelReader.of(kind);
    } catch (InputException unknown) {
      String origin = settings.origins().get("kind");
      throw origin == null ? unknown : new InputException(origin + ": " + unknown.getMessage());
    }
  }

  public ModelSource startingFrom(InputFile startFile) {
    return new ModelSource(kind, files, settings, variant, List.of(startFile));
  }

  /** The model; {@code digest} is this source's. */
  public RecordedModel model(String digest) {
    synchronized (MODELS) {
      RecordedModel model = MODELS.containsKey(digest) ? MODELS.get(digest).get() : null;
      if (model == null) {
        model = complete(ModelReader.of(kind).read(files, settings));
        MODELS.put(digest, new SoftReference<>(model));
      }
      return model;
    }
  }

  private RecordedModel complete(Model read) {
    Model started = read;
    for (InputFile file : startFiles) {
      started = new RecordedModel(read).startingAt(read.readValues(file)).model();
    }
    return new RecordedModel(variant.apply(started));
  }

  public List<FileChecksum> inputs() {
    List<InputFile> all = new ArrayList<>(files.files());
    all.addAll(startFiles);
    return all.stream().map(FileChecksum::of).toList();
  }

  /** The settings that make the model, by the keys of its table. */
  public Map<String, String> description() {
    Map<String, String> all = new TreeMap<>(settings.values());
    all.put("kind", kind);
    variant.fix().values().forEach((name, value) -> all.put("fix." + name, value));
    variant.free().values().forEach((name, value) -> all.put("free." + name, value));
    variant.reweight().values().forEach((name, value) -> all.put("reweight." + name, value));
    variant.random().values().forEach((name, value) -> all.put("random." + name, value));
    return all;
  }

  /** Two sources with the same identity give the same results. */
  public Map<String, String> identity() {
    Map<String, String> identity = new TreeMap<>(description());
    files
        .files()
        .forEach(file -> identity.put("file " + file.name(), FileChecksum.of(file).sha256()));
    startFiles.forEach(file -> identity.put("file --par", FileChecksum.of(file).sha256()));
    return identity;
  }

  /**
   * By topic, how this model differs from an older one: in its own terms if it has them, or else by
   * its files and settings.
   */
  public Map<String, List<String>> differences(ModelSource older) {
    Map<String, List<String>> topics = new LinkedHashMap<>();
    model(digest())
        .model()
        .differencesFrom(older.model(older.digest()).model())
        .ifPresentOrElse(
            found -> found.changes().forEach(change -> topics.putAll(change.topics())),
            () -> topics.put(INPUTS, InputChanges.between("", older.identity(), identity())));
    return topics;
  }

  public String digest() {
    return Sha256.ofValues(identity());
  }

  /** Keeps a copy of each file that is opened through it. */
  private record CopyingFolder(Folder folder, Map<String, InputFile> opened) implements Folder {
    @Override
    public String location() {
      return folder.location();
    }

    @Override
    public Optional<InputFile> open(String path) {
      return Optional.ofNullable(opened.computeIfAbsent(path, p -> folder.open(p).orElse(null)));
    }

    @Override
    public List<String> names() {
      return folder.names();
    }
  }
}
