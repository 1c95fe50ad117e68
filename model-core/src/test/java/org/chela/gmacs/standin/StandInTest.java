package org.chela.gmacs.standin;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.chela.gmacs.SimulatedStock;
import org.chela.input.LocalFolder;
import org.chela.mcmc.SamplerSettings;
import org.chela.testing.Shared;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The stand-in in a model's folder. The simulated stock's figures are GMACS's, from its tables. */
class StandInTest {
  private static final double OPTIMUM = 47.5888180140878;
  private static final double START = 109.24144834;

  @TempDir Path root;
  private Path folder;

  @BeforeEach
  void writeTheSimulatedStock() throws IOException {
    folder = Files.createDirectory(root.resolve("stock"));
    for (Map.Entry<String, String> file : SimulatedStock.of().files().entrySet()) {
      Files.writeString(folder.resolve(file.getKey()), file.getValue());
    }
  }

  /** Returns all that it printed. */
  private String gmacs(int status, String flags) {
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    PrintStream out = new PrintStream(printed, true, UTF_8);
    SavedDraws.SamplingEffort brief =
        new SavedDraws.SamplingEffort(0, SamplerSettings.DEFAULT.withLength(300, 150));
    int found =
        new StandIn(folder, Optional.empty(), brief, out, out)
            .run(flags.isEmpty() ? List.of() : List.of(flags.split(" ", -1)));
    assertThat(found).as(printed.toString(UTF_8)).isEqualTo(status);
    return printed.toString(UTF_8);
  }

  private List<String> lines(String file) throws IOException {
    return Files.readAllLines(folder.resolve(file));
  }

  /** As scripts find it: the eleventh word of gmacs.par. */
  private double objective() throws IOException {
    return Double.parseDouble(lines("gmacs.par").get(0).split(" +", -1)[10]);
  }

  private void edit(String file, String from, String to) throws IOException {
    String text = Files.readString(folder.resolve(file));
    assertThat(text).contains(from);
    Files.writeString(folder.resolve(file), text.replace(from, to));
  }

  private void copy(Path from, Path to) throws IOException {
    folder = Files.createDirectories(to);
    for (String name : new LocalFolder(from).names()) {
      Files.copy(from.resolve(name), to.resolve(name));
    }
  }

  @Test
  void aFitCanBeStartedAgainFromItsOwnEstimate() throws IOException {
    assertThat(gmacs(StandIn.DONE, "-nox")).contains("Converged", "version \"2.20.33\"");
    assertThat(objective()).isCloseTo(OPTIMUM, within(1e-6));
    assertThat(new LocalFolder(folder).names()).contains("Gmacsall.out", "gmacs.std", "gmacs.rep");

    gmacs(StandIn.DONE, "-ainp gmacs.par -phase 20 -maxfn 0 -nohess");
    assertThat(objective()).isCloseTo(OPTIMUM, within(1e-6));
    assertThat(folder.resolve("gmacs.std")).doesNotExist();
    assertThat(folder.resolve("previous-chela/gmacs.std")).exists();
    assertThat(folder.resolve("previous-gmacs")).doesNotExist();
  }

  @Test
  void limitsOnFunctionCallsStopTheSearch() throws IOException {
    assertThat(gmacs(StandIn.DONE, "-maxfn 5 -nohess")).contains("Stopped by the limit");
    assertThat(objective()).isBetween(OPTIMUM + 0.1, START - 0.1);
    assertThat(gmacs(StandIn.DONE, "-maxfn 5000 -phase 20 -nohess")).contains("Converged");
    assertThat(objective()).isCloseTo(OPTIMUM, within(1e-6));

    edit("gmacs.dat", "#[function calls]\n-1", "1");
    assertThat(gmacs(StandIn.DONE, "")).doesNotContain("does not apply");
    assertThat(objective()).isCloseTo(START, within(1e-6));
    assertThat(folder.resolve("gmacs.std")).doesNotExist();
  }

  @Test
  void aJitteredStartIsNewEachTimeUnlessItsSeedIsGiven() throws IOException {
    edit("gmacs.dat", "0 0.1", "1 0.1");
    assertThat(gmacs(StandIn.DONE, "-maxfn 0 -nohess")).doesNotContain("does not apply");
    double first = objective();
    String seed = lines("jitter.txt").get(0);
    gmacs(StandIn.DONE, "-maxfn 0 -nohess");
    assertThat(objective()).isNotEqualTo(first);
    gmacs(StandIn.DONE, "-maxfn 0 -nohess -jitter " + seed);
    assertThat(objective()).isEqualTo(first);
  }

  @Test
  void aPeelTakesTheFullModelsPinByName() throws IOException {
    gmacs(StandIn.DONE, "-nohess");
    Files.copy(folder.resolve("gmacs.par"), folder.resolve("full.par"));
    edit("gmacs.dat", "#[peel]\n0", "2");
    gmacs(StandIn.DONE, "-nohess");
    double peeled = objective();
    assertThat(peeled).isNotCloseTo(OPTIMUM, within(0.1));
    assertThat(gmacs(StandIn.DONE, "-nohess -ainp full.par")).doesNotContain("stale");
    assertThat(objective()).isCloseTo(peeled, within(1e-6));
    gmacs(StandIn.DONE, "-nohess -retro 0");
    assertThat(objective()).isCloseTo(OPTIMUM, within(1e-6));
  }

