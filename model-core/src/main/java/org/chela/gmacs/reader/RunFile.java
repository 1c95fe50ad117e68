package org.chela.gmacs.reader;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.chela.gmacs.reader.dialect.Dialect;
import org.chela.gmacs.reader.dialect.Field;
import org.chela.gmacs.reader.text.Limits;
import org.chela.gmacs.reader.text.RunSwitches;
import org.chela.gmacs.reader.text.Tokens;
import org.chela.gmacs.spec.Specification.Labels;
import org.chela.gmacs.spec.Specification.Reported;

/** The contents of gmacs.dat, after the names of the other three files. */
record RunFile(Labels labels, int peel, Optional<RunSwitches> switches) {
  static final List<String> FILE_FIELDS =
      List.of("data file name", "control file name", "projection file name");

  private static final String UNNAMED_UNIT = "unnamed_unit";

  static RunFile read(Tokens in, Dialect dialect) {
    String dataFile = FILE_FIELDS.stream().map(in::word).toList().get(0);
    boolean named = dialect.has(Field.LABELS);
    String weightUnit = named ? in.word("weight unit") : UNNAMED_UNIT;
    String numbersUnit = dialect.has(Field.NUMBERS_UNIT) ? in.word("numbers unit") : UNNAMED_UNIT;
    String stock = named ? in.word("stock name") : dataFile;
    if (in.integer("jitter switch", 0, 3) != 0) {
      in.warn("the jitter switch is on but does not apply; use the jitter command");
    }
    if (dialect.has(Field.JITTER_PIN_FLAG)) {
      in.integer("jitter pin flag", 0, 3);
    }
    in.real("jitter standard deviation");
    Set<Reported> withErrors = EnumSet.noneOf(Reported.class);
    for (Reported group : Reported.values()) {
      if (in.integer("variance flag", 0, 9) == 1) {
        withErrors.add(group);
      }
    }
    Labels labels = new Labels(stock, weightUnit, numbersUnit, withErrors);
    int peel = in.integer("retrospective peel", 0, Limits.YEARS);
    if (!dialect.has(Field.RUN_SWITCHES)) {
      in.end();
      return new RunFile(labels, peel, Optional.empty());
    }
    RunSwitches switches = RunSwitches.read(in);
    in.integer("use-pin flag");
    in.integer("verbosity");
    in.end();
    return new RunFile(labels, peel, Optional.of(switches));
  }
}
