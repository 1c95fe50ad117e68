package org.chela.gmacs.standin;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.chela.gmacs.reader.text.Lexer;
import org.chela.input.LocalFolder;

/**
 * GMACS's output files in a model's folder. R's shell() goes on after a program fails, so each run
 * first moves the earlier ones out of the way. A manifest tells Chela's from any others.
 */
final class OutputFolder {
  static final String RUN_FILE = "gmacs.dat";

  private static final String OWN = "previous-chela";
  private static final String OTHERS = "previous-gmacs";
  private static final String MANIFEST = ".chela-outputs";

  private static final String OF_DRAWS = "mcout\\w*\\.rep|projections_output\\.dat";
  private static final String OF_FIT =
      "gmacs\\.(par|std|cor|bar|eva|log|rep1?|psv|hst|ecm|mcm|mc2|[pbr]\\d\\d)|admodel\\.(hes|cov|dep)"
          + "|gmacsall\\.(out|std)|(personal|checkfile)\\.rep|simdata\\.out|jitter\\.txt"
          + "|gmacs_(in|out)\\.(dat|ctl|prj)|gmacs_files_in\\.dat";

  private final Path folder;

  /** The words of gmacs.dat. A file that it names is an input, whatever it is called. */
  private final List<String> inputs;

  OutputFolder(Path folder) {
    this.folder = folder;
    this.inputs =
        Lexer.split(new LocalFolder(folder).require(RUN_FILE)).tokens().stream()
            .map(token -> token.text().replaceFirst("^\\.[/\\\\]", ""))
            .toList();
  }

  /** Moves the files made from draws and, if the run makes a {@code fit}, all the others too. */
  void setAside(boolean fit, Consumer<String> note) {
    Pattern outputs =
        Pattern.compile(
            "(" + OF_DRAWS + (fit ? "|" + OF_FIT : "") + ")(-old)?", Pattern.CASE_INSENSITIVE);
    Path forOthers = others(numberOfOthers() + 1);
    try {
      List<String> manifest = manifest();
      for (String name : new LocalFolder(folder).names()) {
        if (outputs.matcher(name).matches() && !isInput(name)) {
          Path file = folder.resolve(name);
          boolean own = manifest.remove(entry(name, Files.readAllBytes(file)));
          Path target = Files.createDirectories(own ? folder.resolve(OWN) : forOthers);
          Files.move(file, target.resolve(name), StandardCopyOption.REPLACE_EXISTING);
        }
      }
      if (Files.exists(folder.resolve(MANIFEST))) {
        Files.write(folder.resolve(MANIFEST), manifest);
      }
    } catch (IOException failure) {
      throw new UncheckedIOException("cannot move the earlier output out of the way", failure);
    }
    if (Files.exists(forOthers)) {
      note.accept("The earlier output is now in " + forOthers.getFileName() + ".");
    }
  }

  /** The folders with output that Chela did not write, newest first. */
  List<Path> earlierOutput() {
    List<Path> folders = new ArrayList<>();
    for (int number = numberOfOthers(); number > 0; number--) {
      folders.add(others(number));
    }
    return folders;
  }

  /** In order. Each file appears whole or not at all. */
  void write(Map<String, byte[]> files) {
    try {
      List<String> manifest = manifest();
      files.forEach((name, bytes) -> manifest.add(entry(name, bytes)));
      Files.write(folder.resolve(MANIFEST), manifest);
      for (Map.Entry<String, byte[]> file : files.entrySet()) {
        if (!isInput(file.getKey())) {
          Path partial = Files.write(folder.resolve(MANIFEST + ".partial"), file.getValue());
          Files.move(partial, folder.resolve(file.getKey()));
        }
      }
    } catch (IOException failure) {
      throw new UncheckedIOException("cannot write the output", failure);
    }
  }

  private boolean isInput(String name) {
    return inputs.stream().anyMatch(name::equalsIgnoreCase);
  }

  private int numberOfOthers() {
    int count = 0;
    while (Files.exists(others(count + 1))) {
      count++;
    }
    return count;
  }

  private Path others(int number) {
    return folder.resolve(number == 1 ? OTHERS : OTHERS + "-" + number);
  }

  private List<String> manifest() throws IOException {
    Path file = folder.resolve(MANIFEST);
    return new ArrayList<>(Files.exists(file) ? Files.readAllLines(file) : List.of());
  }

  /** A line as sha256sum prints it. */
  private static String entry(String name, byte[] bytes) {
    try {
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes))
          + "  "
          + name;
    } catch (NoSuchAlgorithmException everyJavaHasIt) {
      throw new IllegalStateException(everyJavaHasIt);
    }
  }
}
