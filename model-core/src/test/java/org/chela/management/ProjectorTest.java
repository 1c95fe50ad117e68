package org.chela.management;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.simple.RandomSource;
import org.chela.gmacs.ReferenceCase;
import org.chela.input.InputException;
import org.chela.input.LocalFolder;
import org.chela.input.Settings;
import org.chela.management.Projection.Trajectory;
import org.chela.management.Projection.Year;
import org.chela.model.Model;
import org.chela.model.ModelReader;
import org.chela.model.RecordedModel;
import org.chela.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each strategy and kind of recruitment against the property that defines it. */
class ProjectorTest {
  private static final RecordedModel EXAMPLE = exampleWithUnevenRecruitment();

  @Test
  void eachStrategyTakesTheCatchThatDefinesIt() {
    List<Trajectory> paths = project(EXAMPLE, "catches=25 rules=abc cap=false years=5");
    assertThat(paths)
        .extracting(path -> path.strategy().name())
        .containsExactly("catch = 25", "ABC");
    assertThat(paths.get(0).years())
        .allSatisfy(year -> assertThat(year.retainedCatch()).isCloseTo(25, within(1e-6)));
    assertThat(paths.get(1).years())
        .allSatisfy(
            year -> assertThat(year.deadCatch()).isCloseTo(year.abc(), withinPercentage(1e-6)));
    Year first = project(EXAMPLE, "rules=ofl").get(0).years().get(0);
    assertThat(first.deadCatch()).isCloseTo(first.ofl(), withinPercentage(1e-6));
  }

  @Test
  void aCatchThatTheStockCannotGiveIsNotReported() {
    Year first = project(EXAMPLE, "catches=1e9 cap=false").get(0).years().get(0);
    assertThat(first.retainedCatch()).isPositive().isLessThan(2 * first.biomass());
  }

  @ParameterizedTest
  @CsvSource({
    "catches=50000 cap=false, true",
    "catches=50000 cap=true, false",
    "'catches=0,0.001,25 cap=false', false",
    "'f=0,0.2 rules=abc,ofl', false"
  })
  void onlyACatchThatTheStockCannotGiveFallsShort(String settings, boolean expected) {
    for (Trajectory path : project(EXAMPLE, settings + " years=5")) {
      assertThat(path.years()).extracting(path.strategy()::fallsShort).containsOnly(expected);
    }
  }

  @Test
  void strategiesShareTheRecruitsOfAReplicateWhichComeFromTheWindow() {
    List<Trajectory> paths =
        project(EXAMPLE, "f=0,0.2 replicates=2 resample-from=2001 resample-to=2003 years=40");
    assertThat(recruits(paths.get(0)))
        .isEqualTo(recruits(paths.get(1)))
        .isNotEqualTo(recruits(paths.get(2)));
    Map<String, Double> fitted = EXAMPLE.quantities().named(EXAMPLE.start());
    for (double recruits : recruits(paths.get(0))) {
      assertThat(
              IntStream.rangeClosed(2001, 2003)
                  .mapToDouble(year -> fitted.get("recruits[" + year + "]")))
          .anySatisfy(past -> assertThat(past).isCloseTo(recruits, within(1e-9)));
    }
  }

  /** 20,000 values at lag-one correlation 0.5: each bound is over four standard errors wide. */
  @Test
  void variableRecruitmentHasTheStatedMeanSpreadAndAutocorrelation() {
    double[] recruits =
        project(
                EXAMPLE,
                "f=0 cap=false recruitment=mean mean-recruitment=500 sigma=0.4 autocorrelation=0.5 years=1000 replicates=20")
            .stream()
            .flatMap(path -> path.years().stream())
            .mapToDouble(Year::recruits)
            .toArray();
    double[] e =
        IntStream.range(0, recruits.length)
            .mapToDouble(i -> (Math.log(recruits[i] / 500) + 0.08) / 0.4)
            .toArray();
    assertThat(StatUtils.mean(recruits)).isCloseTo(500, within(12.0));
    assertThat(StatUtils.variance(e)).isCloseTo(1, within(0.06));
    assertThat(
            IntStream.range(1, e.length).mapToDouble(i -> e[i] * e[i - 1]).average().orElseThrow())
        .isCloseTo(0.5, within(0.06));
  }

