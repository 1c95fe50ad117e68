package org.chela.management;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import org.chela.autodiff.Scalar;
import org.chela.model.Forecast.Census;
import org.chela.model.Forecast.Sex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Limits worked by hand from the published rules, in millions of crab and million lb. */
class StateStrategyTest {
  private static final double[] SIZES = {122.5, 137.5};

  @ParameterizedTest
  @CsvSource({"1.2, 0", "1.25, 0.0875", "2, 0.26", "2.9, 0.377", "3, 0.45"})
  void nortonSound(double legalBiomass, double limit) {
    Census census = new Census(SIZES, sex(9, legalBiomass / 2, 2), Optional.empty());
    assertThat(new StateStrategy.NortonSound(1).limit(census, year -> census).value())
        .isCloseTo(limit, within(1e-12));
  }

  /** Mature males averaged 10 in the reference years; they weigh 3, and legal ones 4. */
  @ParameterizedTest
  @CsvSource({"4.9, 4, 0", "5, 4, 0.75", "8, 4, 1.92", "20, 10, 6", "20, 2, 2"})
  void stMatthew(double mature, double legal, double limit) {
    Census past = new Census(SIZES, sex(5, 5, 1), Optional.empty());
    Census census = new Census(SIZES, sex(mature - legal, legal, 1), Optional.empty());
    assertThat(new StateStrategy.StMatthew(1982, 2012, 3, 4).limit(census, year -> past).value())
        .isCloseTo(limit, within(1e-12));
  }

  /** Females weigh 2 lb and legal males 6; a small male mates 1 female and a legal one 1.6. */
  @ParameterizedTest
  @CsvSource({
    "8, 20, 10, 0", // too few females
    "10, 20, 10, 18", // 20 million lb: 10% of 30
    "20, 20, 10, 22.5", // 40 million lb: 12.5%
    "30, 20, 10, 27", // 60 million lb: 15%
    "30, 4, 2, 0", // 7.2 million mated: 14.4 million lb
    "30, 40, 2, 6" // half the legal males
  })
  void bristolBay(double females, double smallMales, double legalMales, double limit) {
    Census census =
        new Census(SIZES, sex(smallMales, legalMales, 6), Optional.of(sex(females, 0, 2)));
    assertThat(new StateStrategy.BristolBay(1, 1).limit(census, year -> census).value())
        .isCloseTo(limit, within(1e-12));
  }

  /** As in the stock's control files. 10% of 30 males are taken, at the legal ones' 6 lb. */
  @Test
  void bristolBaysLegalSizeHoldsWhereAFileCallsEveryMatureMaleLegal() {
    List<Scalar> all = List.of(Scalar.of(20), Scalar.of(10));
    Census census =
        new Census(SIZES, new Sex(all, all, new double[] {4, 6}), Optional.of(sex(10, 0, 2)));
    assertThat(new StateStrategy.BristolBay(1, 1).limit(census, year -> census).value())
        .isCloseTo(18, within(1e-12));
  }

  /** Two mature classes, of which the second is legal. */
  private static Sex sex(double small, double legal, double weight) {
    return new Sex(
        List.of(Scalar.of(small), Scalar.of(legal)),
        List.of(Scalar.ZERO, Scalar.of(legal)),
        new double[] {weight, weight});
  }
}
