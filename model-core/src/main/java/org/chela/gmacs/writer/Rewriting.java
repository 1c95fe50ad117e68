package org.chela.gmacs.writer;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.chela.gmacs.reader.Attempt;
import org.chela.gmacs.reader.dialect.Dialect;
import org.chela.gmacs.reader.dialect.GmacsVersion;
import org.chela.gmacs.reader.text.Lexer;
import org.chela.gmacs.reader.text.Lexer.Token;
import org.chela.gmacs.reader.text.Lexer.TokenizedFile;
import org.chela.gmacs.spec.Specification;
import org.chela.gmacs.writer.Transcript.FieldValue;
import org.chela.input.InputFile;

/** A model's four files, read in their own layout and written in another. */
final class Rewriting {
  private static final String RUN_FILE = "gmacs.dat";
  private static final List<String> KINDS = List.of("Run", "Data", "Control", "Projection");

  private final Dialect to;
  private final Translation translation;
  private final boolean jitters;
  private final List<InputFile> files = new ArrayList<>();

  /** Throws {@link InputException} for what the new layout cannot express. */
  Rewriting(List<TokenizedFile> sources, Dialect from, Dialect to) {
    this.to = to;
    Transcript values = new Transcript();
    Specification old = read(sources.stream().map(values::listeningTo).toList(), from);
    jitters = !values.sectionsUsing("jitter switch").isEmpty();
    translation = new Translation(values, old, from, to);
    List<String> names = new ArrayList<>(List.of(RUN_FILE));
    Translation.FILE_FIELDS.forEach(field -> names.add(values.peek("", field).get(0).text()));

    int lastProjected = old.dimensions().dataLastYear() + ProjectedTables.years(old);
    List<FileText> texts = sources.stream().map(source -> new FileText()).toList();
    Specification spec =
        read(
            IntStream.range(0, sources.size())
                .mapToObj(file -> asked(sources.get(file), texts.get(file), lastProjected))
                .toList(),
            to);
    for (int file = 0; file < texts.size(); file++) {
      String title =
          "%s file for GMACS %s, converted by Chela from %s"
              .formatted(KINDS.get(file), to.version(), from.version());
      files.add(InputFile.ofText(names.get(file), texts.get(file).text(title, spec)));
    }
  }

  /** The run, data, control and projection files. */
  List<InputFile> files() {
    return files;
  }

  boolean jitters() {
    return jitters;
  }

  BlockRows rows() {
    return translation.rows();
  }

  /** Reads the new files from their text, with the arithmetic of any version. */
  Specification readBack(GmacsVersion version) {
    return read(
        files.stream().map(Lexer::split).toList(),
        new Dialect(to.layout(), version, to.version(), Set.of()));
  }

  static Specification read(List<TokenizedFile> sources, Dialect dialect) {
    Attempt attempt = new Attempt(sources, dialect);
    Specification spec = attempt.read(Optional.empty());
    if (attempt.refusal().isPresent()) {
      throw attempt.refusal().get();
    }
    return spec;
  }

  /**
   * A file that gains each token as the reader asks for it. Faults name the old file's lines. The
   * reader looks ahead for the last projected year alone, so that year fills the places ahead.
   */
  private TokenizedFile asked(TokenizedFile source, FileText text, int lastProjected) {
    List<Token> tokens =
        new ArrayList<>(
            Collections.nCopies(source.tokens().size(), Lexer.token("" + lastProjected, 1)));
    return new TokenizedFile(
        source.name(),
        tokens,
        0,
        (section, field) -> {
          FieldValue value = translation.next(section, field);
          int position = text.size();
          int before = position == 0 ? 1 : tokens.get(position - 1).line();
          Token token = Lexer.token(value.text(), value.line() > 0 ? value.line() : before);
          if (position < tokens.size()) {
            tokens.set(position, token);
          } else {
            tokens.add(token);
          }
          text.add(section, field, value);
        });
  }
}
