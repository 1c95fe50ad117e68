package org.chela.gmacs.reader.control;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.chela.gmacs.reader.control.FrameJoiner.Member;
import org.chela.gmacs.reader.data.DataFile;
import org.chela.gmacs.reader.data.FrameReader.Written;
import org.chela.gmacs.reader.data.Labelling;
import org.chela.gmacs.reader.dialect.Change;
import org.chela.gmacs.reader.dialect.Dialect;
import org.chela.gmacs.reader.dialect.Field;
import org.chela.gmacs.reader.parameters.ParameterRow;
import org.chela.gmacs.reader.parameters.ParameterRow.Scale;
import org.chela.gmacs.reader.text.Limits;
import org.chela.gmacs.reader.text.Tokens;
import org.chela.gmacs.spec.Composition;
import org.chela.gmacs.spec.Composition.DataFrame;
import org.chela.gmacs.spec.Composition.Likelihood;
import org.chela.gmacs.spec.Declared;
import org.chela.gmacs.spec.Prior;
import org.chela.model.Parameter;

/** The options of each size-composition frame, and the aggregates that they define. */
final class CompositionOptionsReader {
  private static final Map<Integer, Likelihood> LIKELIHOODS =
      Map.of(
          0, Likelihood.NONE,
          1, Likelihood.MULTINOMIAL,
          2, Likelihood.ROBUST_NORMAL,
          5, Likelihood.DIRICHLET,
          6, Likelihood.DIRICHLET_MULTINOMIAL,
          7, Likelihood.OFFSET_MULTINOMIAL);

  /** Stands for no bound on a logarithm. */
  private static final double WIDE = 12;

  private final Tokens in;
  private final Dialect dialect;
  private final DataFile data;

  CompositionOptionsReader(Tokens in, Dialect dialect, DataFile data) {
    this.in = in;
    this.dialect = dialect;
    this.data = data;
  }

  List<Composition> read() {
    in.section("size-composition options");
    int count = data.frames().size();
    boolean eightRows = dialect.has(Field.TAIL_THRESHOLDS);
    List<Likelihood> likelihoods = new ArrayList<>();
    for (int frame = 0; frame < count; frame++) {
      likelihoods.add(likelihood());
    }
    List<Integer> compressed = compression(likelihoods);
    double[] thresholds = eightRows ? in.reals("tail threshold", count) : new double[count];
    List<Declared> byFrame =
        dialect.has(Field.BLOCK_GROUPS) ? List.of() : unboundedMultipliers(count);
    List<Integer> aggregates = aggregates(likelihoods, compressed);
    List<Integer> kinds = kinds(count);
    double[] sampleWeights = new double[count];
    for (int frame = 0; frame < count; frame++) {
      sampleWeights[frame] = in.nonNegative("sample-size multiplier");
    }
    double[] emphases = in.reals("emphasis", count);
    List<Integer> indices =
        eightRows
            ? in.integers("index whose catchability applies", count, 0, data.indices().size())
            : Collections.nCopies(count, 0);
    int highest = aggregates.stream().reduce(0, Math::max);
    if (dialect.has(Field.BLOCK_GROUPS)
        && !dialect.has(Change.MULTIPLIER_BY_AGGREGATE, highest != count)) {
      byFrame =
          aggregates.stream()
              .map(number -> multiplier(Declared.indexed("log_vn", number)))
              .toList();
    }
    List<Composition> result = new ArrayList<>();
    FrameJoiner joiner = new FrameJoiner(dialect);
    for (int number = 1; number <= highest; number++) {
      List<DataFrame> frames = new ArrayList<>();
      List<Member> members = new ArrayList<>();
      for (int frame = 0; frame < count; frame++) {
        if (aggregates.get(frame) == number) {
          OptionalInt index = Labelling.optional(indices.get(frame));
          frames.add(new DataFrame(frame, Math.abs(kinds.get(frame)) == 1, index));
          members.add(
              new Member(
                  data.frames().get(frame),
                  compressed.get(frame) == 1,
                  thresholds[frame],
                  kinds.get(frame) > 0));
        }
      }
      warnOfDoubledShells(number, members);
      String name = Declared.indexed("log_vn", number);
      int last = aggregates.lastIndexOf(number);
      Declared multiplier =
          byFrame.isEmpty()
              ? multiplier(name)
              : last < 0 ? Declared.fixed(name, 0) : byFrame.get(last).named(name);
      result.add(
          last < 0
              ? new Composition(Likelihood.NONE, frames, List.of(), 0, 0, multiplier)
              : new Composition(
                  likelihoods.get(last),
                  frames,
                  observed(number, joiner.join(members)),
                  sampleWeights[last],
                  emphases[last],
                  multiplier));
    }
    return result;
  }

