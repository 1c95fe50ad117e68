package org.chela.gmacs.reader.data;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.chela.gmacs.reader.dialect.Dialect;
import org.chela.gmacs.reader.dialect.Field;
import org.chela.gmacs.reader.text.CountedTable;
import org.chela.gmacs.reader.text.CountedTable.Count;
import org.chela.gmacs.reader.text.Limits;
import org.chela.gmacs.reader.text.Tokens;
import org.chela.gmacs.spec.Dimensions;
import org.chela.gmacs.spec.Observations.CatchRow;
import org.chela.gmacs.spec.Observations.Fate;
import org.chela.gmacs.spec.Observations.Sample;
import org.chela.gmacs.spec.Observations.Sexes;

/** The catch section of the data file. */
final class CatchFrameReader {
  record CatchFrames(List<List<CatchRow>> frames, boolean effortSetsF) {}

  private static final int COLUMNS = 11;
  private static final int KEYWORD_COLUMNS = 7;

  private final Tokens in;
  private final Dimensions dimensions;
  private final Labelling labels;
  private final Dialect dialect;

  /** By fleet and year; all rows of one must agree. */
  private final Map<List<Integer>, Double> discardMortality = new HashMap<>();

  CatchFrameReader(Labelling labels, Dialect dialect) {
    this.dialect = dialect;
    this.in = labels.in();
    this.dimensions = labels.dimensions();
    this.labels = labels;
  }

  CatchFrames read() {
    in.section("catch");
    boolean keywords = labels.usesKeywords();

    boolean effortSetsF =
        dialect.has(Field.EFFORT_EXTRAPOLATION) && in.flag("effort extrapolation");
    if (effortSetsF && !keywords) {
      in.refuse(
          "effort extrapolation", "0 in the positional layout, whose rows have no averaging flag");
    }
    Count count = in.count("number of frames", 0, Limits.SERIES);
    List<Count> rows = keywords ? List.of() : in.counts("rows of a frame", count, 0, Limits.ROWS);
    in.expect(
        IntStream.range(0, rows.size())
            .mapToObj(frame -> CountedTable.of(name(frame), rows.get(frame), COLUMNS))
            .toList());
    List<List<CatchRow>> frames = new ArrayList<>();
    for (int frame = 0; frame < count.value(); frame++) {
      in.section(name(frame));
      frames.add(keywords ? keywordFrame() : positionalFrame(rows.get(frame).value()));
    }

    return new CatchFrames(frames, effortSetsF);
  }

  private static String name(int frame) {
    return "catch frame " + (frame + 1);
  }

  private List<CatchRow> positionalFrame(int count) {
    List<CatchRow> rows = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      Sample sample = labels.sample();
      double stated = observation(sample.year());
      double cv = cv(sample.year());
      rows.add(rest(sample, labels.fate(), inWeight(), stated, cv, false));
    }
    return rows;
  }

  private List<CatchRow> keywordFrame() {
    boolean inWeight = labels.inWeightWord();
    Fate fate = labels.fateWord();
    int fleet = labels.fleetWord();
    Sexes sexes = labels.sexesWord();
    labels.maturityWord();
    labels.shellWord();
    boolean flagged = dialect.has(Field.EFFORT_EXTRAPOLATION);
    int count = in.rows(KEYWORD_COLUMNS + (flagged ? 1 : 0));
    List<CatchRow> rows = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      Sample sample = labels.sample(fleet, sexes);
      rows.add(
          rest(sample, fate, inWeight, observation(sample.year()), cv(sample.year()), flagged));
    }
    return rows;
  }

  private boolean inWeight() {
    int units = in.integer("units", 0, 9);
    if (units != 1 && units != 2) {
      in.warn("units " + units + " are taken for numbers, as in GMACS");
    }
    return units == 1;
  }

  private double cv(int year) {
    return year <= dimensions.lastYear() ? in.positive("CV") : in.nonNegative("CV");
  }

  private double observation(int year) {
    return dimensions.isFitted(year) ? in.nonNegative("observation") : in.real("observation");
  }

  private CatchRow rest(
      Sample sample, Fate fate, boolean inWeight, double stated, double cv, boolean flagged) {
    CatchRow row =
        new CatchRow(
            sample,
            fate,
            inWeight,
            stated,
            in.nonNegative("multiplier"),
            cv,
            in.real("effort"),
            flagged && in.real("averaging flag") != 0,
            in.real("discard mortality"));
    int year = sample.year();
    if (year < dimensions.firstYear() || year > dimensions.dataLastYear()) {
      in.warn("the year " + year + " is outside the model, so the row is not fitted");
    } else if (dimensions.isFitted(year)) {
      check(row, sample);
    }
    return row;
  }

  private void check(CatchRow row, Sample sample) {
    DimensionsReader.checkPulse(in, dimensions, sample);
    Double earlier =
        discardMortality.putIfAbsent(
            List.of(sample.fleet(), sample.year()), row.discardMortality());
    if (earlier != null && earlier != row.discardMortality()) {
      throw in.error(
          "discard mortality",
          Tokens.format(earlier) + ", as in this fleet's other rows of " + sample.year());
    }
    if (row.observed() == 0 && row.effort() <= 0) {
      in.warn(sample.year() + " has neither catch nor effort, so no catch informs its F");
    }
  }
}
