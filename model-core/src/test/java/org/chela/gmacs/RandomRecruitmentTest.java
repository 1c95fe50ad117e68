package org.chela.gmacs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.function.UnaryOperator;
import org.chela.fit.optimiser.Vectors;
import org.chela.input.InputException;
import org.chela.input.LocalFolder;
import org.chela.input.Settings;
import org.chela.laplace.ConditionalMode;
import org.chela.laplace.LaplaceIntegral;
import org.chela.model.Model;
import org.chela.model.ModelReader;
import org.chela.model.Parameter;
import org.chela.model.RecordedModel;
import org.chela.testing.Shared;
import org.junit.jupiter.api.Test;

/** Random effects in a GMACS model. */
class RandomRecruitmentTest {
  private final Model example =
      ModelReader.of("gmacs")
          .read(new LocalFolder(Shared.root().resolve("conf/norton-sound")), Settings.NONE);

  private static Model changed(Model model, String name, UnaryOperator<Parameter> change) {
    return model.withParameters(
        model.parameters().stream()
            .map(each -> each.name().startsWith(name) ? change.apply(each) : each)
            .toList());
  }

  private static Model random(Model model, String name) {
    return changed(model, name, each -> each.withRandom(true));
  }

  @Test
  void theMarginalGradientIsTheSlopeOfTheMarginalObjective() {
    RecordedModel model =
        new RecordedModel(
            changed(random(example, "rec_dev"), "log_sigma_r", each -> each.withPhase(1)));
    LaplaceIntegral integral = model.integrand().newIntegral();
    ConditionalMode mode = integral.modeFrom(model.start()).orElseThrow();
    double[] gradient = integral.gradient(mode);
    int[] fixed = model.integrand().fixed();
    for (int i = 0; i < fixed.length; i += i < 25 ? 1 : 20) {
      double step = 1e-6 * Math.max(0.01, Math.abs(mode.point()[fixed[i]]));
      double[] moved = Vectors.select(mode.point(), fixed);
      moved[i] += step;
      double above = integral.modeNear(mode, moved).orElseThrow().marginal();
      moved[i] -= 2 * step;
      double below = integral.modeNear(mode, moved).orElseThrow().marginal();
      assertThat(gradient[i])
          .as(model.estimated().get(fixed[i]).name())
          .isCloseTo((above - below) / (2 * step), within(1e-9 / step));
    }
  }

  /** At the start every deviation is 0, so each year that counts adds ln(sd sqrt(2 pi)). */
  @Test
  void aYearWithoutADeviationSaysNothingOfTheirSpread() {
    Model fewer = changed(example, "rec_dev[202", each -> each.withPhase(-1));
    double each = -0.51 + Math.log(2 * Math.PI) / 2;
    assertThat(recruitmentTerm(fewer)).isCloseTo(48 * each, within(1e-9));
    assertThat(recruitmentTerm(random(fewer, "rec_dev"))).isCloseTo(44 * each, within(1e-9));
  }

  private static double recruitmentTerm(Model model) {
    RecordedModel recorded = new RecordedModel(model);
    return recorded.components().named(recorded.start()).get("Stock_recruitment");
  }

  @Test
  void aPeelKeepsItsDeviationsRandom() {
    assertThat(random(example, "rec_dev").peel(2).parameters())
        .filteredOn(Parameter::random)
        .hasSize(46);
  }

  @Test
  void aFixedSpreadAndFixedFishingArePointedOut() {
    assertThat(random(example, "rec_dev").description().doubts())
        .anyMatch(each -> each.contains("free = [\"log_sigma_r\"]"))
        .anyMatch(each -> each.contains("add \"log_fdev\" to random"));
    assertThat(random(random(example, "rec_dev"), "log_fdev").description().doubts()).hasSize(1);
  }

  @Test
  void whatHasNoProperDensityIsRefusedByName() {
    assertThatThrownBy(random(example, "log_fbar")::varianceParameters)
        .isInstanceOf(InputException.class)
        .hasMessageContaining("log_fbar")
        .hasMessageContaining("no proper density");
    assertThatThrownBy(random(example, "rec_dev")::ownFormat).hasMessageContaining("--gmacs-files");
    Model twoSexes = EditedCase.of("bbrkc-2025").model();
    assertThatThrownBy(random(twoSexes, "logit")::varianceParameters)
        .hasMessageContaining("sum to zero");
  }
}
