package org.chela.gmacs.reader;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.chela.gmacs.reader.data.DimensionsReader;
import org.chela.gmacs.reader.dialect.Dialect;
import org.chela.gmacs.reader.dialect.Field;
import org.chela.gmacs.reader.text.Lexer.Token;
import org.chela.gmacs.reader.text.Lexer.TokenizedFile;
import org.chela.gmacs.reader.text.Limits;
import org.chela.gmacs.reader.text.RunSwitches;
import org.chela.gmacs.reader.text.Tokens;
import org.chela.gmacs.spec.Dimensions;
import org.chela.gmacs.spec.Specification.Labels;
import org.chela.gmacs.spec.Specification.Reported;
import org.chela.input.Folder;

/**
 * The contents of gmacs.dat, besides the names of the other three files.
 *
 * @param dimensions from 3.00.01, as are {@code projectionYears}
 */
record RunFile(
    Labels labels,
    int peel,
    Optional<RunSwitches> switches,
    Optional<Dimensions> dimensions,
    OptionalInt projectionYears) {
  static final List<String> FILE_FIELDS =
      List.of("data file name", "control file name", "projection file name");
  private static final String UNNAMED_UNIT = "unnamed_unit";

  static RunFile read(Tokens in, Dialect dialect) {
    return dialect.has(Field.DIMENSIONS_IN_RUN_FILE)
        ? withDimensions(in, dialect)
        : withoutDimensions(in, dialect);
  }

  /** From 3.00.01 the fourth token names a file, and the fifth and sixth are the model's years. */
  static boolean startsWithStock(TokenizedFile file, Folder folder) {
    List<Token> tokens = file.tokens();
    return tokens.size() > 5
        && (folder.find(tokens.get(3).text()).isPresent()
            || (tokens.get(3).digits() == 0 && isYear(tokens.get(4)) && isYear(tokens.get(5))));
  }

  private static boolean isYear(Token token) {
    return token.text().matches("\\d{4}");
  }

  private static RunFile withoutDimensions(Tokens in, Dialect dialect) {
    String dataFile = FILE_FIELDS.stream().map(in::word).toList().get(0);
    boolean named = dialect.has(Field.LABELS);
    String weightUnit = named ? in.word("weight unit") : UNNAMED_UNIT;
    String numbersUnit = dialect.has(Field.NUMBERS_UNIT) ? in.word("numbers unit") : UNNAMED_UNIT;
    String stock = named ? in.word("stock name") : dataFile;
    jitter(in, dialect);
    Labels labels = new Labels(stock, weightUnit, numbersUnit, withErrors(in));
    int peel = in.integer("retrospective peel", 0, Limits.YEARS);
    Optional<RunSwitches> switches = Optional.empty();
    if (dialect.has(Field.RUN_SWITCHES)) {
      switches = Optional.of(RunSwitches.read(in));
      in.integer("use-pin flag");
      in.integer("verbosity");
    }
    in.end();
    return new RunFile(labels, peel, switches, Optional.empty(), OptionalInt.empty());
  }

  private static RunFile withDimensions(Tokens in, Dialect dialect) {
    String stock = in.word("stock name");
    FILE_FIELDS.forEach(in::word);
    Dimensions dimensions = new DimensionsReader(in, dialect).inRunFile();
    in.section("");
    String weightUnit = in.word("weight unit");
    String numbersUnit = in.word("numbers unit");
    int lastPhase = RunSwitches.lastPhase(in);
    in.integer("use-pin flag");
    in.integer("verbosity");
    int peel = in.integer("retrospective peel", 0, dimensions.years() - 3);
    int projectionYears = in.integer("number of projection years", 0, Limits.YEARS);
    if (in.flag("management strategy evaluation")) {
      in.refuse(
          "management strategy evaluation",
          "0 (an external management procedure is not implemented)");
    }
    in.word("file of the management strategy evaluation");
    jitter(in, dialect);
    RunSwitches switches = new RunSwitches(lastPhase, RunSwitches.referencePoints(in));
    Labels labels = new Labels(stock, weightUnit, numbersUnit, withErrors(in));
    in.end();
    return new RunFile(
        labels,
        peel,
        Optional.of(switches),
        Optional.of(in.places().replace(dimensions, dimensions.peeled(peel))),
        OptionalInt.of(projectionYears));
  }

  private static void jitter(Tokens in, Dialect dialect) {
    if (in.integer("jitter switch", 0, 3) != 0) {
      in.warn("the jitter switch is on but does not apply; use the jitter command");
    }
    if (dialect.has(Field.JITTER_PIN_FLAG)) {
      in.integer("jitter pin flag", 0, 3);
    }
    in.real("jitter standard deviation");
  }

  private static Set<Reported> withErrors(Tokens in) {
    Set<Reported> groups = EnumSet.noneOf(Reported.class);
    for (Reported group : Reported.values()) {
      if (in.integer("variance flag", 0, 9) == 1) {
        groups.add(group);
      }
    }
    return groups;
  }
}