  /** In the long run under the tuned curve, F35% gives B35% and more yield than its neighbours. */
  @ParameterizedTest
  @ValueSource(strings = {"ricker", "beverton-holt"})
  void tunedCurvesMakeTheTargetTheMaximumYield(String curve) {
    RecordedModel model = ReferenceCase.of("bbrkc-2025").atPoint();
    Map<String, Double> fitted = model.quantities().named(model.start());
    double current = project(model, "f-shares=1").get(0).years().get(0).fishing();
    double target = fitted.get("fmsy") / current;
    String shares = 0.97 * target + "," + target + "," + 1.03 * target;
    List<Year> ends =
        project(
                model,
                "cap=false replicates=1 sigma=0 years=1000 recruitment="
                    + curve
                    + " f-shares="
                    + shares)
            .stream()
            .map(path -> path.years().get(999))
            .toList();
    assertThat(ends.get(1).biomass()).isCloseTo(fitted.get("bmsy"), withinPercentage(1e-3));
    assertThat(ends.get(1).retainedCatch())
        .isGreaterThan(ends.get(0).retainedCatch())
        .isGreaterThan(ends.get(2).retainedCatch());
  }

  @Test
  void bycatchCanBeSwitchedOff() {
    RecordedModel model = ReferenceCase.of("bbrkc-2025").atPoint();
    assertThat(project(model, "f=0").get(0).years().get(0).deadCatch()).isGreaterThan(10);
    assertThat(project(model, "f=0 bycatch=false").get(0).years().get(0).deadCatch())
        .isLessThan(1e-3);
  }

  @Test
  void theStateLimitBindsWhereItIsBelowTheAbc() {
    List<Year> years =
        project(EXAMPLE, "rules=state state-strategy=norton-sound pounds-per-unit=400 years=8")
            .get(0)
            .years();
    assertThat(years)
        .anySatisfy(
            year ->
                assertThat(year.retainedCatch())
                    .isPositive()
                    .isCloseTo(year.stateLimit(), withinPercentage(1e-5)));
    assertThat(years)
        .allSatisfy(year -> assertThat(year.deadCatch()).isLessThan(year.abc() * (1 + 1e-8)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "yeers=3 | unknown setting yeers; did you mean years?",
        "f=-1 | f: expected numbers that are not negative, found -1",
        "resample-to=2050 | resample-to: expected a whole number",
        "rules=state | state-strategy: expected the name of a strategy",
        "state-strategy=norton-sound | pounds-per-unit: expected the pounds in one unit of biomass",
        "state-strategy=bristol-bay pounds-per-unit=1 crab-per-unit=1 | a model with females"
      })
  void badSettingsAreRefusedByName(String settings, String message) {
    assertThatThrownBy(() -> project(EXAMPLE, settings))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  private static RecordedModel exampleWithUnevenRecruitment() {
    Model model =
        ModelReader.of("gmacs")
            .read(new LocalFolder(Shared.root().resolve("conf/norton-sound")), Settings.NONE);
    Random random = new Random(4);
    double[] values =
        model.parameters().stream()
            .mapToDouble(
                p -> p.name().startsWith("rec_dev") ? random.nextGaussian() / 2 : p.start())
            .toArray();
    return new RecordedModel(model).startingAt(values);
  }

  private static double[] recruits(Trajectory path) {
    return path.years().stream().mapToDouble(Year::recruits).toArray();
  }

  private static List<Trajectory> project(RecordedModel model, String settings) {
    Map<String, String> values = new HashMap<>();
    for (String pair : settings.split(" ", -1)) {
      values.put(pair.substring(0, pair.indexOf('=')), pair.substring(pair.indexOf('=') + 1));
    }
    return ProjectionPlan.of(model, Settings.of(values))
        .newProjector()
        .project(model.start(), RandomSource.SPLIT_MIX_64.create(5L))
        .trajectories();
  }
}