  @Test
  void aPeelInANewFolderTakesTheVersionOfItsModelAndGivesGmacssFit() throws IOException {
    Path source = Shared.path("reference/gmacs/aigkc-east-2024");
    Path model = root.resolve("model");
    copy(source, model);
    Files.copy(source.resolve("optimum/Gmacsall.out"), model.resolve("Gmacsall.out"));
    assertThat(gmacs(StandIn.DONE, "-maxfn 0 -nohess"))
        .contains("2.20.16 (from the output in previous-gmacs)");
    copy(source, model.resolve("retrospectives/retro_1"));
    assertThat(gmacs(StandIn.DONE, "-retro 1 -nohess")).contains("2.20.16 (as in " + model + ")");
    // From GMACS 2.20.16, run on these files with a peel of one year.
    assertThat(objective()).isCloseTo(3313.69267210, within(1e-3));
  }

  @Test
  void savedDrawsAreEvaluatedWithoutTouchingTheFit() throws IOException {
    // Chains this short are doubtful.
    assertThat(gmacs(StandIn.NOT_CONVERGED, "-mcmc 1001 -mcsave 100")).contains("MCMC doubtful");
    assertThat(folder.resolve("gmacs.psv")).hasSize(Integer.BYTES + 11L * 61 * Double.BYTES);
    gmacs(StandIn.DONE, "-mceval");
    assertThat(objective()).isCloseTo(OPTIMUM, within(1e-6));
    double[] bmsy =
        lines("mcoutREF.rep").stream()
            .skip(1)
            .mapToDouble(line -> Double.parseDouble(line.split(" ", -1)[4]))
            .toArray();
    assertThat(bmsy).hasSize(11).doesNotHaveDuplicates();
    assertThat(Arrays.stream(bmsy).average().orElseThrow()).isCloseTo(2044.6, within(351.0));

    gmacs(StandIn.DONE, "-maxfn 0 -nohess");
    assertThat(folder.resolve("mcoutREF.rep")).doesNotExist();
    assertThat(gmacs(StandIn.BAD_INPUT, "-mceval")).contains("expected a file named gmacs.psv");
  }

  @ParameterizedTest
  @CsvSource({
    "-nox -hbf, -hbf is not implemented",
    "-maxfn, -maxfn: expected a value",
    "-retro two, '-retro: expected a number, found two'",
    "-retro 500, '-retro: expected at most 5 for this model, found 500'",
    "-mcsave 10, expected -mcmc as well",
    "-mcmc 1000000, raise -mcsave",
    "-ainp lost.par, expected a file named lost.par"
  })
  void aRefusedRunLeavesNoEarlierOutputInPlaceAndLosesNone(String flags, String message)
      throws IOException {
    Files.writeString(folder.resolve("Gmacsall.out"), "GMACS's own");
    Files.createDirectory(folder.resolve("previous-gmacs"));
    assertThat(gmacs(StandIn.BAD_INPUT, flags)).contains(message);
    assertThat(new LocalFolder(folder).names())
        .containsExactlyInAnyOrderElementsOf(SimulatedStock.FILES);
    assertThat(folder.resolve("previous-gmacs-2/Gmacsall.out")).hasContent("GMACS's own");
  }

  @Test
  void anInputWithTheNameOfAnOutputStaysAsItIs() throws IOException {
    Files.move(folder.resolve("stock.ctl"), folder.resolve("gmacs_in.ctl"));
    edit("gmacs.dat", "stock.ctl", "gmacs_in.ctl");
    gmacs(StandIn.DONE, "-maxfn 0 -nohess");
    assertThat(folder.resolve("gmacs_in.ctl"))
        .hasContent(SimulatedStock.of().files().get("stock.ctl"));
  }

  /** The line numbers and the comment are those that gmacsr's reweighting looks for. */
  @Test
  void theEchoesCanReplaceTheInputs() throws IOException {
    for (int round = 0; round < 2; round++) {
      gmacs(StandIn.DONE, "-maxfn 0 -nohess");
      assertThat(objective()).isCloseTo(START, within(1e-6));
      assertThat(lines("gmacs_files_in.dat").get(5)).isEqualTo("stock.ctl");
      assertThat(lines("gmacs_files_in.dat").get(32)).isEqualTo("1 # reference-point switch");
      assertThat(lines("gmacs_in.ctl"))
          .filteredOn(line -> line.contains("# Lambda for effective sample size"))
          .singleElement()
          .asString()
          .matches("([\\d.]+ )+#.*");
      Files.write(folder.resolve("gmacs.dat"), lines("gmacs_files_in.dat"));
      Files.write(folder.resolve("stock.ctl"), lines("gmacs_in.ctl"));
    }
  }
}
