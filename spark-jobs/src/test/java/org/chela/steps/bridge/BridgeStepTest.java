package org.chela.steps.bridge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.chela.testing.Folders.column;
import static org.chela.testing.Folders.number;
import static org.chela.testing.Folders.summary;
import static org.chela.testing.Folders.toy;
import static org.chela.testing.Folders.write;
import static org.chela.testing.InProcess.step;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.chela.gmacs.SimulatedStock;
import org.chela.input.InputException;
import org.chela.report.Report;
import org.chela.results.Results;
import org.chela.results.summary.BridgeSummary.StepResult;
import org.chela.results.summary.ReferencePoint;
import org.chela.results.summary.Summary;
import org.chela.store.Place;
import org.chela.testing.Folders;
import org.chela.testing.Shared;
import org.chela.testing.SummaryKeys;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Bridges, against the toy's closed forms, plain fits and the Aleutian authors' own steps. */
class BridgeStepTest {
  @TempDir Path folder;

  private Path out() {
    return folder.resolve("out");
  }

  private static List<StepResult> steps(Summary summary) {
    return summary.bridge().orElseThrow().steps();
  }

  /** The simulated stock, perhaps with a revised survey value or a heavier weight on a catch. */
  private Path stock(String name, boolean revised, boolean reweighted) {
    SimulatedStock.of()
        .files()
        .forEach(
            (file, text) ->
                write(
                    folder.resolve(name).resolve(file),
                    text.replace(" 3557 ", revised ? " 5000 " : " 3557 ")
                        .replace("1 0.8 0.8", reweighted ? "4 0.8 0.8" : "1 0.8 0.8")));
    return folder.resolve(name);
  }

  private double fittedOfl(Path model) {
    return step("fit", model, model.resolve("fit")).summary().estimate(ReferencePoint.OFL);
  }

  @Test
  void givenStepsOfAnyKindAreFittedAsTheyAre() throws IOException {
    toy(folder.resolve("a"), "");
    toy(folder.resolve("b, c"), "");
    // One of eight values times 2^8 doubles their geometric mean, and fixing q at 1/e adds a factor
    // e.
    write(folder.resolve("b, c/survey.txt"), Folders.SURVEY.replace("\n50\n", "\n12800\n"));
    Path last = toy(folder, "fix = {log_q = -1}\n[bridge]\nfrom = ['a/toy.toml', 'b, c/toy.toml']");
    assertThat(step("bridge", last, out()).converged()).isTrue();

    List<SummaryKeys> steps = summary(out()).parts("bridge.steps");
    assertThat(steps.stream().map(each -> each.text("name")))
        .containsExactly("toy", "toy (2)", "toy (3)");
    assertThat(steps).allMatch(each -> each.flag("converged") && each.has("objective"));
    assertThat(steps.stream().mapToDouble(each -> each.number("ofl")).toArray())
        .containsExactly(new double[] {20, 40, 20 * Math.E}, within(1e-5));
    assertThat(number(out(), "select ofl_change from {bridge} where step = 1"))
        .isCloseTo(20, within(1e-5));
    assertThat(column(out(), "select difference from {bridge_differences} where step = 1"))
        .containsExactly("survey.txt differs");

    Report.write(new Results(Place.of(out().toString())));
    assertThat(Files.readString(out().resolve("report.html")))
        .contains("Bridge of the OFL", "Bridge of biomass", "+20.000 (+100.00%)", "another order");
  }

  @Test
  void theJittersOptimumIsAStepOfItsOwn() {
    toy(folder.resolve("old"), "");
    Path last = toy(folder, "wells = true\nleverage = 0.01\n[bridge]\nfrom = 'old/toy.toml'");
    step("jitter", last, out(), "sd=3", "runs=8");
    Summary summary = step("bridge", last, out()).summary();
    assertThat(steps(summary).stream().map(StepResult::name))
        .containsExactly("toy", "toy (2)", "the jitter's optimum");
    // The wells lie near 1 and -1.
    assertThat(steps(summary).get(1).ofl()).isCloseTo(20 * Math.exp(0.01), within(1e-3));
    assertThat(steps(summary).get(2).ofl()).isCloseTo(20 * Math.exp(-0.01), within(1e-3));
  }

  @Test
  void eachStepIsTheFitOfTheFilesThatAnAuthorWouldWrite() {
    Path older = stock("old", false, false);
    Path newer = stock("new", true, true);
    Summary usual = step("bridge", newer, out(), "from=" + older).summary();
    assertThat(steps(usual).stream().map(StepResult::name))
        .containsExactly("old", "revised indices", "data weights");
    assertThat(steps(usual).get(0).ofl()).isEqualTo(fittedOfl(older));
    assertThat(steps(usual).get(1).ofl()).isEqualTo(fittedOfl(stock("revised", true, false)));
    assertThat(steps(usual).get(2).ofl()).isEqualTo(fittedOfl(newer));

    Summary reversed =
        step("bridge", newer, newer.resolve("fit"), "from=" + older, "order=data").summary();
    assertThat(steps(reversed).get(1).name()).isEqualTo("data weights");
    assertThat(steps(reversed).get(1).ofl()).isEqualTo(fittedOfl(stock("heavier", false, true)));
  }

  @Test
  void aMistakeIsRefusedBeforeAnyWork() {
    Path older = stock("old", false, false);
    Path newer = stock("new", true, true);
    assertThatThrownBy(() -> step("bridge", newer, out(), "from=" + older, "order=growth"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("expected some of [revised indices, data weights], found growth");
    assertThatThrownBy(() -> step("bridge", newer, out()))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("from: expected the earlier models");
    assertThat(out()).doesNotExist();
  }

  @Test
  void theAleutianStepsGiveTheAuthorsOfls() throws IOException {
    Path given = Shared.path("reference/gmacs/aigkc-east-bridge");
    List<Path> models =
        List.of("1-previous", "2-new-gmacs", "3-new-data", "4-new-season").stream()
            .map(given::resolve)
            .toList();
    String analysis =
        "[bridge]\nfrom = ['%s', '%s', '%s']\n[model]\nfolder = '%s'".formatted(models.toArray());
    List<StepResult> steps =
        steps(step("bridge", write(folder.resolve("east.toml"), analysis), out()).summary());
    assertThat(steps).hasSameSizeAs(models);
    for (int i = 0; i < models.size(); i++) {
      Matcher ofl =
          Pattern.compile("OFL\\(tot\\) : (\\S+)")
              .matcher(Files.readString(models.get(i).resolve("optimum/Gmacsall.out")));
      assertThat(ofl.find()).isTrue();
      assertThat(steps.get(i).ofl())
          .isCloseTo(Double.parseDouble(ofl.group(1)), withinPercentage(0.01));
    }
  }
}
