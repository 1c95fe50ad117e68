package org.chela.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.chela.benchmark.Microbenchmarks.Call;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What scripts/benchmark runs. */
@Command(
    name = "benchmark",
    mixinStandardHelpOptions = true,
    description = "Times Chela and GMACS on the same assessments, one process at a time.")
final class SideBySide implements Callable<Integer> {
  private static final List<String> MEASURES =
      List.of("check", "gradient", "years", "fit", "peels", "draws", "scale", "replay", "loop");

  @Parameters(
      index = "0",
      paramLabel = "FOLDER",
      description = "Holds one folder for each assessment.")
  private Path folder;

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "GMACS",
      description = "An optimised GMACS executable. It is run on the cases whose layout it reads.")
  private Optional<Path> gmacs = Optional.empty();

  @Option(
      names = "--case",
      paramLabel = "NAME=MEASURES",
      description =
          "Only this case, and of check, gradient, years, fit, peels, draws, scale, replay and loop only these.")
  private Map<String, String> chosen = new LinkedHashMap<>();

  @Option(names = "--iterations", description = "Of GMACS's random walk (default: 200000).")
  private int iterations = 200_000;

  @Option(names = "--draws", description = "Of each of Chela's chains (default: until converged).")
  private Optional<Integer> draws = Optional.empty();

  @Option(
      names = "--seeds",
      description = "A posterior's time is the median of these (default: 3).")
  private int seeds = 3;

  @Option(
      names = "--baseline",
      paramLabel = "CHECKOUT",
      description = "An earlier Chela, already run once.")
  private Optional<Path> baseline = Optional.empty();

  @Option(names = "--kernels", description = "Also times the derivative engine's kernels.")
  private boolean kernels;

  public static void main(String[] arguments) {
    System.exit(new CommandLine(new SideBySide()).execute(arguments));
  }

  @Override
  public Integer call() throws Exception {
    Map<String, List<String>> cases = cases();
    Path work = Files.createTempDirectory("chela-benchmark");
    Build chela = new Build(Path.of(System.getProperty("chela.root")));
    Optional<Build> earlier = baseline.map(Path::toAbsolutePath).map(Build::new);
    require(
        earlier.map(build -> Files.exists(build.jar())).orElse(true),
        "--baseline: expected a built checkout of Chela");
    System.out.printf(
        "%s; %d cores; Java %s. Files are kept in %s%n%n",
        processor(), Runtime.getRuntime().availableProcessors(), Runtime.version(), work);
    System.out.println(Measure.HEADING);
    for (Map.Entry<String, List<String>> entry : cases.entrySet()) {
      String name = entry.getKey();
      Case measured =
          new Case(
              folder.resolve(name).toAbsolutePath(), work.resolve(name), chela, earlier, gmacs);
      for (String measure : entry.getValue()) {
        rows(measured, measure).forEach(row -> System.out.println(row.line(name)));
      }
    }
    if (kernels) {
      System.out.println(
          "\n| Kernel | Microseconds for 8,000 values | Bytes allocated |\n|---|--:|--:|");
      for (Call call : Microbenchmarks.ofKernels()) {
        System.out.printf(
            "| %s | %s | %d |%n",
            call.name(), Measure.figure(call.microseconds()), Math.round(call.bytes()));
      }
    }
    return 0;
  }

  private List<Measure> rows(Case measured, String measure) throws Exception {
    return switch (measure) {
      case "check" -> measured.check();
      case "gradient" -> measured.gradient();
      case "years" -> measured.years();
      case "fit" -> measured.fit();
      case "peels" -> measured.peels();
      case "scale" -> measured.posterior().scale();
      case "loop" -> measured.loop();
      case "replay" -> measured.posterior().replay();
      default ->
          measured.draws(
              seeds,
              draws.map(count -> List.<Object>of("--draws", count)).orElse(List.of()),
              iterations);
    };
  }

  private Map<String, List<String>> cases() throws IOException {
    List<String> names = new ArrayList<>();
    if (Files.isDirectory(folder)) {
      try (Stream<Path> entries = Files.list(folder)) {
        entries
            .filter(entry -> Files.exists(entry.resolve("gmacs.dat")))
            .map(entry -> entry.getFileName().toString())
            .sorted()
            .forEach(names::add);
      }
    }
    require(!names.isEmpty(), folder + ": expected folders that hold a gmacs.dat, found none");
    require(gmacs.map(Files::isExecutable).orElse(true), "GMACS: expected an executable file");
    Map<String, List<String>> cases = new LinkedHashMap<>();
    for (String name : chosen.isEmpty() ? names : chosen.keySet()) {
      List<String> measures =
          chosen.isEmpty() ? MEASURES : Arrays.asList(chosen.get(name).split(",", -1));
      require(names.contains(name), "--case: expected one of " + names + ", found " + name);
      require(
          MEASURES.containsAll(measures),
          "--case: expected some of " + MEASURES + ", found " + measures);
      cases.put(name, measures);
    }
    return cases;
  }

  private void require(boolean condition, String message) {
    if (!condition) {
      throw new CommandLine.ParameterException(new CommandLine(this), message);
    }
  }

  private static String processor() throws IOException {
    Path info = Path.of("/proc/cpuinfo");
    return (Files.exists(info) ? Files.readAllLines(info) : List.<String>of())
        .stream()
            .filter(line -> line.startsWith("model name"))
            .map(line -> line.replaceAll(".*:\\s*", ""))
            .findFirst()
            .orElse(System.getProperty("os.arch"));
  }
}
