package org.chela.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.chela.testing.Folders.column;
import static org.chela.testing.Folders.datasets;
import static org.chela.testing.Folders.number;
import static org.chela.testing.Folders.summary;
import static org.chela.testing.Folders.toy;

import java.nio.file.Path;
import java.util.stream.IntStream;
import org.chela.testing.SummaryKeys;
import org.chela.testing.Toy;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The mcmc command on the {@link Toy}, whose OFL is lognormal about 20. */
class SamplingTest {
  private static final double LOG_SD = Toy.SD / Math.sqrt(8);

  @TempDir Path folder;
  private Path out;

  @BeforeEach
  void nameTheResults() {
    out = folder.resolve("out");
  }

  /** Tolerances are four Monte Carlo errors at an ESS of 4,000: a false alarm in 3,000 seeds. */
  @Test
  void theAdviceIsThatOfTheClosedForm() {
    Reply.of("mcmc", toy(folder, ""), "--target-ess=4000", "--p-star=0.25", "--out", out).exits(0);
    SummaryKeys mcmc = summary(out).part("mcmc");
    assertThat(Math.min(mcmc.number("minEssBulk"), mcmc.number("minEssTail"))).isGreaterThan(4000);
    assertThat(mcmc.number("ofl.median")).isCloseTo(20, within(0.12));
    assertThat(mcmc.number("ofl.q95")).isCloseTo(20 * Math.exp(1.6449 * LOG_SD), within(0.22));
    assertThat(mcmc.number("abcByPStar")).isCloseTo(20 * Math.exp(-0.6745 * LOG_SD), within(0.12));
    assertThat(mcmc.number("probabilityOverfished")).isCloseTo(0.5, within(0.032));

    assertThat(mcmc.number("ofl.q05"))
        .isCloseTo(number(out, "select quantile_cont(ofl, 0.05) from {ofl}"), within(1e-9))
        .isEqualTo(number(out, "select q05 from {posterior} where name = 'ofl'"));
    assertThat(mcmc.number("oflByFleet.pot.sd"))
        .isCloseTo(number(out, "select stddev(0.2 * exp(level)) from {draws}"), within(1e-9));
    assertThat(number(out, "select max(rhat) from {posterior}")).isEqualTo(mcmc.number("maxRhat"));
    assertThat(column(out, "select \".draw\" from {draws}"))
        .isEqualTo(
            IntStream.rangeClosed(1, 4 * (int) mcmc.number("drawsPerChain")).boxed().toList());
  }

  @Test
  void anExtendedRunOnOneCoreEqualsALongOneOnTwo() {
    Path analysis = toy(folder, "");
    Reply.of("mcmc", analysis, "--draws=310", "--master=local[1]", "--out", out).exits(0, 3);
    Reply.of("mcmc", analysis, "--draws=1100", "--master=local[1]", "--out", out).exits(0);
    Path direct = folder.resolve("direct");
    Reply.of("mcmc", analysis, "--draws=1100", "--master=local[2]", "--out", direct).exits(0);
    assertThat(datasets(out)).isEqualTo(datasets(direct));
    assertThat(number(out, "select max(\".iteration\") from {ofl} where \".chain\" = 4"))
        .isEqualTo(1100);
  }

  @Test
  void aSpentBudgetStopsAfterOneSegmentAndRepeatingGoesOn() {
    Path analysis = toy(folder, "[mcmc]\nminutes = 1e-9");
    assertThat(Reply.of("mcmc", analysis, "--out", out).exits(0, 3).out()).contains("time budget");
    assertThat(number(out, "select count(*) from {draws}")).isEqualTo(4 * 250);
    Reply.of("mcmc", analysis, "--out", out).exits(0, 3);
    assertThat(number(out, "select count(*) from {draws}")).isEqualTo(4 * 500);
  }

  /** The fit lands in the higher well. By quadrature the lower has 0.880 of the mass. */
  @Test
  void findsAWellThatTheFitMissedAndGivesItItsMass() {
    Path analysis = toy(folder, "wells = true");
    Reply alone = Reply.of("mcmc", analysis, "--out", out).exits(0);
    assertThat(alone.out())
        .containsSubsequence("BETTER OPTIMUM", "only jitter adopts", "separate modes");
    SummaryKeys summary = summary(out);
    assertThat(summary.number("fit.objective") - summary.number("mcmc.bestObjective"))
        .isCloseTo(2, within(0.001));
    assertThat(summary.parts("mcmc.modes").get(0).number("share"))
        .isCloseTo(0.880, within(0.02))
        .isCloseTo(number(out, "select avg((other < 0)::int) from {draws}"), within(1e-12));

    Path whole = folder.resolve("whole");
    Reply run = Reply.of("run", analysis, "--out", whole).exits(0);
    assertThat(run.out()).contains("project: the model has no population");
    assertThat(summary(whole).number("mcmc.searches")).isZero();
    assertThat(column(whole, "select other from {draws}"))
        .isEqualTo(column(out, "select other from {draws}"));
  }

  /** The higher well holds 0.25%, so that the one short chain does not dart into it. */
  @Test
  void aModeWithoutAChainIsNamedBeforeAnyOfl() {
    Path analysis = toy(folder, "wells = true\ntilt = 3\n[mcmc]\nchains = 1\ndraws = 250");
    assertThat(Reply.of("run", analysis, "--out", out).exits(3).out())
        .containsSubsequence("NOT CONVERGED", "There are 2 separate modes", "OFL");
  }

  @Test
  void withoutASearchTheOtherWellIsNotSeen() {
    Reply.of("mcmc", toy(folder, "wells = true"), "--searches=0", "--out", out).exits(0);
    assertThat(number(out, "select min(other) from {draws}")).isPositive();
  }

  @Test
  void aChainOutOfTimeInWarmUpIsUnusable() {
    Reply.of("fit", toy(folder, ""), "--out", out).exits(0);
    Reply.of("mcmc", toy(folder, "[limits]\nunit-minutes = 1e-12"), "--out", out).exits(3);
    assertThat(summary(out).texts("mcmc.reasons").get(0)).contains("unit-minutes");
  }
}
