package org.chela.gmacs.reader;

import java.util.Iterator;
import java.util.List;
import org.chela.gmacs.reader.text.Lexer.Token;
import org.chela.gmacs.reader.text.Lexer.TokenizedFile;

/**
 * One value of an input file as it is written, under the reader's names for its section and field.
 */
public record WrittenField(String file, String section, String name, Token token) {
  /** The value without its fraction, as GMACS reads a switch. */
  public int whole() {
    return (int) token.value();
  }

  /** The same file, whose values are added to {@code fields} as they are read. */
  static TokenizedFile listeningTo(TokenizedFile file, List<WrittenField> fields) {
    Iterator<Token> tokens = file.tokens().iterator();
    return new TokenizedFile(
        file.name(),
        file.tokens(),
        file.lastLine(),
        (section, name) -> {
          if (tokens.hasNext()) {
            fields.add(new WrittenField(file.name(), section, name, tokens.next()));
          }
        });
  }
}
