package org.chela.model;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.chela.autodiff.Graph;
import org.chela.autodiff.Program;
import org.chela.autodiff.Replay;
import org.chela.autodiff.Scalar;
import org.chela.input.InputException;
import org.chela.laplace.Integrand;

/**
 * A model as fast numerical functions of its {@link #estimated()} parameters, whose values make a
 * {@code point}. Each function is recorded on first use. Thread-safe; what it hands out is not.
 */
public final class RecordedModel {
  /** The component that random effects add to a fit's objective: ln det(H)/2 - n ln(2 pi)/2. */
  private static final String LAPLACE_TERM = "Laplace_approximation";

  private final Model model;
  private final List<Parameter> parameters;
  private final List<Parameter> estimated;
  private final Map<Integer, Program> gradients = new ConcurrentHashMap<>();
  private final Map<List<Double>, Ridges> ridges = new ConcurrentHashMap<>();
  private final Lazy<RecordedQuantities> components;
  private final Lazy<RecordedQuantities> quantities;
  private final Lazy<Integrand> integrand = new Lazy<>(this::recordIntegrand);

  /** Wraps a model. Nothing is recorded until it is needed. */
  public RecordedModel(Model model) {
    this.model = model;
    this.parameters = model.parameters();
    this.estimated = parameters.stream().filter(Parameter::isEstimated).toList();
    this.components =
        new Lazy<>(
            () ->
                new RecordedQuantities(
                    estimated.size(),
                    point -> model.objective(values(point), lastPhase()).components()));
    this.quantities =
        new Lazy<>(
            () ->
                new RecordedQuantities(estimated.size(), point -> model.quantities(values(point))));
  }

  /** The model that this records. */
  public Model model() {
    return model;
  }

  /** The parameters that some phase estimates, in the order of a point. */
  public List<Parameter> estimated() {
    return estimated;
  }

  /** The phases in which some parameter becomes active, in order. */
  public int[] phases() {
    return estimated.stream().mapToInt(Parameter::phase).distinct().sorted().toArray();
  }

  /** The phase in which all estimated parameters are active; 1 if there are none. */
  public int lastPhase() {
    return estimated.stream().mapToInt(Parameter::phase).max().orElse(1);
  }

  /** The positions in a point of the parameters that a phase estimates. */
  public int[] active(int phase) {
    return IntStream.range(0, estimated.size())
        .filter(i -> estimated.get(i).isActive(phase))
        .toArray();
  }

  /** The starting values, as a new point. */
  public double[] start() {
    return estimated.stream().mapToDouble(Parameter::start).toArray();
  }

  /** Whether a fit integrates some parameters out. */
  public boolean hasRandomEffects() {
    return estimated.stream().anyMatch(Parameter::random);
  }

  /** The {@link #objective()} as the Laplace approximation needs it. Not a stable interface. */
  public Integrand integrand() {
    return integrand.get();
  }

  /**
   * The last phase's objective with its anchor, as a function of the whole point. With random
   * effects it is the joint objective, which a sampler explores and a fit does not minimise.
   */
  public DifferentiableFunction objective() {
    return objective(lastPhase(), start());
  }

  /**
   * A phase's objective with its anchor, as a function of the {@link #active} parameters alone. The
   * others keep their values in {@code point}.
   */
  public DifferentiableFunction objective(int phase, double[] point) {
    Program program = gradients.computeIfAbsent(phase, this::recordGradient);
    Replay replay = program.newReplay();
    replay.hold(IntStream.of(inactive(phase)).mapToDouble(i -> point[i]).toArray());
    return new ReplayedFunction(replay, new double[program.outputCount()]);
  }

  /** The parts of the last phase's objective, without the term that random effects add. */
  public RecordedQuantities components() {
    return components.get();
  }

  /** The parts of the {@link #reportedObjective}, by name. */
  public Map<String, Double> components(double[] point) {
    Map<String, Double> parts = components().named(point);
    if (hasRandomEffects()) {
      parts.put(LAPLACE_TERM, integrand().newIntegral().volumeTerm(point));
    }
    return parts;
  }

  /** The model's derived quantities. */
  public RecordedQuantities quantities() {
    return quantities.get();
  }

