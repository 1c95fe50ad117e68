package org.chela.gmacs.standin;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.chela.fit.Jitter;
import org.chela.gmacs.GmacsReader;
import org.chela.gmacs.parameters.ParameterTable;
import org.chela.gmacs.reader.WrittenField;
import org.chela.gmacs.reader.text.Lexer;
import org.chela.gmacs.spec.Specification;
import org.chela.input.Folder;
import org.chela.input.InputException;
import org.chela.input.InputFile;
import org.chela.input.MemoryFolder;
import org.chela.input.Settings;
import org.chela.model.Model;

/**
 * The model and the switches of one run, with the flags in place of the values that they override.
 *
 * @param givenPin the file that -ainp names
 */
record RunInputs(Folder folder, VersionChoice version, Flags flags, Optional<InputFile> givenPin) {
  private static final String PEEL = "retrospective peel";
  private static final String JITTER = "jitter switch";
  private static final String CALLS = "maximum function calls";
  private static final String PIN = "gmacs.pin";
  private static final int FEWEST_YEARS = 3;

  /** In the order of GMACS's codes, from 1. */
  private static final List<Jitter.Method> METHODS =
      List.of(Jitter.Method.GMACS1, Jitter.Method.GMACS2, Jitter.Method.GMACS3);

  int peel() {
    return flags.peel().orElse(value(PEEL));
  }

  /** The most function calls in all phases together. */
  OptionalInt callLimit() {
    return value(CALLS) > 0 ? OptionalInt.of(value(CALLS)) : OptionalInt.empty();
  }

  Optional<Jitter> jitter() {
    int method = flags.jitterSeed().isPresent() ? 1 : value(JITTER);
    return method == 0
        ? Optional.empty()
        : field("jitter standard deviation")
            .map(sd -> new Jitter(METHODS.get(method - 1), sd.token().value()));
  }

  /** GMACS jitters about the control file's values, unless gmacs.dat asks for the pin file's. */
  Optional<InputFile> pin() {
    boolean unpinned = flags.fits() && jitter().isPresent() && value("jitter pin flag") == 0;
    return unpinned ? Optional.empty() : givenPin.or(() -> folder.find(PIN));
  }

  /**
   * A pin file with the full model's values starts a peel by name. GMACS would take them by
   * position, and so give a fixed parameter the value of another.
   */
  Model model() {
    Specification whole = version.inputs().specification().peeled(-value(PEEL));
    int most = whole.dimensions().years() - FEWEST_YEARS;
    if (peel() > most) {
      throw new InputException(
          "-retro: expected at most " + most + " for this model, found " + peel());
    }
    int full = new ParameterTable(whole).entries().size();
    boolean pinsFullModel =
        pin().filter(pin -> Lexer.split(pin).tokens().size() == full).isPresent();
    return peel() > 0 && pinsFullModel ? read(0).peel(peel()) : read(peel());
  }

  /** The switches that this program carries out are off in the files that the reader gets. */
  private Model read(int peel) {
    Map<String, Integer> switches = Map.of(PEEL, peel, JITTER, 0, CALLS, -1);
    List<InputFile> files = new ArrayList<>();
    List<WrittenField> fields = version.inputs().fields().get();
    for (String file :
        fields.stream()
            .filter(field -> switches.containsKey(field.name()))
            .map(WrittenField::file)
            .distinct()
            .toList()) {
      files.add(rewritten(file, fields, switches));
    }
    pin().ifPresent(pin -> files.add(new InputFile(PIN, pin.bytes())));
    Map<String, String> settings = new HashMap<>(version.settings());
    settings.put("pin", String.valueOf(pin().isPresent()));
    return new GmacsReader()
        .read(
            new OverlaidFolder(new MemoryFolder(folder.location(), files), folder),
            Settings.of(settings));
  }

  /** Every value stays on its line, so that messages point to the user's file. */
  private static InputFile rewritten(
      String file, List<WrittenField> fields, Map<String, Integer> switches) {
    StringBuilder text = new StringBuilder();
    int line = 1;
    for (WrittenField field : fields) {
      if (field.file().equals(file)) {
        text.append("\n".repeat(field.token().line() - line));
        line = field.token().line();
        Integer replaced = switches.get(field.name());
        text.append(replaced == null ? field.token().text() : replaced.toString()).append(' ');
      }
    }
    return InputFile.ofText(file, text.toString());
  }

  /** 0 for a switch that the layout lacks. */
  private int value(String name) {
    return field(name).map(WrittenField::whole).orElse(0);
  }

  private Optional<WrittenField> field(String name) {
    return version.inputs().fields().get().stream()
        .filter(field -> field.name().equals(name))
        .findFirst();
  }
}
