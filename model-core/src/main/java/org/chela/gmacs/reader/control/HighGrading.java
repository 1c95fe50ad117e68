package org.chela.gmacs.reader.control;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.chela.gmacs.reader.dialect.Dialect;
import org.chela.gmacs.reader.dialect.Field;
import org.chela.gmacs.reader.parameters.PeriodRows;
import org.chela.gmacs.reader.text.Limits;
import org.chela.gmacs.reader.text.Tokens;
import org.chela.gmacs.spec.Curve;
import org.chela.gmacs.spec.Declared;
import org.chela.gmacs.spec.Dimensions;
import org.chela.gmacs.spec.PeriodSection;
import org.chela.gmacs.spec.Variation.Block;
import org.chela.gmacs.spec.Variation.Effect;
import org.chela.gmacs.spec.Varying;
import org.chela.gmacs.spec.YearRange;

/** Before 2.20, a share of what would be kept in one year is thrown back: retention*(1 - share). */
final class HighGrading {
  private record HighGradingRow(int fleet, int sex, Block block) {}

  private final Dimensions dimensions;
  private final List<HighGradingRow> shares = new ArrayList<>();

  HighGrading(Tokens in, Dialect dialect, Dimensions dimensions, PeriodRows rows) {
    this.dimensions = dimensions;
    in.section("high-grading");
    Set<String> names = new HashSet<>();
    for (int count = in.integer("number of rows", 0, Limits.YEARS); count > 0; count--) {
      in.section("high-grading");
      int fleet = in.index("fleet", dimensions.fleets());
      int sex = in.index("sex", dimensions.sexes());
      int year = in.integer("year", 1, Limits.LATEST_YEAR);
      String name = Declared.indexed(Declared.indexed("high_grading", curve(fleet, sex)), year);
      Declared share =
          rows.add(
              PeriodSection.HIGH_GRADING,
              rows.bounded(
                  names.add(name) ? name : Declared.indexed(name, "row" + (shares.size() + 1))));
      YearRange years = new YearRange(year, year);
      Block block = new Block(years, share, Effect.LOG_COMPLEMENT);
      if (!dialect.has(Field.PARAMETER_ORDER) && !share.parameter().isEstimated()) {
        // Stored results of the early build hold the log of the share that is kept.
        double kept = StrictMath.log(1 - share.parameter().start());
        block =
            new Block(
                years,
                Declared.fixed(Declared.indexed(maximum(fleet, sex), year), kept),
                Effect.REPLACE);
      }
      shares.add(new HighGradingRow(fleet, sex, block));
    }
  }

  /** A fleet's retention curves, by sex, with a maximum where there is high-grading. */
  List<Curve> applied(int fleet, List<Curve> curves) {
    List<Curve> result = new ArrayList<>();
    for (int sex = 0; sex < curves.size(); sex++) {
      Curve curve = curves.get(sex);
      boolean anyShare = shares.stream().anyMatch(row -> row.fleet() == fleet);
      if (anyShare && curve instanceof Curve.AsMales) {
        curve = curves.get(Dimensions.MALE);
      }
      // GMACS overwrites a mirrored curve, and with it any share.
      result.add(curve instanceof Curve.Own own ? capped(fleet, sex, own) : curve);
    }
    return result;
  }

  private Curve capped(int fleet, int sex, Curve.Own own) {
    List<Block> blocks =
        shares.stream()
            .filter(row -> row.fleet() == fleet && row.sex() == sex)
            .map(HighGradingRow::block)
            .toList();
    if (blocks.isEmpty()) {
      return own;
    }
    List<Varying> set = new ArrayList<>(own.parameters());
    set.add(Varying.inBlocks(Declared.fixed(maximum(fleet, sex), 0), blocks));
    return new Curve.Own(own.form(), set, own.table(), own.unitClass(), true, own.uncoveredYears());
  }

  private String curve(int fleet, int sex) {
    return dimensions.fleetNames().get(fleet) + "," + Dimensions.sexName(sex);
  }

  private String maximum(int fleet, int sex) {
    return "log_retention[" + curve(fleet, sex) + ",maximum]";
  }
}
