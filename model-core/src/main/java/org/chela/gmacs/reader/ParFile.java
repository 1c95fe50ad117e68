package org.chela.gmacs.reader;

import java.util.List;
import java.util.Locale;
import org.chela.gmacs.reader.text.Lexer;
import org.chela.gmacs.reader.text.Lexer.Token;
import org.chela.gmacs.reader.text.Lexer.TokenizedFile;
import org.chela.gmacs.reader.text.Tokens;
import org.chela.input.InputException;
import org.chela.input.InputFile;
import org.chela.model.Parameter;

/**
 * The values of a gmacs.par or gmacs.pin: every parameter's, fixed ones too, by position.
 *
 * @param surplus how many values follow the last parameter's
 */
public record ParFile(String name, double[] values, int surplus) {
  public static ParFile read(InputFile file, List<Parameter> parameters) {
    TokenizedFile source = Lexer.split(file);
    Tokens in = new Tokens(source);
    double[] values = new double[parameters.size()];
    for (int i = 0; i < values.length; i++) {
      Parameter parameter = parameters.get(i);
      if (in.remaining() > 0 && isLogOfZero(source.tokens().get(i)) && !parameter.isEstimated()) {
        in.word(parameter.name());
        values[i] = Double.NEGATIVE_INFINITY;
      } else {
        values[i] = in.real("value " + (i + 1) + " of " + values.length + ", " + parameter.name());
      }
    }
    return new ParFile(file.name(), values, in.remaining());
  }

  /** The values of a file that must have been written for this very model. */
  public double[] exactValues() {
    if (surplus > 0) {
      throw new InputException(
          name
              + ": expected "
              + values.length
              + " values, found "
              + (values.length + surplus)
              + "; it belongs to another model or peel");
    }
    return values;
  }

  private static boolean isLogOfZero(Token token) {
    return token.text().toLowerCase(Locale.ROOT).equals("-inf");
  }
}