  /** The ridges through an estimate. */
  public Ridges ridges(double[] estimate) {
    return ridges.computeIfAbsent(
        DoubleStream.of(estimate).boxed().toList(),
        key -> new Ridges(estimated, point -> model.ridges(values(point), values(estimate))));
  }

  /**
   * The reported objective: the sum of the components, without the anchor. At a point that holds
   * random effects at their mode, as a fit's does, it is the marginal one.
   */
  public double reportedObjective(double[] point) {
    double total = 0;
    for (double component : components(point).values()) {
      total += component;
    }
    return total;
  }

  /** A point in the form in which estimates are reported; see {@link Model#canonical}. */
  public double[] canonical(double[] point) {
    return point(model.canonical(values(point)));
  }

  /** A point with the fixed parameters put in their places. */
  public double[] values(double[] point) {
    double[] values = new double[parameters.size()];
    int next = 0;
    for (int i = 0; i < values.length; i++) {
      values[i] = parameters.get(i).isEstimated() ? point[next++] : parameters.get(i).start();
    }
    return values;
  }

  /** As {@link #values(double[])}, for recording. */
  public Scalar[] values(Scalar[] point) {
    Scalar[] values = new Scalar[parameters.size()];
    int next = 0;
    for (int i = 0; i < values.length; i++) {
      Parameter parameter = parameters.get(i);
      values[i] = parameter.isEstimated() ? point[next++] : Scalar.of(parameter.start());
    }
    return values;
  }

  /** The estimated ones among all parameters' values. */
  public double[] point(double[] values) {
    return IntStream.range(0, values.length)
        .filter(i -> parameters.get(i).isEstimated())
        .mapToDouble(i -> values[i])
        .toArray();
  }

  /** The model with all parameters, fixed ones too, starting at these values. */
  public RecordedModel startingAt(double[] values) {
    List<Parameter> restarted = new ArrayList<>();
    for (int i = 0; i < parameters.size(); i++) {
      restarted.add(parameters.get(i).withStart(values[i]));
    }
    return new RecordedModel(model.withParameters(restarted));
  }

  /** A point by parameter name, in order. */
  public Map<String, Double> named(double[] point) {
    Map<String, Double> named = new LinkedHashMap<>();
    for (int i = 0; i < point.length; i++) {
      named.put(estimated.get(i).name(), point[i]);
    }
    return named;
  }

  private int[] inactive(int phase) {
    return IntStream.range(0, estimated.size())
        .filter(i -> !estimated.get(i).isActive(phase))
        .toArray();
  }

  private Integrand recordIntegrand() {
    boolean[] random = new boolean[estimated.size()];
    for (int i = 0; i < random.length; i++) {
      random[i] = estimated.get(i).random();
    }
    try {
      return new Integrand(
          random,
          point -> {
            Objective objective = model.objective(values(point), lastPhase());
            return objective.total().plus(objective.anchor());
          });
    } catch (UnsupportedOperationException noSecondDerivatives) {
      throw new InputException(
          "random is not implemented for parameters that shape a gamma distribution of size");
    }
  }

  /** The outputs are the gradient and then the value. */
  private Program recordGradient(int phase) {
    Graph graph = new Graph();
    Scalar[] point = graph.inputs(estimated.size());
    Scalar[] inputs = IntStream.of(active(phase)).mapToObj(i -> point[i]).toArray(Scalar[]::new);
    Scalar[] held = IntStream.of(inactive(phase)).mapToObj(i -> point[i]).toArray(Scalar[]::new);
    Objective objective = model.objective(values(point), phase);
    Scalar value = objective.total().plus(objective.anchor());
    List<Scalar> outputs = new ArrayList<>(List.of(graph.gradient(value, inputs)));
    outputs.add(value);
    return graph.compile(held, inputs, outputs.toArray(new Scalar[0]));
  }

  private record ReplayedFunction(Replay replay, double[] outputs)
      implements DifferentiableFunction {
    @Override
    public int dimension() {
      return outputs.length - 1;
    }

    @Override
    public double evaluate(double[] position, double[] gradient) {
      replay.run(position, outputs);
      double check = outputs[position.length];
      for (int i = 0; i < position.length; i++) {
        gradient[i] = outputs[i];
        check += outputs[i];
      }
      return Double.isFinite(check) ? outputs[position.length] : Double.NaN;
    }
  }
}
