package org.chela.steps.retro;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.inference.ChiSquareTest;
import org.apache.commons.rng.UniformRandomProvider;
import org.chela.fit.Fitter;
import org.chela.fit.Streams;
import org.chela.fit.WarmStart;
import org.chela.gmacs.SimulatedStock;
import org.chela.input.InputFile;
import org.chela.input.MemoryFolder;
import org.chela.input.Settings;
import org.chela.model.Model;
import org.chela.model.ModelReader;
import org.chela.model.RecordedModel;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Whether the test of Mohn's rho keeps its false-alarm rate, and finds what has been planted. */
@Tag("slow")
class PatternDetectionTest {
  private static final Path EXAMPLE =
      Path.of(System.getProperty("chela.root"), "conf/norton-sound");
  private static final List<Integer> PEELS = List.of(1, 2, 3, 4, 5);

  private static WarmStart fitted(Model model) {
    RecordedModel recorded = new RecordedModel(model);
    return WarmStart.at(new Fitter(), recorded, new Fitter().fit(recorded).point());
  }

  private static Model simulated(WarmStart fit, UniformRandomProvider random) {
    return fit.model().model().simulate(fit.model().values(fit.point()), random);
  }

  /** As the step finds it for these data, with 39 replicates; NaN if their own fits fail. */
  private static double pValue(
      WarmStart near, Model data, List<Integer> peels, UniformRandomProvider random) {
    double observed = SimulatedPeels.rho(near, data, peels);
    if (Double.isNaN(observed)) {
      return Double.NaN;
    }
    WarmStart fit = near.refit(data).orElseThrow();
    double[] byChance =
        DoubleStream.generate(() -> SimulatedPeels.rho(fit, simulated(fit, random), peels))
            .limit(39)
            .filter(Double::isFinite)
            .toArray();
    return SimulatedPeels.pValue(observed, byChance);
  }

  /**
   * With 39 replicates, p takes the 20 values 0.05 to 1 equally often. A chi-square test of its
   * five fifths, at 18.47, gives a false alarm for 1 seed in 1,000.
   */
  @Test
  void thePValueIsUniformIfTheModelIsRight() {
    WarmStart truth = fitted(SimulatedStock.of().model());
    long[] fifths = new long[5];
    int flagged = 0;
    for (int test = 1; test <= 200; test++) {
      UniformRandomProvider random = Streams.of(1, "uniform", test);
      double p = pValue(truth, simulated(truth, random), List.of(1, 2), random);
      assertThat(p).isBetween(0.05, 1.0);
      fifths[(int) Math.ceil(5 * p - 1e-9) - 1]++;
      flagged += p <= 0.05 ? 1 : 0;
    }
    double statistic = new ChiSquareTest().chiSquare(new double[] {40, 40, 40, 40, 40}, fifths);
    System.out.printf(
        "Fifths %s; chi-square %.1f; %d of 200 flagged%n",
        Arrays.toString(fifths), statistic, flagged);
    assertThat(statistic).isLessThan(18.47);
  }

  @Test
  void aDoublingOfMIsFlagged() throws IOException {
    WarmStart fit = fitted(example(text -> text));
    Model doubled =
        example(
            text ->
                withGroup(text, 1, "2019 2023")
                    .replace("0 0 0 1 0 0 0 0 0 0 0 0 0 ", "0 0 0 1 0 2 1 0 0 0 0 0 0 ")
                    .replace("# above\n", "# above\n0.693147 0 1 0 0 0 -1\n"));
    List<Double> values = new ArrayList<>();
    for (int test = 1; test <= 5; test++) {
      UniformRandomProvider random = Streams.of(1, "mortality", test);
      values.add(pValue(fit, planted(fit, doubled, random), PEELS, random));
    }
    System.out.println("p with M doubled from 2019: " + values);
    assertThat(values).filteredOn(p -> p <= 0.05).hasSizeGreaterThanOrEqualTo(4);
  }

  /** The catchability of the ADF&G trawl survey falls by a fifth each year from 2017. */
  @Test
  void leavingOutTheDriftingIndexRemovesThePattern() throws IOException {
    WarmStart fit = fitted(example(text -> text));
    List<Integer> years = IntStream.rangeClosed(2017, 2023).boxed().toList();
    String blocks =
        years.stream().map(year -> year + " " + year + " ").collect(Collectors.joining());
    String levels =
        years.stream()
            .map(year -> Math.pow(0.8, year - 2016) + " 0 5 0 0 0 -1\n")
            .collect(Collectors.joining());
    Model drifting =
        example(
            text ->
                withGroup(text, years.size(), blocks)
                    .replace("0 1 1 0 0 0 0 0 0 0   # ADFG", "0 1 1 0 2 0 0 0 0 0")
                    .replace("of the stock\n", "of the stock\n" + levels));
    Map<String, Double> meanRho = new LinkedHashMap<>();
    int tests = 10;
    for (int test = 1; test <= tests; test++) {
      Model data = planted(fit, drifting, Streams.of(1, "drift", test));
      meanRho.merge("none", SimulatedPeels.rho(fit, data, PEELS) / tests, Double::sum);
      data.dataSeries()
          .forEach(
              (series, label) ->
                  meanRho.merge(
                      label,
                      SimulatedPeels.rho(fit, data.withWeights(Map.of(series, 0.0)), PEELS) / tests,
                      Double::sum));
    }
    System.out.println("Mean rho by the series left out: " + meanRho);
    double pattern = meanRho.remove("none");
    assertThat(pattern).isGreaterThan(0.1);
    assertThat(
            meanRho.keySet().stream().filter(label -> Math.abs(meanRho.get(label)) < pattern / 2))
        .singleElement()
        .asString()
        .containsIgnoringCase("index")
        .contains("ADFG");
  }

  /** The fitted model with data from another, which shares its estimates. */
  private static Model planted(WarmStart fit, Model truth, UniformRandomProvider random) {
    Map<String, Double> estimates = fit.model().named(fit.point());
    double[] values =
        truth.parameters().stream()
            .mapToDouble(each -> estimates.getOrDefault(each.name(), each.start()))
            .toArray();
    return fit.model().model().withDataOf(truth.simulate(values, random));
  }

  private static String withGroup(String control, int count, String blocks) {
    return control
        .replace("1           # block groups", "2")
        .replace("1           # blocks in each", "1 " + count)
        .replace("over 5 inches\n", "over 5 inches\n" + blocks + "\n");
  }

  private static Model example(UnaryOperator<String> changeOfControls) throws IOException {
    List<InputFile> files = new ArrayList<>();
    for (String name :
        List.of("gmacs.dat", "norton-sound.dat", "norton-sound.ctl", "norton-sound.prj")) {
      String text = Files.readString(EXAMPLE.resolve(name));
      files.add(
          InputFile.ofText(name, name.endsWith(".ctl") ? changeOfControls.apply(text) : text));
    }
    return ModelReader.of("gmacs").read(new MemoryFolder("example", files), Settings.NONE);
  }
}
