package org.chela.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.chela.testing.Folders.column;
import static org.chela.testing.Folders.number;
import static org.chela.testing.Folders.query;
import static org.chela.testing.Folders.summary;
import static org.chela.testing.Folders.write;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.chela.gmacs.ReferenceCase;
import org.chela.testing.Folders;
import org.chela.testing.Shared;
import org.chela.testing.SummaryKeys;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whole commands on real assessments. Expected values are GMACS's, or DuckDB's sums. */
class AssessmentsTest {
  @TempDir Path folder;

  private static double expected(ReferenceCase row, String column) {
    return Double.parseDouble(row.expected().get(column));
  }

  @Test
  void evaluateGivesGmacssNumbersForAnOlderVersion() {
    ReferenceCase row = ReferenceCase.of("nsrkc-2024");
    Reply.of(
            "evaluate", row.folder().resolve("gmacs.dat"),
            "--par", row.folder().resolve("optimum/gmacs.par"),
            "--gmacs-version", row.expected().get("gmacs_version"),
            "--out", folder)
        .exits(0);
    SummaryKeys summary = summary(folder);
    assertThat(summary.number("fit.objective")).isCloseTo(expected(row, "objective"), within(1e-5));
    for (String key : List.of("bmsy", "status", "ofl")) {
      assertThat(summary.number("referencePoints." + key))
          .isCloseTo(expected(row, key), withinPercentage(0.01));
    }
  }

  @Test
  void nortonSoundsPeelsAndProjectedPsvMatchGmacs() throws IOException {
    Path stock = Shared.path("reference/gmacs/nsrkc-2024-v32b");
    Reply.of("retro", stock, "--out", folder).exits(0);
    assertThat(summary(folder).number("retro.mohnsRho")).isCloseTo(0.2151, within(5e-5));
    List<String> lines = Files.readAllLines(stock.resolve("retro.csv"));
    for (SummaryKeys peel : summary(folder).parts("retro.peels")) {
      double objective = Double.parseDouble(lines.get((int) peel.number("peel")).split(",", -1)[2]);
      assertThat(peel.number("objective")).isCloseTo(objective, within(1e-5));
    }

    Path psv = stock.resolve("draws/gmacs.psv");
    Reply.of("project", stock, "--psv", psv, "--out", folder).exits(0);
    List<String> biomass = Files.readAllLines(stock.resolve("draws/mcoutSSB.rep"));
    List<Object> first = column(folder, "select \"mmb[1976]\" from {psv_quantities}");
    assertThat(first).hasSize((int) (Files.size(psv) / (8 * 226)));
    assertThat((double) first.get(0))
        .isCloseTo(
            Double.parseDouble(biomass.get(1).strip().split("\\s+", -1)[0]),
            withinPercentage(0.01));
    assertThat(summary(folder).parts("inputs"))
        .anyMatch(file -> file.text("name").endsWith(".psv"));
  }

  /** The chains are far too short to converge; every step and dataset is there. */
  @Test
  void duckDbReadsEveryDatasetOfABristolBayRun() {
    ReferenceCase row = ReferenceCase.of("bbrkc-2025");
    Path out = folder.resolve("out");
    String analysis =
        """
        [model]
        folder = '%s'
        [jitter]
        runs = 1
        [retro]
        peels = 1
        [mcmc]
        chains = 2
        warmup = 20
        draws = 20
        max-depth = 4
        [projection]
        f = [0, 1]
        years = 4
        replicates = 3
        """;
    Reply.of(
            "run",
            write(folder.resolve("bbrkc.toml"), analysis.formatted(row.folder())),
            "--out",
            out)
        .exits(3);
    assertThat(summary(out).number("fit.objective")).isLessThan(expected(row, "objective") + 1e-3);
    assertThat(Folders.datasets(out))
        .containsKeys("estimates", "jitter", "retro", "draws", "ofl", "projections", "posterior")
        .allSatisfy((name, rows) -> assertThat(rows).as(name).isNotEmpty());
    assertThat(number(out, "select count(*) from {projections}")).isEqualTo(40 * 2 * 4 * 3);
    assertThat(
            number(
                out,
                "select max(abs(biomass / stock_status / bmsy - 1)) from {projections} p"
                    + " join {ofl} o on p.draw = o.\".draw\""))
        .isLessThan(1e-12);
    assertThat(
            number(
                out,
                """
                select max(abs(q05 / own - 1)) from {projection_summary} join
                  (select scenario, year, quantile_cont(biomass, 0.05) own from {projections} group by all)
                  using (scenario, year) where quantity = 'biomass'
                """))
        .isLessThan(1e-12);
    assertThat(
            query(
                out,
                "select scenario, year, overfished, ever_overfished, above_bmsy, rebuilt from {projection_risks} order by all"))
        .isEqualTo(
            query(
                out,
                """
                select scenario, year, avg((stock_status < 0.5)::double), avg((lowest < 0.5)::double),
                  avg((stock_status >= 1)::double), avg((highest >= 1)::double)
                from (select *, min(stock_status) over path lowest, max(stock_status) over path highest
                  from {projections} window path as (partition by scenario, draw, replicate order by year))
                group by all order by all
                """));
  }

  @Test
  void aWordInPlaceOfANumberIsLocated() throws IOException {
    Path example = Shared.root().resolve("conf/norton-sound");
    for (String name :
        List.of("gmacs.dat", "norton-sound.dat", "norton-sound.ctl", "norton-sound.prj")) {
      write(
          folder.resolve(name),
          Files.readString(example.resolve(name)).replaceFirst("(?m)^1976", "soon"));
    }
    Reply.of("fit", folder, "--out", folder.resolve("out"))
        .isRefused("norton-sound.dat, line", "soon");
    assertThat(folder.resolve("out")).doesNotExist();
  }

  @Test
  void aBootstrapTakesThePlaceOfMcmc() {
    Path analysis = Shared.root().resolve("conf/pribilof-tier5.toml");
    Reply.of("mcmc", analysis, "--chains", 2, "--out", folder)
        .isRefused("--chains", "does not apply");
    Reply.of("run", analysis, "--out", folder).exits(0);
    // The 2023 report's CV of the OFL.
    assertThat(number(folder, "select stddev(ofl) / avg(ofl) from {ofl}"))
        .isCloseTo(0.26, within(0.02));
    assertThat(number(folder, "select count(distinct ofl) from {ofl}")).isEqualTo(10_000);
    assertThat(folder.resolve("draws")).doesNotExist();
  }
}
