package org.chela.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.chela.testing.Folders.column;
import static org.chela.testing.Folders.number;
import static org.chela.testing.Folders.summary;
import static org.chela.testing.Folders.write;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.chela.testing.Shared;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Random effects and the survey index, as a user meets them. */
class RandomEffectsCommandTest {
  private static final Path CONF = Shared.root().resolve("conf");

  @TempDir Path folder;

  private Path analysis(Path model, String keys) {
    String place = model.toString().replace('\\', '/');
    return write(folder.resolve("a.toml"), "[model]\nfolder = '" + place + "'\n" + keys);
  }

  @Test
  void theSimulatedSurveyGivesTheIndexOfTheExamplesVariants() throws IOException {
    Path out = folder.resolve("out");
    assertThat(Reply.of("run", CONF.resolve("survey-index.toml"), "--out", out).exits(0).out())
        .contains("Design-based", "880 random");
    List<String> rows =
        column(out, "select gmacs_row from {survey_index} where method = 'model'").stream()
            .map(String::valueOf)
            .toList();
    assertThat(rows).hasSize(15);
    assertThat(Files.readAllLines(CONF.resolve("norton-sound-variants/with-index.dat")))
        .containsSequence(rows);
    assertThat(Files.readString(out.resolve("report.html")))
        .contains(String.join("\n", rows), "Predicted density", "Residuals of the hauls")
        .doesNotContain("weight unit");
    assertThat(number(out, "select stddev(value) from {survey_maps} where kind = 'residual'"))
        .isCloseTo(1, within(0.15));
  }

  @Test
  void randomIsRefusedByNameWhereItCannotHold() {
    Path example = CONF.resolve("norton-sound");
    Reply.of("check", analysis(example, "random = ['rec_dve']")).isRefused("line 3", "rec_dve");
    Reply.of("check", analysis(example, "random = ['log_sigma_r']"))
        .isRefused("the fixed log_sigma_r");
    Reply.of("check", analysis(example, "random = ['q']")).isRefused("line 3", "no proper density");
    Reply.of("mse", analysis(example, "random = ['rec_dev']"), "--out", folder.resolve("out"))
        .isRefused("not implemented for an assessment with random");
    Reply.of(
            "check",
            analysis(
                CONF.resolve("norton-sound-2024"), "kind = 'norton-sound'\nrandom = ['rec_dev']"))
        .isRefused("sum to zero");
  }

  @Test
  @Tag("slow")
  void theSpreadOfRecruitmentAgreesWithItsPosterior() throws IOException {
    Path file =
        analysis(
            CONF.resolve("norton-sound"),
            "random = ['rec_dev', 'log_fdev']\nfree = ['log_sigma_r']");
    Path out = folder.resolve("out");
    Reply.of("mcmc", file, "--searches", 0, "--out", out).exits(0);
    var estimate = summary(out).parts("fit.varianceParameters").get(0);
    double sd = number(out, "select stddev(log_sigma_r) from {draws}");
    assertThat(estimate.number("estimate"))
        .isCloseTo(number(out, "select median(log_sigma_r) from {draws}"), within(sd / 2));
    assertThat(estimate.number("standardError") / sd).isBetween(0.85, 1.15);
    Reply.of("report", out).exits(0);
    assertThat(Files.readString(out.resolve("report.html")))
        .contains("Laplace approximation against the posterior");
  }

  @Test
  @Tag("slow")
  void theExamplesSixVariantsConverge() {
    Path out = folder.resolve("out");
    Reply.of("run", CONF.resolve("norton-sound-variants.toml"), "--out", out).exits(0);
    assertThat(summary(out).parts("models"))
        .extracting(model -> (int) model.number("fit.estimatedParameters"))
        .containsExactly(219, 218, 219, 221, 218, 222);
    assertThat(out.resolve("report.html")).exists();
  }
}
