package org.chela.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.chela.autodiff.Scalar;
import org.chela.fit.CaughtStock;
import org.chela.fit.Fitter;
import org.chela.fit.Jitter;
import org.chela.gmacs.ReferenceCase;
import org.chela.input.LocalFolder;
import org.chela.input.Settings;
import org.chela.model.ModelReader;
import org.chela.model.RecordedModel;
import org.chela.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlausibilityTest {
  /** The warnings when one parameter is shifted from a point. */
  private static List<String> shifted(RecordedModel model, double[] from, String name, double by) {
    double[] point = from.clone();
    List<String> names = List.copyOf(model.named(point).keySet());

    point[names.indexOf(name)] += by;
    return Plausibility.warnings(model, point);
  }

  private static List<String> shifted(String reference, String name, double by) {
    RecordedModel model = ReferenceCase.of(reference).atPoint();
    return shifted(model, model.start(), name, by);
  }

  /** f' = (x - 2) x (x + 1): a plausible minimum at -1, and a lower, implausible one at 2. */
  private static Scalar twoWells(Scalar x) {
    return x.squared().times(x.squared().dividedBy(4).minus(x.dividedBy(3)).minus(1));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "aigkc-east-2024",
        "aigkc-east-2026",
        "bbrkc-2024",
        "bbrkc-2025",
        "nsrkc-2024",
        "nsrkc-2024-v32b",
        "smbkc-2024",
        "snow-2025",
        "tanner-2024"
      })
  void theAuthorsOptimaRaiseNoAlarm(String name) {
    RecordedModel model = ReferenceCase.of(name).atPoint();
    assertThat(Plausibility.warnings(model, model.start())).isEmpty();
  }

  @Test
  void aDataLimitedModelRaisesNoAlarm() {
    LocalFolder folder = new LocalFolder(Shared.root().resolve("conf/pribilof-2023"));
    Map.of(
            "random-walk",
            Map.of("natural-mortality", "0.22"),
            "average-catch",
            Map.<String, String>of())
        .forEach(
            (kind, settings) -> {
              RecordedModel model =
                  new RecordedModel(ModelReader.of(kind).read(folder, Settings.of(settings)));
              assertThat(Plausibility.warnings(model, new Fitter().fit(model).point())).isEmpty();
            });
  }

  /** That case's Gmacsall.out has a fully selected F of 25.1 in 1971. */
  @Test
  void namesTheAbsurdFishingMortalityOfTanner2025() {
    RecordedModel model = ReferenceCase.of("tanner-2025").atPoint();
    assertThat(Plausibility.warnings(model, model.start()))
        .anyMatch(text -> text.startsWith("Fishing mortality by TCF on males in 1971: F is 25.1"))
        .allMatch(text -> text.startsWith("Fishing mortality by TCF"));
  }

  @ParameterizedTest
  @ValueSource(doubles = {7, -7})
  void namesACatchThatIsMissedAThousandfold(double logFactor) {
    assertThat(shifted("aigkc-east-2026", "log_fdev[GF_Bycatch,1996,3]", logFactor))
        .singleElement()
        .asString()
        .matches(
            "Catch series 3 GF_Bycatch discarded in 1996: the model predicts [\\d,.]+ where [\\d.]+"
                + " was observed \\(t\\)\\.");
  }

  @Test
  void namesNegativeGrowth() {
    assertThat(shifted("nsrkc-2024", "growth[male,intercept]", -10))
        .anyMatch(text -> text.startsWith("Growth of males: the mean molt increment is -3.5"));
  }

  @Test
  void judgesTheNortonSoundModelToo() {
    LocalFolder folder = new LocalFolder(Shared.root().resolve("conf/norton-sound-2024"));
    RecordedModel model =
        new RecordedModel(ModelReader.of("norton-sound").read(folder, Settings.of(Map.of())));
    double[] point = new Fitter().fit(model).point();
    assertThat(Plausibility.warnings(model, point)).isEmpty();
    assertThat(shifted(model, point, "growth_b1", -20))
        .anyMatch(text -> text.startsWith("Growth of males:"));
    assertThat(shifted(model, point, "log_r0", -3))
        .anyMatch(text -> text.endsWith("the catch takes more crab than a size class holds."));
  }

  @Test
  void aJitterRunNeverHopsFromAPlausibleOptimumToAnImplausibleOne() {
    RecordedModel model = CaughtStock.of(PlausibilityTest::twoWells, -1);
    List<Jitter.Run> plausible =
        IntStream.rangeClosed(1, 20)
            .mapToObj(run -> Jitter.DEFAULT.run(new Fitter(), model, 1, run))
            .filter(run -> run.landing().fit().point()[0] < 0)
            .toList();
    assertThat(plausible)
        .isNotEmpty()
        .allSatisfy(run -> assertThat(run.estimate().fit().point()[0]).isCloseTo(-1, within(1e-6)));
  }

  @Test
  void aFitDoesNotLeaveAPlateauForAnImplausibleOptimum() {
    RecordedModel model =
        CaughtStock.of(
            x -> x.times(0.001).minus(x.minus(5).squared().times(-0.5).exp().times(20)), -5);
    assertThat(new Fitter().fit(model).point()).containsExactly(-10);
  }

  @ParameterizedTest
  @ValueSource(doubles = {-1, 2})
  void aPeelKeepsThePlausibleOfItsTwoFits(double start) {
    RecordedModel model = CaughtStock.of(PlausibilityTest::twoWells, start);
    Peel peel = Peel.fit(new Fitter(), model, new double[] {1 - start}, 1);
    assertThat(peel.best().fit().point()[0]).isCloseTo(-1, within(1e-6));
  }
}
