package org.chela.gmacs.reader.data;

import java.util.ArrayList;
import java.util.List;
import org.chela.gmacs.reader.dialect.Change;
import org.chela.gmacs.reader.dialect.Dialect;
import org.chela.gmacs.reader.text.Limits;
import org.chela.gmacs.reader.text.Tokens;
import org.chela.gmacs.spec.Dimensions;
import org.chela.gmacs.spec.GrowthData;
import org.chela.gmacs.spec.GrowthData.IncrementLikelihood;
import org.chela.gmacs.spec.GrowthData.IncrementUse;
import org.chela.gmacs.spec.GrowthData.ObservedIncrement;
import org.chela.gmacs.spec.GrowthData.Recapture;

/** The growth observations of the data file. */
final class GrowthDataReader {
  private static final int RECAPTURE_COLUMNS = 8;
  private static final int INCREMENT_COLUMNS = 4;

  private final Tokens in;
  private final Dimensions dimensions;

  GrowthDataReader(Tokens in, Dimensions dimensions) {
    this.in = in;
    this.dimensions = dimensions;
  }

  /** The tag emphasis comes later, from the control file. */
  GrowthData read(Dialect dialect) {
    in.section("growth observations");
    int type = in.integer("type", 0, 4);
    int rows = in.rows(type == 1 || type == 4 ? INCREMENT_COLUMNS : RECAPTURE_COLUMNS);
    List<Recapture> recaptures = new ArrayList<>();
    List<ObservedIncrement> increments = new ArrayList<>();
    for (int i = 0; i < rows; i++) {
      switch (type) {
        case 0 -> in.reals("unused value", RECAPTURE_COLUMNS);
        case 1, 4 -> increments.add(increment());
        default -> recaptures.add(recapture(type == 2));
      }
    }
    IncrementUse use = increments.isEmpty() ? IncrementUse.OWN_TERM : incrementUse(dialect);
    if (use == IncrementUse.NOWHERE) {
      in.warn("GMACS " + dialect.version() + " reads the molt increments but does not fit them");
    }
    IncrementLikelihood likelihood =
        type == 4 ? IncrementLikelihood.GAMMA : IncrementLikelihood.LOGNORMAL;
    return new GrowthData(recaptures, 1, increments, likelihood, use);
  }

  private static IncrementUse incrementUse(Dialect dialect) {
    boolean dropped = dialect.has(Change.INCREMENTS_DROPPED);
    if (!dialect.has(Change.INCREMENTS_RESTORED) && dropped) {
      return IncrementUse.NOWHERE;
    }
    return dialect.has(Change.INCREMENT_TERM, false)
        ? IncrementUse.OWN_TERM
        : IncrementUse.AS_TAGGING;
  }

  private ObservedIncrement increment() {
    double size = in.positive("pre-molt size");
    return new ObservedIncrement(
        in.index("sex", dimensions.sexes()), size, in.positive("increment"), in.real("CV"));
  }

  private Recapture recapture(boolean bySize) {
    int release =
        bySize ? sizeClass("release size") : in.index("release class", dimensions.classes());
    int sex = in.index("sex", dimensions.sexes());
    int recapture =
        bySize ? sizeClass("recapture size") : in.index("recapture class", dimensions.classes());
    if (bySize && recapture < release) {
      throw in.error("recapture size", "no smaller a class than at release");
    }
    return new Recapture(
        sex,
        release,
        recapture,
        in.integer("years at liberty", 1, Limits.YEARS_AT_LIBERTY),
        in.index("growth period", Limits.YEARS),
        in.index("recapture fleet", dimensions.fleets()),
        in.integer("recapture year", dimensions.firstYear(), dimensions.dataLastYear() + 1),
        in.integer("number of animals", 0, Integer.MAX_VALUE));
  }

  private int sizeClass(String field) {
    double size = in.real(field);
    double[] breaks = dimensions.breaks();
    for (int i = 0; i < dimensions.classes(); i++) {
      if (size >= breaks[i] && size < breaks[i + 1]) {
        return i;
      }
    }
    throw in.error(field, "a size inside the size classes");
  }
}
