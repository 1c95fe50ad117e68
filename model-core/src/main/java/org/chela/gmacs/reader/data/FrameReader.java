package org.chela.gmacs.reader.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.chela.gmacs.reader.dialect.Change;
import org.chela.gmacs.reader.dialect.Dialect;
import org.chela.gmacs.reader.text.CountedTable;
import org.chela.gmacs.reader.text.CountedTable.Count;
import org.chela.gmacs.reader.text.Limits;
import org.chela.gmacs.reader.text.Tokens;
import org.chela.gmacs.spec.Composition.Part;
import org.chela.gmacs.spec.Dimensions;
import org.chela.gmacs.spec.Observations.Fate;
import org.chela.gmacs.spec.Observations.Sample;
import org.chela.gmacs.spec.Observations.Sexes;

/** The size-composition section of the data file. */
public final class FrameReader {
  /** A row whose part still holds the values as written. */
  public record Written(Part part, double sampleSize) {}

  /** The columns before the size classes. */
  private static final int LABELS = 8;

  private static final int KEYWORD_LABELS = 3;

  private final Tokens in;
  private final Dimensions dimensions;
  private final Labelling labels;
  private final Dialect dialect;

  FrameReader(Labelling labels, Dialect dialect) {
    this.dialect = dialect;
    this.in = labels.in();
    this.dimensions = labels.dimensions();
    this.labels = labels;
  }

  public List<List<Written>> read() {
    in.section("size compositions");
    boolean keywords = labels.usesKeywords();
    Count count = in.count("number of frames", 0, Limits.SERIES);
    List<Count> rows = keywords ? List.of() : in.counts("rows of a frame", count, 0, Limits.ROWS);
    List<Count> columns =
        keywords ? List.of() : in.counts("columns of a frame", count, 1, Limits.CLASSES);
    in.expect(
        IntStream.range(0, rows.size())
            .mapToObj(
                frame ->
                    CountedTable.of(
                        name(frame), rows.get(frame), LABELS + columns.get(frame).value()))
            .toList());
    List<List<Written>> frames = new ArrayList<>();
    for (int frame = 0; frame < count.value(); frame++) {
      in.section(name(frame));
      frames.add(
          keywords
              ? keywordFrame(frame)
              : positionalFrame(rows.get(frame).value(), columns.get(frame).value()));
    }
    return frames;
  }

  private static String name(int frame) {
    return "size-composition frame " + (frame + 1);
  }

  private List<Written> positionalFrame(int count, int columns) {
    List<Written> rows = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      Sample sample = labels.sample();
      Fate fate = labels.fate();
      OptionalInt shell = labels.state("shell");
      rows.add(rest(sample, fate, shell, labels.state("maturity"), columns, columns));
    }
    return rows;
  }

  /** Columns beyond the sex's last class are dropped, not pooled. */
  private List<Written> keywordFrame(int frame) {
    Fate fate = labels.fateWord();
    int fleet = labels.fleetWord();
    Sexes sexes = labels.sexesWord();
    OptionalInt maturity = labels.maturityWord();
    OptionalInt shell = labels.shellWord();
    Count count = in.count("number of rows", 0, Limits.ROWS);
    int columns = in.integer("number of columns", classes(sexes), Limits.CLASSES);
    in.expect(List.of(CountedTable.of(name(frame), count, KEYWORD_LABELS + columns)));
    List<Written> rows = new ArrayList<>();
    for (int i = 0; i < count.value(); i++) {
      Sample sample = labels.sample(fleet, sexes);
      rows.add(rest(sample, fate, shell, maturity, columns, classes(sexes)));
    }
    return rows;
  }

  private int classes(Sexes sexes) {
    return switch (sexes) {
      case BOTH -> dimensions.classes();
      case MALE -> dimensions.classesBySex().get(Dimensions.MALE);
      case FEMALE -> dimensions.classesBySex().get(Dimensions.FEMALE);
    };
  }

  private Written rest(
      Sample sample, Fate fate, OptionalInt shell, OptionalInt maturity, int columns, int kept) {
    if (shell.orElse(0) >= dimensions.shells() && dimensions.maturities() == 1) {
      throw in.error("shell", "new or both, in a model of one shell condition", "old shell");
    }
    double sampleSize = in.nonNegative("sample size");
    double[] values = new double[columns];
    for (int i = 0; i < columns; i++) {
      values[i] = in.nonNegative("value of a size class");
    }
    values = Arrays.copyOf(values, kept);
    if (dimensions.isObserved(sample.year(), sample.season())) {
      if (kept != classes(sample.sexes())) {
        throw in.error("columns", classes(sample.sexes()) + " for this sex", "" + kept);
      }
      if (Arrays.stream(values).sum() == 0) {
        if (!dialect.has(Change.EMPTY_COMPOSITION_PARTS)) {
          in.refuse("row of " + sample.year(), "a positive sum", "only zeros");
        }
        in.warn(
            "the row of "
                + sample.year()
                + " has only zeros, which suits only a part of a joined row");
      }
    }
    labels.warnIfOutside(sample);
    return new Written(new Part(sample, fate, shell, maturity, values, 0, kept - 1), sampleSize);
  }
}
