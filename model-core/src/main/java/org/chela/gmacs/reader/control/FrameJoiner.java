package org.chela.gmacs.reader.control;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.chela.gmacs.reader.data.FrameReader.Written;
import org.chela.gmacs.reader.dialect.Change;
import org.chela.gmacs.reader.dialect.Dialect;
import org.chela.gmacs.spec.Composition.Part;
import org.chela.gmacs.spec.Composition.Row;

/** Pools the tails of observed frames, weights them, lays them side by side and normalises. */
record FrameJoiner(Dialect dialect) {
  /** One frame of an aggregate; {@code weighted} says whether its sample size weights it. */
  record Member(List<Written> rows, boolean compressed, double threshold, boolean weighted) {}

  List<Row> join(List<Member> members) {
    List<Row> rows = new ArrayList<>();
    for (int row = 0; row < members.get(0).rows().size(); row++) {
      List<Part> parts = new ArrayList<>();
      double[] weights = new double[members.size()];
      double sampleSize = 0;
      double total = 0;
      for (int i = 0; i < members.size(); i++) {
        Member member = members.get(i);
        Written written = member.rows().get(row);
        double sum = Arrays.stream(written.part().proportions()).sum();
        weights[i] = members.size() > 1 && member.weighted() ? weight(written, sum) : 1;
        parts.add(
            member.compressed() && sum > 0
                ? compress(written.part(), member.threshold() * sum)
                : written.part());
        sampleSize += written.sampleSize();
        total += weights[i] * sum;
      }
      for (int i = 0; i < parts.size(); i++) {
        double scale = total > 0 ? weights[i] / total : 0;
        parts.set(
            i,
            parts
                .get(i)
                .with(
                    Arrays.stream(parts.get(i).proportions())
                        .map(value -> value * scale)
                        .toArray()));
      }
      rows.add(new Row(parts, sampleSize));
    }
    return rows;
  }

  private double weight(Written written, double sum) {
    boolean normalised = dialect.has(Change.NORMALISED_FRAMES);
    if (dialect.has(Change.WEIGHTED_FRAMES)) {
      return written.sampleSize();
    }
    if (!normalised) {
      return 1;
    }
    return sum > 0 ? written.sampleSize() / sum : 0;
  }

  /** Each tail is pooled into the first bin at which its running sum exceeds the threshold. */
  private static Part compress(Part part, double threshold) {
    double[] values = part.proportions().clone();
    int first = 0;
    for (; first < values.length - 1 && values[first] <= threshold; first++) {
      values[first + 1] += values[first];
      values[first] = 0;
    }
    int last = values.length - 1;
    for (; last > first && values[last] <= threshold; last--) {
      values[last - 1] += values[last];
      values[last] = 0;
    }
    return new Part(part.sample(), part.fate(), part.shell(), part.maturity(), values, first, last);
  }
}
