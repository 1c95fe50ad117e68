package org.chela.gmacs.reader;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.chela.gmacs.reader.dialect.GmacsVersion;
import org.chela.gmacs.reader.dialect.Layout;
import org.chela.gmacs.reader.text.Lexer.TokenizedFile;
import org.chela.input.Folder;
import org.chela.input.InputFile;

/**
 * The version that GMACS writes at the top of its output, and so of inputs made from its echoes.
 */
final class VersionLabels {
  /** GMACS's echoes and its report, smallest first. */
  private static final List<String> OUTPUT_FILES =
      List.of("gmacs_files_in.dat", "gmacs_in.ctl", "gmacs_in.dat", "Gmacsall.out");

  /** Some versions misspell the word. */
  private static final Pattern LABEL =
      Pattern.compile("(?i:GMACS Ver(?:si|is)on):? (" + GmacsVersion.FORM + ")");

  private static final int HEADER_LENGTH = 2000;

  private VersionLabels() {}

  static Optional<GmacsVersion> ofOutput(Folder folder) {
    return OUTPUT_FILES.stream().flatMap(name -> of(folder, name).stream()).findFirst();
  }

  /**
   * Says so if a label is one that Chela does not know. An input's label may be stale, but not too
   * new.
   */
  static Optional<String> unknown(Folder folder, List<TokenizedFile> inputs) {
    Optional<String> ofOutput =
        ofOutput(folder)
            .filter(version -> !Layout.knows(version))
            .map(version -> sentence("GMACS's output beside the inputs", version));
    return ofOutput.or(
        () ->
            inputs.stream()
                .flatMap(
                    file ->
                        of(folder, file.name())
                            .filter(Layout.V40.last()::isBefore)
                            .filter(version -> !Layout.knows(version))
                            .map(version -> sentence("The heading of " + file.name(), version))
                            .stream())
                .findFirst());
  }

  private static String sentence(String subject, GmacsVersion version) {
    return subject
        + " is from "
        + version
        + (Layout.latest().isBefore(version)
            ? ", which is newer than Chela knows; it reads "
            : ", and Chela reads ")
        + Layout.known();
  }

  private static Optional<GmacsVersion> of(Folder folder, String name) {
    String text = folder.find(name).map(InputFile::text).orElse("");
    Matcher matcher = LABEL.matcher(text.substring(0, Math.min(text.length(), HEADER_LENGTH)));
    return matcher.find() ? GmacsVersion.parse(matcher.group(1)) : Optional.empty();
  }
}
