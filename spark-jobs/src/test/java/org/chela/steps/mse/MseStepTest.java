package org.chela.steps.mse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.chela.testing.Folders.column;
import static org.chela.testing.Folders.number;
import static org.chela.testing.Folders.query;
import static org.chela.testing.Folders.summary;
import static org.chela.testing.Folders.toy;
import static org.chela.testing.InProcess.step;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.chela.testing.Folders;
import org.chela.testing.SummaryKeys;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The closed loop as a step, on the simulated GMACS stock. */
class MseStepTest {
  private static final String FROM_FIT = "true-states=fit";

  @TempDir Path folder;

  private Path out() {
    return folder.resolve("out");
  }

  private Path analysis(String name, String more, String... variants) {
    Folders.stock(folder.resolve("stock"), variants);
    return Folders.write(folder.resolve(name + ".toml"), "[model]\nfolder = 'stock'\n" + more);
  }

  /** The state's limit binds in some years, and the control rule slopes. */
  @Test
  void withPerfectInformationTheLoopIsTheProjection() {
    Path analysis =
        analysis(
            "same",
            """
            [projection]
            years = 12
            replicates = 8
            rules = ['abc', 'ofl', 'state']
            state-strategy = 'norton-sound'
            pounds-per-unit = 1500
            """,
            "sloping-rule");
    step("project", analysis, out());
    step("mse", analysis, out(), FROM_FIT, "perfect-information=true", "years=12", "replicates=8");
    String joined =
        """
         from {mse} m join {projections} p on m.replicate = p.replicate and m.year = p.year and
        p.scenario = case m.strategy when 'buffer 20%' then 'ABC' when 'buffer 0%' then 'OFL' else m.strategy end""";
    assertThat(number(out(), "select count(*)" + joined)).isEqualTo(3 * 8 * 12);
    for (String column : List.of("biomass", "recruits", "retained_catch", "dead_catch", "ofl")) {
      assertThat(
              number(
                  out(),
                  "select max(abs(m.%1$s - p.%1$s)/(1 + p.%1$s))".formatted(column) + joined))
          .as(column)
          .isLessThan(1e-6);
    }
    assertThat(summary(out()).part("mse").parts("strategies"))
        .allSatisfy(each -> assertThat(each.number("probabilityOverfishing.value")).isZero());
  }

  /** DuckDB computes each figure again from the stored years. */
  @Test
  void theSummaryIsThatOfTheYearsAndMoreReplicatesExtendIt() {
    Path analysis =
        analysis(
            "brief",
            "[mcmc]\nchains = 2\nwarmup = 30\ndraws = 10\nsearches = 0\n[mse]\nyears = 4\nbuffers = [0, 0.4]");
    assertThat(step("mse", analysis, out(), "replicates=2").notes())
        .startsWith("mse: 2 replicates of 4 years for 2 strategies make 12 refits");
    List<List<Object>> first = query(out(), "select * from {mse}");
    step("mse", analysis, out(), "replicates=5");
    assertThat(query(out(), "select * from {mse} where replicate <= 2")).isEqualTo(first);
    assertThat(number(out(), "select count(distinct draw) from {mse}")).isEqualTo(5);
    assertThat(
            number(
                out(),
                "select count(*) from (select distinct replicate, year, draw, recruits from {mse})"))
        .isEqualTo(5 * 4);
    SummaryKeys found = summary(out()).part("mse").parts("strategies").get(0);
    assertThat(found.number("refits")).isEqualTo(5 * 3);
    Map.of(
            "probabilityOverfishing", "avg((dead_catch > 1.000001*ofl)::int)",
            "probabilityOverfished", "avg((stock_status < 0.5)::int)",
            "probabilityClosure", "avg((tac = 0)::int)",
            "meanCatch", "avg(retained_catch)",
            "catchVariation", "avg(abs(change))/avg(retained_catch)",
            "yearsToRebuild", "coalesce(min(year) filter (stock_status >= 1), 2013) - 2009",
            "oflBias",
                "sum(estimated_ofl) filter (advice = 'refit')/sum(ofl) filter (advice = 'refit') - 1")
        .forEach(
            (key, ofPath) -> {
              String paths =
                  """
                   from (select %s as x from (select *, retained_catch - lag(retained_catch) over
                  (partition by replicate order by year) as change from {mse} where strategy = 'buffer 0%%')
                  group by replicate)"""
                      .formatted(ofPath);
              assertThat(found.number(key + ".value"))
                  .as(key)
                  .isCloseTo(number(out(), "select avg(x)" + paths), within(1e-9));
              assertThat(found.number(key + ".error"))
                  .as(key)
                  .isCloseTo(number(out(), "select stddev(x)/sqrt(5)" + paths), within(1e-9));
            });
  }

  /** In Tier 4 FMSY is M, so an assessment that fixes M too high overestimates the OFL. */
  @Test
  void anotherModelCanBeTheAssessmentOrTheTruth() {
    Path truth = analysis("truth", "fix = { 'm[male]' = 0.2 }", "tier-4");
    Path wrong = analysis("wrong", "fix = { 'm[male]' = 0.3 }", "tier-4");
    step(
        "mse",
        truth,
        out(),
        FROM_FIT,
        "assessment=" + wrong,
        "years=3",
        "replicates=3",
        "buffers=0");
    SummaryKeys found = summary(out()).part("mse").parts("strategies").get(0);
    assertThat(found.number("oflBias.value")).isGreaterThan(0.15);
    assertThat(found.number("probabilityOverfishing.value")).isGreaterThan(0.85);

    Path crossed = folder.resolve("crossed");
    step("selftest", wrong, crossed, "truth=" + truth, "runs=3");
    assertThat(number(crossed, "select truth from {selftest_summary} where name = 'ofl'"))
        .isCloseTo(summary(out()).number("referencePoints.ofl"), withinPercentage(1e-4));
    assertThat(number(crossed, "select bias from {selftest_summary} where name = 'fmsy'"))
        .isCloseTo(0.5, within(1e-9));
  }

  @Test
  void whatCannotBeDoneIsRefusedByName() {
    Path stock = analysis("stock", "");
    Path otherData = Folders.stock(folder.resolve("other"), "moving-season");
    Map.of(
            "buffers=20",
            "--buffers: buffers: expected shares from 0 to 1",
            "rules=state",
            "state-strategy",
            "interval=0",
            "--interval",
            "assessment=nowhere",
            "a name under [models]",
            "assessment=" + otherData,
            "found that their catches differ")
        .forEach(
            (setting, message) ->
                assertThatThrownBy(() -> step("mse", stock, out(), setting))
                    .hasMessageContaining(message));
    assertThatThrownBy(() -> step("mse", toy(folder, ""), out()))
        .hasMessageContaining("mse does not apply");
    assertThat(out()).doesNotExist();
  }
}