  /** A part of a row may be empty, but not all of it. */
  private List<Composition.Row> observed(int number, List<Composition.Row> rows) {
    for (Composition.Row row : rows) {
      boolean empty =
          row.parts().stream().allMatch(part -> Arrays.stream(part.proportions()).sum() == 0);
      if (empty
          && row.sampleSize() > 0
          && data.dimensions().isObserved(row.sample().year(), row.sample().season())) {
        in.refuseAt(
            row.sample(),
            "row of " + row.sample().year() + " in aggregate " + number,
            "a positive sum",
            "only zeros");
      }
    }
    return rows;
  }

  private void warnOfDoubledShells(int number, List<Member> members) {
    long newShell =
        members.stream()
            .filter(
                member -> member.rows().stream().anyMatch(row -> row.part().shell().orElse(1) == 0))
            .count();
    boolean mixed = data.dimensions().shells() == 2 && newShell > 0 && newShell < members.size();
    if (mixed && !dialect.has(Change.JOINED_SHELLS)) {
      in.warnOfFile(
          "aggregate "
              + number
              + " counts new-shell crab once"
              + Dialect.unlike(dialect.version(), "counts them twice"));
    }
  }

  private Declared multiplier(String name) {
    return ParameterRow.read(in, dialect, name, Scale.LOG_THROUGHOUT);
  }

  /** Before 2.20, each frame has a start and a phase, with neither bounds nor a prior. */
  private List<Declared> unboundedMultipliers(int count) {
    return IntStream.range(0, count)
        .mapToObj(frame -> StrictMath.log(in.positive("initial sample-size multiplier")))
        .toList()
        .stream()
        .map(
            start ->
                new Parameter("log_vn", start, start - WIDE, start + WIDE, ParameterRow.phase(in)))
        .map(parameter -> new Declared(parameter, Prior.NONE))
        .toList();
  }

  private Likelihood likelihood() {
    Likelihood likelihood = in.code("likelihood", LIKELIHOODS);
    if (likelihood == Likelihood.OFFSET_MULTINOMIAL) {
      if (!dialect.has(Field.MATURITY_OGIVES) && !dialect.has(Change.OFFSET_MULTINOMIAL, false)) {
        throw in.error("likelihood", "0, 1, 2, 5 or 6 before 2.20.35");
      }
      in.warn("likelihood 7 follows its description and has not been compared with GMACS");
    }
    return likelihood;
  }

  private List<Integer> compression(List<Likelihood> likelihoods) {
    List<Integer> flags = new ArrayList<>();
    for (Likelihood likelihood : likelihoods) {
      boolean on = in.flag("tail compression");
      if (on && !dialect.has(Field.TAIL_THRESHOLDS)) {
        in.refuse(
            "tail compression",
            "0 (the tail compression of 2.20.14 and earlier is not implemented)");
      }
      if (on
          && (likelihood == Likelihood.DIRICHLET
              || (likelihood == Likelihood.DIRICHLET_MULTINOMIAL
                  && !dialect.has(Change.PADDED_DIRICHLET_MULTINOMIAL, false)))) {
        throw in.error(
            "tail compression",
            "0 with a Dirichlet likelihood, which an empty bin leaves undefined");
      }
      flags.add(on ? 1 : 0);
    }
    return flags;
  }

  private List<Integer> aggregates(List<Likelihood> likelihoods, List<Integer> compressed) {
    List<Integer> numbers = new ArrayList<>();
    for (int frame = 0; frame < likelihoods.size(); frame++) {
      int number = in.integer("aggregate number", 1, Limits.SERIES);
      int previous = numbers.lastIndexOf(number);
      if (previous >= 0) {
        String field = "frame " + (frame + 1) + " of aggregate " + number;
        if (previous != frame - 1) {
          throw in.error(field, "the frames of an aggregate side by side", "a gap");
        }
        if (likelihoods.get(previous) != likelihoods.get(frame)
            || !compressed.get(previous).equals(compressed.get(frame))) {
          throw in.error(field, "the likelihood and compression of the frame before", "others");
        }
        if (!years(previous).equals(years(frame))) {
          throw in.error(field, "the years " + years(previous), years(frame).toString());
        }
      }
      numbers.add(number);
    }
    return numbers;
  }

  private List<Integer> years(int frame) {
    return data.frames().get(frame).stream()
        .map(Written::part)
        .map(part -> part.sample().year())
        .toList();
  }

  /** 1 is catch-like and 2 survey-like; negated, the frame is joined without its sample size. */
  private List<Integer> kinds(int count) {
    List<Integer> kinds = new ArrayList<>();
    for (int frame = 0; frame < count; frame++) {
      int kind = in.integer("prediction kind", dialect.has(Field.EFFORT_EXTRAPOLATION) ? -2 : 1, 2);
      if (kind == 0) {
        throw in.error("prediction kind", "1, 2, -1 or -2");
      }
      if (kind < 0) {
        dialect.require(Change.NEGATIVE_PREDICTION_KINDS, in, "prediction kind");
      }
      kinds.add(kind);
    }
    return kinds;
  }
}
