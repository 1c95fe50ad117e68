package org.chela.steps.projection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chela.testing.Folders.number;
import static org.chela.testing.Folders.summary;
import static org.chela.testing.InProcess.step;

import java.nio.file.Path;
import java.util.List;
import org.chela.results.review.Review;
import org.chela.results.summary.ProjectionSummary;
import org.chela.results.summary.Summary;
import org.chela.testing.Folders;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Projections of the simulated GMACS stock. */
class ProjectStepTest {
  @TempDir Path folder;
  private Path out;

  @BeforeEach
  void nameTheResults() {
    out = folder.resolve("out");
  }

  @Test
  void aCatchThatTheStockCannotGiveIsReported() {
    Path stock = Folders.stock(folder.resolve("stock"));
    Summary summary =
        step("project", stock, out, "catches=0.001,1e9", "years=3", "replicates=4").summary();
    assertThat(summary.projection().orElseThrow().scenarios())
        .filteredOn(scenario -> scenario.scenario().contains("catch"))
        .extracting(ProjectionSummary.Scenario::catchNotTaken)
        .containsExactly(0.0, 1.0);
    assertThat(number(out, "select max(retained_catch) from {projections} where catch_not_taken"))
        .isLessThan(1e9);
    assertThat(Review.of(summary, List.of()).cautions())
        .filteredOn(text -> text.contains("cannot give that catch in 100% of the years"))
        .hasSize(1);
  }

  @Test
  void storedDrawsAreProjectedAndMoreDrawsOutdateThat() {
    Path analysis =
        Folders.write(
            folder.resolve("brief.toml"),
            "[model]\nfolder = 'stock'\n[mcmc]\nchains = 2\nwarmup = 10");
    Folders.stock(folder.resolve("stock"));
    step("mcmc", analysis, out, "draws=3");
    assertThat(step("project", analysis, out).summary().projection().orElseThrow().draws())
        .isEqualTo(6);
    assertThat(step("mcmc", analysis, out, "draws=5").summary().outdated())
        .containsExactly("project");
    assertThat(step("project", analysis, out).summary().outdated()).isEmpty();
    assertThat(number(out, "select count(distinct draw) from {projections}")).isEqualTo(10);
  }
}
