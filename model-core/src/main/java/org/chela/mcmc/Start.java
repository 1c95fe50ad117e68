package org.chela.mcmc;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.chela.fit.Streams;
import org.chela.model.RecordedModel;

/** Finds the first metric, and scatters the chains about the modes. */
final class Start {
  /** In standard deviations of the normal approximation. */
  private static final double DISPERSION = 2;

  private Start() {}

  /** Optima that are not separate from a better one give it further places to start from. */
  static Sampler.State of(
      RecordedModel model,
      List<double[]> optima,
      int chains,
      long seed,
      int threads,
      Runnable poll) {
    ModeScreen.Result screened = ModeScreen.of(model, optima, threads, poll);
    List<Laplace> sites = screened.kept();
    List<Laplace> separate = separate(sites);
    List<Laplace> kept = heaviest(separate, chains);
    Basins basins =
        Basins.of(
            kept.stream().map(Laplace::mode).toList(),
            separate.size() - kept.size() + screened.unweighed());
    List<Chain> started = new ArrayList<>();
    for (int chain = 0; chain < chains; chain++) {
      int basin = chain % basins.count();
      List<double[]> modes =
          Stream.concat(
                  Stream.of(kept.get(basin)),
                  sites.stream()
                      .filter(site -> !site.mode().equals(kept.get(basin).mode()))
                      .sorted(Comparator.comparing(site -> -site.logMass())))
              .map(site -> site.mode().point())
              .filter(point -> basins.holding(point) == basin)
              .toList();
      Coordinates coordinates = kept.get(basin).coordinates();
      Whitened density = new Whitened(model, coordinates);
      UniformRandomProvider random = Streams.of(seed, "mcmc", chain);
      double[] position =
          scatter(
              density,
              coordinates.position(model, modes.get(chain / basins.count() % modes.size())),
              each -> basins.holding(density.parameters(each)) == basin,
              random);
      started.add(Chain.of(0, basin, position, Cloud.EMPTY, random));
    }
    double stepSize = 0.5 / Math.sqrt(Math.sqrt(model.estimated().size()));
    List<Tuning.Chart> charts =
        kept.stream().map(site -> new Tuning.Chart(stepSize, site.coordinates())).toList();
    return new Sampler.State(new Tuning(0, basins, charts), List.copyOf(started));
  }

  /**
   * The separate modes, in the order of their first optima. Optima that are not separate from an
   * earlier one belong to its mode, which has the largest of their masses.
   */
  private static List<Laplace> separate(List<Laplace> optima) {
    List<Laplace> modes = new ArrayList<>();
    for (Laplace optimum : optima) {
      int k = 0;
      while (k < modes.size() && optimum.mode().isSeparateFrom(modes.get(k).mode())) {
        k++;
      }
      if (k == modes.size()) {
        modes.add(optimum);
      } else if (optimum.logMass() > modes.get(k).logMass()) {
        modes.set(
            k, new Laplace(modes.get(k).mode(), modes.get(k).coordinates(), optimum.logMass()));
      }
    }
    return modes;
  }

  /** At most so many modes, those of most mass, in their own order. */
  private static List<Laplace> heaviest(List<Laplace> modes, int most) {
    return IntStream.range(0, modes.size())
        .boxed()
        .sorted(Comparator.comparing(k -> -modes.get(k).logMass()))
        .limit(most)
        .sorted()
        .map(modes::get)
        .toList();
  }

  /** Draws back towards the mode until the density is no lower than a normal one's would be. */
  private static double[] scatter(
      Whitened density, double[] mode, Predicate<double[]> allowed, UniformRandomProvider random) {
    double[] gradient = new double[mode.length];
    double[] offset = ZigguratSampler.NormalizedGaussian.of(random).samples(mode.length).toArray();
    double highest =
        density.evaluate(mode, gradient) + DISPERSION * DISPERSION * (mode.length + 4) / 2;
    for (double scale = DISPERSION; scale > 1e-6; scale *= 0.8) {
      double[] position = mode.clone();
      Matrices.addScaled(position, scale, offset);
      if (density.evaluate(position, gradient) <= highest && allowed.test(position)) {
        return position;
      }
    }
    return mode;
  }
}
