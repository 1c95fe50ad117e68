package org.chela.benchmark;

import java.io.File;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs the JMH benchmarks, each in a JVM of its own with this one's options. */
final class Microbenchmarks {
  /** The mean cost of one call. */
  record Call(String name, double microseconds, double bytes) {}

  private static final String CLASS_PATH = "java.class.path";

  private Microbenchmarks() {}

  /** The gradient, then the reference points. */
  static List<Call> ofModel(Build build, Path folder, int peel) throws RunnerException {
    // JMH gives its JVM the class path that this property holds.
    String own = System.getProperty(CLASS_PATH);
    System.setProperty(CLASS_PATH, build.jar() + File.pathSeparator + own);
    try {
      return List.copyOf(
          run(
              options(GradientBenchmark.class, 4)
                  .param("folder", folder.toString())
                  .param("peel", "" + peel)));
    } finally {
      System.setProperty(CLASS_PATH, own);
    }
  }

  static Collection<Call> ofKernels() throws RunnerException {
    return run(options(KernelBenchmark.class, 2));
  }

  private static ChainedOptionsBuilder options(Class<?> benchmark, int seconds) {
    return new OptionsBuilder()
        .include(benchmark.getName())
        .mode(Mode.AverageTime)
        .timeUnit(TimeUnit.MICROSECONDS)
        .forks(1)
        .warmupIterations(seconds)
        .warmupTime(TimeValue.seconds(1))
        .measurementIterations(seconds)
        .measurementTime(TimeValue.seconds(1))
        .addProfiler(GCProfiler.class)
        .shouldFailOnError(true)
        .verbosity(VerboseMode.SILENT);
  }

  private static Collection<Call> run(ChainedOptionsBuilder options) throws RunnerException {
    return new Runner(options.build()).run().stream().map(Microbenchmarks::call).toList();
  }

  private static Call call(RunResult result) {
    String kernel = result.getParams().getParam("kernel");
    return new Call(
        kernel != null ? kernel : result.getPrimaryResult().getLabel(),
        result.getPrimaryResult().getScore(),
        result.getSecondaryResults().get("gc.alloc.rate.norm").getScore());
  }
}
