package org.chela.gmacs.writer;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.chela.gmacs.reader.GmacsInputs;
import org.chela.gmacs.reader.dialect.Dialect;
import org.chela.gmacs.reader.dialect.Field;
import org.chela.gmacs.reader.dialect.GmacsVersion;
import org.chela.gmacs.reader.dialect.Layout;
import org.chela.gmacs.reader.text.Lexer.TokenizedFile;
import org.chela.gmacs.spec.Specification;
import org.chela.input.Folder;
import org.chela.input.InputException;
import org.chela.input.InputFile;
import org.chela.input.MemoryFolder;
import org.chela.input.Settings;
import org.chela.model.Conversion;
import org.chela.model.Conversion.VersionResult;
import org.chela.model.Model;
import org.chela.model.Parameter;

/** Converts one folder: rewrites its files, confirms the model, and carries its values over. */
public final class Converter {
  private static final String PIN = "gmacs.pin";
  private static final String PAR = "gmacs.par";

  /** The oldest layout that is written. */
  private static final Layout OLDEST = Layout.V14;

  private final Folder folder;
  private final Function<Specification, Model> models;
  private final Specification old;
  private final Model oldModel;
  private final Dialect from;
  private final Dialect to;
  private final Rewriting rewriting;
  private final CarriedValues carried;

  /**
   * Throws {@link InputException} if the version is unknown or older, or cannot express the model.
   *
   * @param models gives the model of any specification
   */
  public Converter(
      Folder folder,
      Settings settings,
      GmacsInputs inputs,
      Function<Specification, Model> models,
      String version) {
    this.folder = folder;
    this.models = models;
    this.old = inputs.specification();
    this.oldModel = models.apply(old);
    List<TokenizedFile> sources =
        GmacsInputs.sources(folder, settings.text("file").orElse("gmacs.dat"));
    this.from = dialectOf(sources, GmacsVersion.parse(inputs.version()).orElseThrow());
    this.to = target(version, from);
    try {
      this.rewriting = new Rewriting(sources, from, to);
    } catch (InputException inexpressible) {
      throw refusal(String.valueOf(inexpressible.getMessage()));
    }
    this.carried = new CarriedValues(oldModel.parameters(), rewriting.rows());
  }

  /**
   * The new files and their results.
   *
   * @param named a gmacs.par to carry over in place of the folder's own
   * @param doubts the warnings about the version of the old files
   */
  public Conversion convert(Optional<InputFile> named, List<String> doubts) {
    List<String> notes = new ArrayList<>();
    doubts.forEach(doubt -> notes.add("Of the old files: " + doubt + "."));
    Specification converted = rewriting.readBack(to.version());
    List<InputFile> files = new ArrayList<>(rewriting.files());
    String point = "the starting values of the old files";
    double[] values = oldModel.parameters().stream().mapToDouble(Parameter::start).toArray();

    Optional<InputFile> pin = folder.find(PIN);
    if (pin.isPresent()) {
      values = oldModel.readValues(pin.get());
      point = "the values in " + pin.get().name();
      files.add(valuesFile(PIN, converted, values));
    }
    Optional<InputFile> par = named.or(() -> folder.find(PAR));
    if (par.isPresent()) {
      try {
        values = oldModel.readValues(par.get());
        point = "the values in " + par.get().name();
        files.add(valuesFile(PAR, converted, values));
      } catch (InputException stale) {
        if (named.isPresent()) {
          throw stale;
        }
        notes.add(PAR + " does not fit the model and is left out: " + stale.getMessage() + ".");
      }
    }
    if (files.stream().map(file -> file.name().toLowerCase(Locale.ROOT)).distinct().count()
        < files.size()) {
      throw refusal("two of its files would have the same name in one folder");
    }

    confirm(converted, values);
    notes.addAll(carried.notes(old, converted));
    notes.addAll(notesOfReading(files, converted));
    List<VersionResult> results =
        new VersionSteps(models, carried, rewriting).between(old, from, to.version(), values);
    return new Conversion(files, point, results, notes);
  }

