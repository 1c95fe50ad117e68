package org.chela.steps.posterior;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chela.diagnostics.Mixing;
import org.chela.execution.UnitContext;
import org.chela.execution.WorkUnit;
import org.chela.input.Settings;
import org.chela.mcmc.Sampler;
import org.chela.model.Quantities;
import org.chela.results.datasets.QuantityName;
import org.chela.results.summary.Advice;
import org.chela.results.summary.Distribution;
import org.chela.results.summary.ReferencePoint;
import org.chela.steps.SortedValues;

/** Computes the {@link Advice} from all draws. */
record AdviceUnit(Segments segments, double pStar) implements WorkUnit<Advice> {
  /** The probability of overfishing that the ABC may carry. */
  static double pStar(Settings given) {
    double pStar = given.number("p-star", 0.49);
    if (pStar <= 0 || pStar > 0.5) {
      throw given.invalid("p-star", "a probability above 0 and at most 0.5");
    }
    return pStar;
  }

  @Override
  public String id() {
    return DrawDatasets.PREFIX + "advice";
  }

  @Override
  public Advice run(UnitContext context) {
    Function<String, double[][]> column = segments.reader(context);
    List<String> columns = segments.columns();
    Map<ReferencePoint, Distribution> distributions = new EnumMap<>(ReferencePoint.class);
    for (ReferencePoint point : ReferencePoint.values()) {
      if (columns.contains(point.quantity())) {
        distributions.put(point, distribution(column.apply(point.quantity())));
      }
    }
    Map<String, Distribution> byFleet = new LinkedHashMap<>();
    columns.stream()
        .filter(QuantityName::isFleetOfl)
        .forEach(
            name -> byFleet.put(QuantityName.of(name).index(), distribution(column.apply(name))));
    Function<String, double[]> draws =
        name -> columns.contains(name) ? SortedValues.joined(column.apply(name)) : new double[0];
    double[] ofl = draws.apply(Quantities.OFL);
    return new Advice(
        pStar,
        SortedValues.of(ofl).quantile(pStar),
        SortedValues.of(draws.apply(Quantities.STATUS)).shareBelow(ReferencePoint.OVERFISHED),
        distributions,
        byFleet,
        columns.contains(Sampler.MODE) ? modes(column.apply(Sampler.MODE), ofl) : List.of());
  }

  /** Each mode that has draws, with its share of them and their median OFL if there is one. */
  private static List<Advice.Mode> modes(double[][] chains, double[] ofl) {
    double[] modes = SortedValues.joined(chains);
    List<Advice.Mode> found = new ArrayList<>();
    for (double mode : Arrays.stream(modes).distinct().sorted().toArray()) {
      int[] draws = IntStream.range(0, modes.length).filter(i -> modes[i] == mode).toArray();
      double[] own =
          Arrays.stream(draws).filter(i -> i < ofl.length).mapToDouble(i -> ofl[i]).toArray();
      double[][] inside =
          Stream.of(chains)
              .map(chain -> Arrays.stream(chain).map(each -> each == mode ? 1 : 0).toArray())
              .toArray(double[][]::new);
      found.add(
          new Advice.Mode(
              (int) mode,
              (double) draws.length / modes.length,
              Mixing.meanError(inside),
              SortedValues.of(own).quantile(0.5)));
    }
    return found;
  }

  private static Distribution distribution(double[][] chains) {
    SortedValues sample = SortedValues.pooled(chains);
    return new Distribution(
        sample.quantile(0.5),
        sample.mean(),
        sample.sd(),
        sample.quantile(0.05),
        sample.quantile(0.95),
        Mixing.quantileError(chains, 0.5),
        sample.undefined());
  }
}
