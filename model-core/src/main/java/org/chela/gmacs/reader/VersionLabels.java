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
public final class VersionLabels {
  /** GMACS's echoes and its report, smallest first. */
  private static final List<String> OUTPUT_FILES =
      List.of("gmacs_files_in.dat", "gmacs_in.ctl", "gmacs_in.dat", "Gmacsall.out");

  /** Some versions misspell the word. */
  private static final Pattern LABEL =
      Pattern.compile("(?i:GMACS Ver(?:si|is)on):? (" + GmacsVersion.FORM + ")");

  private static final String OWN = "; its layout, computed by Chela with the arithmetic of ";
  private static final String ASSUMED = " (assumed)";
  private static final Pattern OWN_LABEL =
      Pattern.compile(
          OWN + "(" + GmacsVersion.FORM + ")(?<assumed>" + Pattern.quote(ASSUMED) + ")?");

  private static final int HEADER_LENGTH = 2000;

  private VersionLabels() {}

  /** The first line of a file that Chela writes in the layout of one of GMACS's versions. */
  public static String heading(String layout, GmacsInputs inputs) {
    return "## GMACS Version "
        + layout
        + OWN
        + inputs.version()
        + (inputs.isAssumed() ? ASSUMED : "");
  }

  /** Whether this line is such a {@link #heading}. */
  public static boolean isHeading(String line) {
    return OWN_LABEL.matcher(line).find();
  }

  /** Whether the output is Chela's own under an assumed version, and so no evidence of it. */
  public static boolean isOwnAssumption(Folder folder) {
    Matcher own = OWN_LABEL.matcher(header(folder, "Gmacsall.out"));
    return own.find() && own.group("assumed") != null;
  }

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
    String header = header(folder, name);
    Matcher own = OWN_LABEL.matcher(header);
    if (own.find()) {
      return own.group("assumed") == null ? GmacsVersion.parse(own.group(1)) : Optional.empty();
    }
    Matcher matcher = LABEL.matcher(header);
    return matcher.find() ? GmacsVersion.parse(matcher.group(1)) : Optional.empty();
  }

  private static String header(Folder folder, String name) {
    String text = folder.find(name).map(InputFile::text).orElse("");
    return text.substring(0, Math.min(text.length(), HEADER_LENGTH));
  }
}
