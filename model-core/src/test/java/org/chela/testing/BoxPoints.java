package org.chela.testing;

import java.util.List;
import java.util.Random;
import org.chela.model.Parameter;
import org.chela.model.RecordedModel;

/** Seeded points from the whole box of a model's bounds, with its faces and corners. */
public final class BoxPoints {
  private BoxPoints() {}

  /**
   * Each point moves a share of the parameters from their starts, to a bound or anywhere between.
   * With all of them moved, most points are undefined for some reason, which hides the other terms.
   */
  public static double[][] of(RecordedModel model, int count) {
    Random random = new Random(11);
    List<Parameter> parameters = model.estimated();
    double[] shares = {0.02, 0.1, 0.3, 1};
    double[][] points = new double[count][];
    for (int i = 0; i < count; i++) {
      points[i] = model.start();
      for (int j = 0; j < parameters.size(); j++) {
        Parameter parameter = parameters.get(j);
        if (random.nextDouble() < shares[i % shares.length]) {
          double place = Math.max(0, Math.min(1, 1.5 * random.nextDouble() - 0.25));
          points[i][j] = (1 - place) * parameter.lower() + place * parameter.upper();
        }
      }
    }
    return points;
  }
}
