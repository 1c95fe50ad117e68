package org.chela.gmacs.spec;

import java.util.ArrayList;
import java.util.List;

/**
 * How one sex molts, grows and matures.
 *
 * @param tables for {@link IncrementDistribution#TABLE}: rows by class before growth
 * @param maturing by class after the molt, unless {@link Biology#maturesByPremoltSize}
 */
public record Growth(
    IncrementDistribution distribution,
    Increment increment,
    List<Varying> parameters,
    Tables<double[][]> tables,
    Probability molting,
    Probability maturing) {

  /** Where a molter lands. */
  public enum IncrementDistribution {
    TABLE,
    GAMMA_INCREMENT,
    /** The gamma increment, without the molts of more than ten classes. */
    TRUNCATED_GAMMA_INCREMENT,
    /** The gamma increment, where molts of more than ten classes stop at ten. */
    POOLED_GAMMA_INCREMENT,
    GAMMA_SIZE,
    NORMAL_INCREMENT,
    VARIABLE_RATE,
    VARIABLE_ASYMPTOTE,
    VARIABLE_RATE_AND_ASYMPTOTE
  }

  /** The mean increment by size. */
  public enum Increment {
    NONE,
    LINEAR,
    BY_CLASS,
    POWER_LAW,
    TWO_POINT_POWER_LAW
  }

  /** A probability by size class. */
  public record Probability(
      ProbabilityForm form, List<Varying> parameters, Tables<double[]> tables) {
    /** In the order of GMACS's codes. */
    public enum ProbabilityForm {
      TABLE,
      CERTAIN,
      LOGISTIC,
      BY_CLASS
    }
  }

  /** One table for each period of a block group; years in no block make one period. */
  public record Tables<T>(List<YearRange> blocks, List<Integer> periods, List<T> tables) {
    public static <T> Tables<T> none() {
      return new Tables<>(List.of(), List.of(), List.of());
    }

    /** The blocks (or -1, for none) that rule some year up to {@code last}, by first appearance. */
    public static List<Integer> periods(List<YearRange> blocks, Dimensions dimensions, int last) {
      List<Integer> periods = new ArrayList<>();
      for (int year = dimensions.firstYear(); year <= last; year++) {
        int block = block(blocks, year, dimensions);
        if (!periods.contains(block)) {
          periods.add(block);
        }
      }
      return periods;
    }

    public int period(int year, Dimensions dimensions) {
      return periods.indexOf(block(blocks, year, dimensions));
    }

    public T of(int year, Dimensions dimensions) {
      return tables.get(period(year, dimensions));
    }

    private static int block(List<YearRange> blocks, int year, Dimensions dimensions) {
      int block = blocks.size() - 1;
      while (block >= 0 && !blocks.get(block).contains(year, dimensions)) {
        block--;
      }
      return block;
    }
  }
}
