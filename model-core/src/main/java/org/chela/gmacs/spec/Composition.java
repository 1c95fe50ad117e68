package org.chela.gmacs.spec;

import java.util.List;
import java.util.OptionalInt;
import org.chela.gmacs.spec.Observations.Fate;
import org.chela.gmacs.spec.Observations.Sample;
import org.chela.gmacs.spec.Observations.Sexes;

/**
 * Size compositions of one or more frames, laid side by side. One with no frames stands for a gap
 * in the numbering and only owns its parameter.
 *
 * @param sampleWeight multiplies the sample sizes
 * @param logMultiplier the log of a further multiplier, or of the Dirichlet-multinomial's theta
 */
public record Composition(
    Likelihood likelihood,
    List<DataFrame> frames,
    List<Row> rows,
    double sampleWeight,
    double emphasis,
    Declared logMultiplier) {

  /** How proportions are compared. */
  public enum Likelihood {
    NONE,
    MULTINOMIAL,
    ROBUST_NORMAL,
    DIRICHLET,
    DIRICHLET_MULTINOMIAL,
    /** The multinomial, less its value at an exact fit. */
    OFFSET_MULTINOMIAL
  }

  /**
   * One table of the data file.
   *
   * @param number its position there, from 0
   * @param catchLike whether it is taken over the season, not at its start
   * @param catchability the index series whose q scales its prediction
   */
  public record DataFrame(int number, boolean catchLike, OptionalInt catchability) {}

  /** One part for each frame; together their proportions sum to 1. */
  public record Row(List<Part> parts, double sampleSize) {
    /** The last part decides whether a row is inside the model. */
    public Sample sample() {
      return parts.get(parts.size() - 1).sample();
    }

    public int bins() {
      return parts.stream().mapToInt(part -> part.proportions().length).sum();
    }
  }

  /** Bins outside {@code firstBin..lastBin} are pooled into those two and stay as zeros. */
  public record Part(
      Sample sample,
      Fate fate,
      OptionalInt shell,
      OptionalInt maturity,
      double[] proportions,
      int firstBin,
      int lastBin) {

    public Part with(double[] replaced) {
      return new Part(sample, fate, shell, maturity, replaced, firstBin, lastBin);
    }
  }

  /** Whether some row sets crab that were caught at different rates beside each other. */
  public boolean mixesCaptureRates(int sexes) {
    boolean anyCaught = frames.stream().anyMatch(DataFrame::catchLike);
    boolean allCaught = frames.stream().allMatch(DataFrame::catchLike);
    for (Row row : rows) {
      Sample first = row.parts().get(0).sample();
      boolean oneRate =
          allCaught
              && (sexes == 1 || first.sexes() != Sexes.BOTH)
              && row.parts().stream().allMatch(part -> part.sample().equals(first));
      if (anyCaught && !oneRate) {
        return true;
      }
    }
    return false;
  }

  public Composition with(List<Row> newRows, double newSampleWeight, double newEmphasis) {
    return new Composition(
        likelihood, frames, newRows, newSampleWeight, newEmphasis, logMultiplier);
  }
}
