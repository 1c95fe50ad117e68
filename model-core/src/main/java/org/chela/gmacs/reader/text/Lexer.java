package org.chela.gmacs.reader.text;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.chela.input.InputFile;

/** Splits a file at white space. A "#" that starts a token starts a comment; lines mean nothing. */
public final class Lexer {
  /**
   * One token.
   *
   * @param digits the length of its leading decimal number; 0 if it has none
   * @param value that number
   */
  public record Token(String text, int line, int digits, double value) {}

  /**
   * A whole file, split once and read under each layout in turn.
   *
   * @param listener is told the section and the field just before each token is read
   */
  public record TokenizedFile(
      String name, List<Token> tokens, int lastLine, BiConsumer<String, String> listener) {
    public TokenizedFile(String name, List<Token> tokens, int lastLine) {
      this(name, tokens, lastLine, (section, field) -> {});
    }
  }

  private Lexer() {}

  public static TokenizedFile split(InputFile file) {
    String text = file.text();
    List<Token> tokens = new ArrayList<>();
    int line = 1;
    int at = 0;
    while (at < text.length()) {
      char character = text.charAt(at);
      if (character <= ' ') {
        line += character == '\n' && at + 1 < text.length() ? 1 : 0;
        at++;
      } else if (character == '#') {
        int end = text.indexOf('\n', at);
        at = end < 0 ? text.length() : end;
      } else {
        int start = at;
        while (at < text.length() && text.charAt(at) > ' ') {
          at++;
        }
        tokens.add(token(text.substring(start, at), line));
      }
    }
    return new TokenizedFile(file.name(), tokens, line);
  }

  public static Token token(String text, int line) {
    int start = skipSign(text, 0);
    int end = skipDigits(text, start);
    boolean hasDigits = end > start;
    if (end < text.length() && text.charAt(end) == '.') {
      int fractionEnd = skipDigits(text, end + 1);
      hasDigits |= fractionEnd > end + 1;
      end = fractionEnd;
    }
    if (!hasDigits) {
      return new Token(text, line, 0, Double.NaN);
    }
    if (end < text.length() && Character.toLowerCase(text.charAt(end)) == 'e') {
      int exponent = skipSign(text, end + 1);
      end = skipDigits(text, exponent) > exponent ? skipDigits(text, exponent) : end;
    }
    return new Token(text, line, end, Double.parseDouble(text.substring(0, end)));
  }

  private static int skipSign(String text, int at) {
    return at < text.length() && (text.charAt(at) == '-' || text.charAt(at) == '+') ? at + 1 : at;
  }

  private static int skipDigits(String text, int from) {
    int at = from;
    while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
      at++;
    }
    return at;
  }
}
