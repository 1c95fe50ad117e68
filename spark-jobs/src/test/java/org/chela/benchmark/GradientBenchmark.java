package org.chela.benchmark;

import java.nio.file.Path;
import java.util.function.UnaryOperator;
import org.chela.input.LocalFolder;
import org.chela.input.Settings;
import org.chela.model.DifferentiableFunction;
import org.chela.model.ModelReader;
import org.chela.model.RecordedModel;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** What MCMC pays for each step, and for each draw that it keeps, at a model's starting values. */
@State(Scope.Thread)
public class GradientBenchmark {
  @Param("conf/norton-sound")
  public String folder;

  @Param("0")
  public int peel;

  private DifferentiableFunction objective;
  private UnaryOperator<double[]> quantities;
  private double[] point;
  private double[] gradient;

  /** Only the released library is used here, so that an earlier build can be timed too. */
  static RecordedModel open(Path folder) {
    return new RecordedModel(ModelReader.of("gmacs").read(new LocalFolder(folder), Settings.NONE));
  }

  @Setup
  public void record() {
    RecordedModel model = new RecordedModel(open(Path.of(folder)).model().peel(peel));
    objective = model.objective();
    quantities = model.quantities().evaluator();
    point = model.start();
    gradient = new double[point.length];
  }

  @Benchmark
  public double gradient() {
    return objective.evaluate(point, gradient);
  }

  @Benchmark
  public double[] referencePoints() {
    return quantities.apply(point);
  }
}
