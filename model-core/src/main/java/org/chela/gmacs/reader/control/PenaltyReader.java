package org.chela.gmacs.reader.control;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.chela.gmacs.reader.dialect.Change;
import org.chela.gmacs.reader.dialect.Dialect;
import org.chela.gmacs.reader.dialect.Field;
import org.chela.gmacs.reader.text.Tokens;
import org.chela.gmacs.spec.Dimensions;
import org.chela.gmacs.spec.Penalties;
import org.chela.gmacs.spec.Penalties.FleetWeights;
import org.chela.gmacs.spec.Penalties.MortalityChanges;
import org.chela.gmacs.spec.Penalties.PenaltyKind;

/** The weights of the penalties, which close the control file. */
final class PenaltyReader {
  private static final Set<Integer> SMOOTHNESS =
      Set.of(
          PenaltyKind.MOLTING_SMOOTHNESS.number(),
          PenaltyKind.SELECTIVITY_SMOOTHNESS.number(),
          PenaltyKind.INITIAL_SMOOTHNESS.number());

  private PenaltyReader() {}

  static Penalties read(
      Tokens in,
      Dialect dialect,
      Dimensions dimensions,
      int deviationPhase,
      MortalityChanges changes) {
    List<FleetWeights> byFleet = new ArrayList<>();
    for (int fleet = 0; fleet < dimensions.fleets(); fleet++) {
      double[] weights = in.reals("weight on a fleet's F deviations", 4);
      byFleet.add(new FleetWeights(weights[0], weights[1], weights[2], weights[3]));
    }
    int last =
        (dialect.has(Field.DEVIATIONS)
                ? PenaltyKind.PARAMETER_DEVIATIONS
                : PenaltyKind.FEMALE_F_DEVIATION_SIZE)
            .number();
    double[] byNumber = new double[PenaltyKind.PARAMETER_DEVIATIONS.number() + 1];
    for (int number = 1; number <= last; number++) {
      if (dialect.has(Field.SMOOTHNESS_WEIGHTS) || !SMOOTHNESS.contains(number)) {
        byNumber[number] = in.real("penalty weight");
      }
    }
    Map<PenaltyKind, Double> weights = new EnumMap<>(PenaltyKind.class);
    for (PenaltyKind kind : PenaltyKind.values()) {
      weights.put(kind, byNumber[kind.number()]);
    }
    boolean smoothed = byNumber[PenaltyKind.SELECTIVITY_SMOOTHNESS.number()] != 0;
    if (dialect.has(Change.BLOCK_GROUPS) && !dialect.has(Change.SELECTIVITY_SMOOTHNESS, smoothed)) {
      weights.remove(PenaltyKind.SELECTIVITY_SMOOTHNESS);
    }
    return new Penalties(weights, byFleet, deviationPhase, changes);
  }
}
