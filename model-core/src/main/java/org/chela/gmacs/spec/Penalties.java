package org.chela.gmacs.spec;

import java.util.List;
import java.util.Map;

/**
 * The weights of the penalties.
 *
 * @param deviationPhase the phase of all annual deviations of parameters
 */
public record Penalties(
    Map<PenaltyKind, Double> weights,
    List<FleetWeights> fleets,
    int deviationPhase,
    MortalityChanges mortalityChanges) {
  /** Each with its number in GMACS, which leaves 4 and 5 unused, and 3 since 2.20. */
  public enum PenaltyKind {
    F_DEVIATION_MEAN(1),
    MEAN_F(2),
    MORTALITY_CHANGES(3),
    RECRUITMENT_SMOOTHNESS(6),
    SEX_RATIO(7),
    MOLTING_SMOOTHNESS(8),
    SELECTIVITY_SMOOTHNESS(9),
    INITIAL_SMOOTHNESS(10),
    F_DEVIATION_SIZE(11),
    FEMALE_F_DEVIATION_SIZE(12),
    PARAMETER_DEVIATIONS(13);

    private final int number;

    PenaltyKind(int number) {
      this.number = number;
    }

    public int number() {
      return number;
    }
  }

  /** One fleet's weights on the squared mean and the sum of squares of its F deviations. */
  public record FleetWeights(
      double maleMean, double femaleMean, double maleSize, double femaleSize) {}

  /** The changes of M that versions before 2.20 hold near 0. */
  public record MortalityChanges(List<Declared> changes, double sd) {
    public static final MortalityChanges NONE = new MortalityChanges(List.of(), 0);
  }

  public double weight(PenaltyKind kind) {
    return weights.getOrDefault(kind, 0.0);
  }
}
