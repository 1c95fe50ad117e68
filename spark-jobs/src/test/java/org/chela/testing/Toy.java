package org.chela.testing;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.chela.autodiff.Scalar;
import org.chela.input.Folder;
import org.chela.input.InputException;
import org.chela.input.InputFile;
import org.chela.input.Settings;
import org.chela.model.Description;
import org.chela.model.Fits;
import org.chela.model.Model;
import org.chela.model.ModelReader;
import org.chela.model.Objective;
import org.chela.model.Parameter;
import org.chela.model.Quantities;

/**
 * A model whose every result has a closed form. Log survey values are normal about {@code level}
 * with an sd of 0.2, so biomass, exp(level), is lognormal. BMSY is 200 and the OFL is a fifth of
 * biomass. A second parameter is a standard normal or, with {@code wells}, has two optima.
 */
public record Toy(double[] logs, Shape shape, double weight, List<Parameter> parameters)
    implements Model {
  public static final double SD = 0.2;
  private static final int FIRST_YEAR = 2001;

  /**
   * The second parameter's part in the model.
   *
   * @param tilt half the amount by which the well near -1 is the lower
   * @param leverage the OFL is multiplied by exp(leverage * other)
   * @param missedCatch whether the well near -1 predicts 1,100 times the observed catch
   */
  record Shape(boolean wells, double tilt, double leverage, boolean missedCatch) {}

  /** Reads survey.txt, one value to a line. */
  public static final class Reader implements ModelReader {
    @Override
    public String kind() {
      return "toy";
    }

    @Override
    public Model read(Folder folder, Settings settings) {
      settings.allowOnly(List.of("wells", "tilt", "leverage", "missed-catch"));
      double[] logs = Arrays.stream(numbers(folder.require("survey.txt"))).map(Math::log).toArray();
      return new Toy(
          logs,
          new Shape(
              settings.flag("wells", false),
              settings.number("tilt", 1),
              settings.number("leverage", 0),
              settings.flag("missed-catch", false)),
          1,
          List.of(
              new Parameter("level", 4, 0, 10, 1),
              new Parameter("other", 0.6, -8, 8, 1),
              new Parameter("log_q", 0, -1, 1, -1)));
    }
  }

  private static double[] numbers(InputFile file) {
    return file.text().lines().mapToDouble(Double::parseDouble).toArray();
  }

  @Override
  public Description description() {
    return new Description(
        "toy",
        "Simulated toy",
        "t",
        FIRST_YEAR,
        FIRST_YEAR + logs.length - 1,
        Optional.of(new Description.Rule(4, 0.1, 0.25, 0.8)),
        Map.of(),
        List.of());
  }

  @Override
  public Objective objective(Scalar[] values, int phase) {
    Scalar survey = Scalar.ZERO;
    for (double log : logs) {
      survey = survey.plus(values[0].plus(values[2]).minus(log).squared().times(0.5 / (SD * SD)));
    }
    Scalar other = values[1];
    Map<String, Scalar> components = new LinkedHashMap<>();
    components.put("survey", survey.times(weight));
    // Wells near 1 and -1, behind a barrier of 50; the one near -1 is about 2 tilts lower.
    components.put(
        "other",
        shape.wells
            ? other.squared().minus(1).squared().times(50).plus(other.times(shape.tilt))
            : other.squared().times(0.5));
    return new Objective(components, Scalar.ZERO);
  }

  @Override
  public Map<String, Scalar> quantities(Scalar[] values) {
    Scalar biomass = values[0].exp();
    Map<String, Scalar> quantities = new LinkedHashMap<>();
    for (int i = 0; i < logs.length; i++) {
      quantities.put(Quantities.indexed(Quantities.BIOMASS, FIRST_YEAR + i), biomass);
    }
    quantities.put(Quantities.BMSY, Scalar.of(200));
    quantities.put(Quantities.MSST, Scalar.of(100));
    quantities.put(Quantities.STATUS, biomass.times(0.005));
    Scalar ofl = biomass.times(0.2).times(values[1].times(shape.leverage).exp());
    quantities.put(Quantities.OFL, ofl);
    quantities.put(Quantities.indexed(Quantities.OFL, "pot"), ofl);
    quantities.put(Quantities.ABC, ofl.times(0.8));
    return quantities;
  }

  @Override
  public Fits fits(double[] values) {
    double predicted = Math.exp(values[0] + values[2]);
    List<Fits.Point> points =
        IntStream.range(0, logs.length)
            .mapToObj(i -> new Fits.Point(FIRST_YEAR + i, Math.exp(logs[i]), predicted, SD))
            .toList();
    Fits.Point caught = new Fits.Point(FIRST_YEAR, 10, values[1] < 0 ? 11_000 : 10, 0.05);
    List<Fits.Series> catches =
        shape.missedCatch ? List.of(new Fits.Series("bycatch", "t", List.of(caught))) : List.of();
    return new Fits(List.of(new Fits.Series("survey", "t", points)), catches, List.of(), List.of());
  }

  @Override
  public Model peel(int years) {
    if (logs.length - years < 2) {
      throw new InputException("expected two years left, found fewer");
    }
    return new Toy(Arrays.copyOf(logs, logs.length - years), shape, weight, parameters);
  }

  @Override
  public Model withParameters(List<Parameter> replaced) {
    return new Toy(logs, shape, weight, replaced);
  }

  @Override
  public Map<String, Double> weights() {
    return Map.of("survey", weight);
  }

  @Override
  public Model withWeights(Map<String, Double> weights) {
    return new Toy(logs, shape, weights.get("survey"), parameters);
  }

  @Override
  public Model simulate(double[] values, UniformRandomProvider random) {
    var normal = ZigguratSampler.NormalizedGaussian.of(random);
    double[] drawn = Arrays.stream(logs).map(log -> values[0] + SD * normal.sample()).toArray();
    return new Toy(drawn, shape, weight, parameters);
  }

  @Override
  public double[] readValues(InputFile file) {
    return numbers(file);
  }
}
