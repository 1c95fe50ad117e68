package org.chela.gmacs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.chela.gmacs.likelihood.TaggingFit;
import org.chela.gmacs.population.Population;
import org.chela.gmacs.spec.Dimensions;
import org.chela.gmacs.spec.GrowthData.Recapture;
import org.chela.model.Fits.Curve;
import org.chela.model.Quantities;

/** Tagged crab by size at recapture, for each sex, time at liberty and size at release. */
final class RecaptureCurves {
  private static final Comparator<Recapture> ORDER =
      Comparator.comparingInt(Recapture::sex)
          .thenComparingInt(Recapture::yearsAtLiberty)
          .thenComparingInt(Recapture::releaseClass);

  private RecaptureCurves() {}

  static List<Curve> of(Population population) {
    Map<Recapture, List<Recapture>> groups =
        population.spec().observations().growth().recaptures().stream()
            .collect(
                Collectors.groupingBy(
                    record -> record, () -> new TreeMap<>(ORDER), Collectors.toList()));
    Dimensions dimensions = population.spec().dimensions();
    double[] sizes = dimensions.midpoints();
    TaggingFit fit = new TaggingFit(population);
    List<Curve> curves = new ArrayList<>();
    groups.forEach(
        (first, records) -> {
          double[] observed = new double[sizes.length];
          double[] predicted = new double[sizes.length];
          for (Recapture record : records) {
            observed[record.recaptureClass()] += record.count();
            double[] chances = fit.predict(record).values();
            Arrays.setAll(predicted, i -> predicted[i] + record.count() * chances[i]);
          }
          String name =
              Quantities.indexed(
                  Dimensions.sexName(first.sex()) + " in year " + first.yearsAtLiberty(),
                  sizes[first.releaseClass()]);
          curves.add(new Curve("observed recaptures", name, sizes, observed));
          curves.add(new Curve("predicted recaptures", name, sizes, predicted));
        });
    return curves;
  }
}
