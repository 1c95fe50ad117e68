package org.chela.gmacs.reader;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.chela.gmacs.reader.dialect.Dialect;
import org.chela.gmacs.reader.dialect.Layout;
import org.chela.gmacs.reader.text.Limits;
import org.chela.gmacs.reader.text.Tokens;
import org.chela.gmacs.spec.Specification.Labels;
import org.chela.gmacs.spec.Specification.Reported;

/** The contents of gmacs.dat, after the names of the other three files. */
record RunFile(Labels labels, int peel, int lastPhase, boolean referencePoints) {
  static final List<String> FILE_FIELDS =
      List.of("data file name", "control file name", "projection file name");

  private static final String UNNAMED_UNIT = "unnamed_unit";

  static RunFile read(Tokens in, Dialect dialect) {
    String dataFile = FILE_FIELDS.stream().map(in::word).toList().get(0);
    boolean named = dialect.since(Layout.V14);
    String weightUnit = named ? in.word("weight unit") : UNNAMED_UNIT;
    String numbersUnit = named ? in.word("numbers unit") : UNNAMED_UNIT;
    String stock = named ? in.word("stock name") : dataFile;
    if (in.integer("jitter switch", 0, 3) != 0) {
      in.warn("the jitter switch is on but does not apply; use the jitter command");
    }
    if (dialect.since(Layout.V34)) {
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
    if (!dialect.since(Layout.V14)) {
      in.end();
      // The control file has the last two.
      return new RunFile(labels, peel, 0, false);
    }
    int lastPhase = in.integer("maximum phase");
    if (in.integer("maximum function calls") > 0) {
      in.warn(
          "the limit on function calls does not apply; use the evaluate command to stop at once");
    }
    boolean referencePoints = in.integer("reference-point switch") != 0;
    in.integer("use-pin flag");
    in.integer("verbosity");
    in.end();
    return new RunFile(labels, peel, lastPhase, referencePoints);
  }
}