  /** With the old arithmetic, the new files must be the old model. */
  private void confirm(Specification converted, double[] values) {
    Specification again = rewriting.readBack(from.version());
    Optional<String> mismatch =
        from.has(Field.BLOCK_GROUPS)
            ? Mismatch.between(old, again).map(path -> path.substring(1))
            : new PeriodCheck(models, carried).mismatch(old, again, converted.penalties(), values);
    if (mismatch.isPresent()) {
      throw refusal("read back, the new files give another model, in which " + mismatch.get());
    }
  }

  /** What a user meets who opens the new folder without naming its version. */
  private List<String> notesOfReading(List<InputFile> files, Specification converted) {
    GmacsInputs read = GmacsInputs.read(new MemoryFolder("", files), Settings.NONE, Set.of());
    List<String> notes = new ArrayList<>();
    if (Mismatch.between(read.specification(), converted).isPresent()) {
      notes.add(
          "The files do not show their version, so give Chela --gmacs-version %s with them."
              .formatted(to.version()));
    }
    if (!old.management()
        .projection()
        .text(PeriodCheck.STATE_STRATEGY)
        .equals(converted.management().projection().text(PeriodCheck.STATE_STRATEGY))) {
      notes.add("The new version applies the state harvest strategy to St Matthew Island alone.");
    }
    if (rewriting.jitters()) {
      notes.add(
          "The jitter switch in gmacs.dat is on, as it was, so GMACS will move the starting values.");
    }
    read.warnings().get().stream()
        .filter(warning -> warning.endsWith("so its results differ"))
        .forEach(warning -> notes.add("Of the new files: " + warning + "."));
    return notes;
  }

  private InputFile valuesFile(String name, Specification converted, double[] values) {
    String title =
        "Values carried over by Chela from GMACS %s; they are not an estimate of %s"
            .formatted(from.version(), to.version());
    return InputFile.ofText(name, carried.file(title, converted, values));
  }

  private InputException refusal(String reason) {
    return new InputException(
        "the model cannot be written for GMACS " + to.version() + ": " + reason);
  }

  /** The layout under which the files give the specification that was read from them. */
  private Dialect dialectOf(List<TokenizedFile> sources, GmacsVersion version) {
    return Stream.of(Layout.values())
        .sorted(Comparator.comparing(layout -> !layout.includes(version)))
        .map(layout -> new Dialect(layout, version, Set.of()))
        .filter(dialect -> gives(sources, dialect))
        .findFirst()
        .orElseThrow();
  }

  private boolean gives(List<TokenizedFile> sources, Dialect dialect) {
    try {
      return Mismatch.between(old, Rewriting.read(sources, dialect)).isEmpty();
    } catch (InputException misfit) {
      return false;
    }
  }

  /** Where builds of one version differ in layout, the last is written. */
  private static Dialect target(String text, Dialect from) {
    Optional<GmacsVersion> version = GmacsVersion.parse(text);
    Optional<Layout> layout =
        Stream.of(Layout.values())
            .filter(candidate -> version.filter(candidate::includes).isPresent())
            .max(Comparator.naturalOrder());
    if (layout.isPresent()
        && (version.orElseThrow().isBefore(from.version())
            || layout.get().compareTo(from.layout()) < 0)) {
      throw new InputException(
          ("--to: expected a version no older than the model's, which is taken to be %s in the"
                  + " layout of %s, found %s")
              .formatted(from.version(), from.layout().describe(), text));
    }
    if (layout.isEmpty() || layout.get().compareTo(OLDEST) < 0) {
      throw new InputException(
          "--to: expected a version of GMACS from %s to %s, found %s"
              .formatted(OLDEST.oldest(), Layout.latest(), text));
    }
    return new Dialect(layout.get(), version.orElseThrow(), Set.of());
  }
}
