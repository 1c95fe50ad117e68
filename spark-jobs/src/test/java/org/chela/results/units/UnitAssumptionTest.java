package org.chela.results.units;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UnitAssumptionTest {
  @ParameterizedTest
  @CsvSource({
    "Tonnes,TONNES",
    "mt,TONNES",
    "1000_mt,THOUSAND_TONNES",
    "kt,THOUSAND_TONNES",
    "thousands_of_tonnes,THOUSAND_TONNES",
    "1000_lbs,THOUSAND_POUNDS",
    "thousand_lb,THOUSAND_POUNDS",
    "million lb,MILLION_POUNDS",
    "Mlbs,MILLION_POUNDS",
    "kg,KILOGRAMS"
  })
  void labelsAreReadAsAuthorsWriteThem(String label, WeightUnit unit) {
    assertThat(WeightUnit.named(label)).contains(unit);
    assertThat(WeightUnit.stated(unit.word())).isEqualTo(unit);
  }

  @ParameterizedTest
  @ValueSource(strings = {"tons", "UNKNOWN", "", "100_t", "1000s", "millions"})
  void anUnclearLabelConvertsNothing(String label) {
    UnitAssumption weights =
        UnitAssumption.of(label, Optional.empty(), UnitAssumption.Size.ofBiomass(3000));

    assertThat(weights.factor(WeightUnit.TONNES)).isNaN();
    assertThat(weights.doubtful()).isTrue();
  }

  /** The 2022 Bristol Bay report gives its OFL as 3.04 thousand t and 6.70 million lb. */
  @Test
  void conversionMatchesAPublishedTable() {
    UnitAssumption weights =
        UnitAssumption.of("Tonnes", Optional.empty(), UnitAssumption.Size.ofLimit(3040));

    assertThat(3040 * weights.factor(WeightUnit.MILLION_POUNDS)).isCloseTo(6.70, within(0.005));
  }

  @Test
  void anImplausibleUnitIsDroppedIfALabelAndFlaggedIfStated() {
    UnitAssumption.Size size = UnitAssumption.Size.ofBiomass(2900);
    UnitAssumption stated = UnitAssumption.of("t", Optional.of(WeightUnit.THOUSAND_TONNES), size);

    assertThat(UnitAssumption.of("1000_mt", Optional.empty(), size).unit()).isEmpty();
    assertThat(UnitAssumption.of("kg", Optional.empty(), size).unit()).isEmpty();
    assertThat(stated.unit()).contains(WeightUnit.THOUSAND_TONNES);
    assertThat(stated.doubtful()).isTrue();
    assertThat(stated.explanation()).contains("2,900,000 t");
  }
}
