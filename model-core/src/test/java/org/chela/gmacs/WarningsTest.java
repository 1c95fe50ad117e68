package org.chela.gmacs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.chela.model.Parameter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The mistakes that GMACS passes in silence. */
class WarningsTest {
  private static final SimulatedStock STOCK = SimulatedStock.of();

  @Test
  void aSoundModelRaisesNone() {
    assertThat(warnings(STOCK)).isEmpty();
  }

  @Test
  void startsOnABoundMoveToTheMidpointAndShareOneWarning() {
    SimulatedStock stock = STOCK.edit("initial state", text -> text.replace(" -5 5 ", " -5 -1 "));
    assertThat(warnings(stock))
        .singleElement()
        .asString()
        .contains(
            "stock.ctl, line 46: parameter initial_n_offset[male,2], the start 0.2",
            "midpoint, -3",
            "(likewise lines 47, 48, 49)");
    assertThat(stock.model().parameters())
        .contains(new Parameter("initial_n_offset[male,5]", -3, -5, -1, 2));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "recruitment process | 0.2 1 0 0 0 -1 | 0.2 1 0 0 0 2 | no effect on the objective beyond a prior: steepness",
        "block groups | 2006 2009 | 2006 2019 | the block 2006-2019 reaches outside the model years",
        "bycatch | 2005 | 1905 | the year 1905 is outside the model",
        "bycatch | 45 0.3 | 0 0.3 | 2005 has neither catch nor effort",
        "survey | 2009 1 | 2009 2 | season 2 of 2009 is outside the model",
        "cpue | (?m)2$ | 1 | index 2 has no rows",
        "cpue | 15.7 | 15.7t | observation is written 15.7t and read as 15.7",
        "retention options | 5 | 6 | rules out the recorded catch of Pot; curve types 5 and 6",
        "jitter | ^0 | 1 | the jitter switch is on but does not apply",
        "catch | 2008 2 1 1 | 2008 1 1 1 | Pot has fished in 2 different seasons",
        "lambda | 1 | -1 | GMACS 2.20.32b weights them by lambda and 1 - lambda"
      })
  void eachMistakeIsNamed(String section, String pattern, String replacement, String warning) {
    assertThat(warnings(STOCK.edit(section, text -> text.replaceAll(pattern, replacement))))
        .anyMatch(text -> text.contains(warning));
  }

  @Test
  void aPinFileSetsTheStartUnlessItIsLeftOut() {
    double[] point = SimulatedStock.point(STOCK.model());
    SimulatedStock pinned = STOCK.withFile("gmacs.pin", SimulatedStock.pin(point));
    assertThat(SimulatedStock.starts(pinned.model())).isEqualTo(point);
    assertThat(warnings(pinned)).isEmpty();
    assertThat(pinned.model("pin", "false").parameters()).isEqualTo(STOCK.model().parameters());
  }

  @Test
  void aStalePinFileIsNoticed() {
    double[] stale = Evaluated.of(STOCK).with("steepness", 0.6).with("log_rbar", 13).values();
    assertThat(warnings(STOCK.withFile("gmacs.pin", SimulatedStock.pin(stale) + " 1 2")))
        .allMatch(text -> text.startsWith("gmacs.pin may be stale"))
        .satisfiesExactly(
            text -> assertThat(text).contains("2 values more"),
            text -> assertThat(text).contains("fixed value of steepness"),
            text -> assertThat(text).contains("outside the bounds of log_rbar"));
    assertThatThrownBy(STOCK.withFile("gmacs.pin", "1 2 3")::model)
        .hasMessageContaining("gmacs.pin, line 1: value 4 of");
  }

  private static List<String> warnings(SimulatedStock stock) {
    return stock.model().description().doubts();
  }
}
