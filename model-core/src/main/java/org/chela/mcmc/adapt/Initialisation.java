package org.chela.mcmc.adapt;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.chela.fit.Streams;
import org.chela.mcmc.algebra.Matrices;
import org.chela.mcmc.hmc.StepSizeAdaptation;
import org.chela.mcmc.modes.JumpLength;
import org.chela.mcmc.modes.JumpTuning;
import org.chela.mcmc.modes.ModePartition;
import org.chela.mcmc.modes.ModeSelection;
import org.chela.mcmc.modes.ModeTuning;
import org.chela.mcmc.transform.Reparameterisation;
import org.chela.mcmc.transform.TransformedDensity;
import org.chela.model.RecordedModel;

/**
 * The sampler's first state: Laplace's approximation as each mode's transform, and dispersed
 * chains.
 */
public final class Initialisation {
  /** The spread of the first positions, in standard deviations of Laplace's approximation. */
  private static final double DISPERSION = 2;

  /** A first position that is refused is moved towards its mode by this factor, and tried again. */
  private static final double SHRINKAGE = 0.8;

  /** Below this spread the chain starts at the mode itself. */
  private static final double MIN_DISPERSION = 1e-6;

  /**
   * A squared normal offset may exceed its mean, the dimension, by this much before it is shrunk.
   */
  private static final int SQUARED_OFFSET_MARGIN = 4;

  /** There are this many superchains, or one for each mode, if each can have two chains. */
  private static final int SUPERCHAINS = 8;

  private Initialisation() {}

  /**
   * Chooses the modes, and deals the chains among them in turn. Where the chains are many, they
   * form superchains that each start at one point, as the nested R-hat requires.
   */
  public static WarmupState of(
      RecordedModel model,
      List<double[]> optima,
      int chains,
      long seed,
      int threads,
      Runnable poll) {
    ModeSelection selection = ModeSelection.of(model, optima, chains, threads, poll);
    ModePartition partition = selection.partition();
    int groups = Math.max(SUPERCHAINS, partition.count());
    int superchains = chains >= 2 * groups ? groups : 0;
    List<ChainState> started = new ArrayList<>();
    for (int chain = 0; chain < (superchains > 0 ? superchains : chains); chain++) {
      int mode = chain % partition.count();
      List<double[]> points = selection.startingPoints(mode);
      Reparameterisation transform = selection.chosen().get(mode).transform();
      TransformedDensity density = new TransformedDensity(model, transform);
      UniformRandomProvider random = Streams.of(seed, "mcmc", chain);
      double[] position =
          disperse(
              density,
              transform.position(model, points.get(chain / partition.count() % points.size())),
              each -> partition.modeOf(density.parameters(each)) == mode,
              random);
      started.add(ChainState.of(0, mode, position, WarmupDraws.EMPTY, random));
    }
    for (int chain = started.size(); chain < chains; chain++) {
      ChainState first = started.get(chain % superchains);
      UniformRandomProvider random = Streams.of(seed, "mcmc", chain);
      started.add(ChainState.of(0, first.mode(), first.position(), WarmupDraws.EMPTY, random));
    }
    double stepSize = StepSizeAdaptation.initialStepSize(model.estimated().size());
    List<ModeTuning> modes =
        selection.chosen().stream()
            .map(each -> new ModeTuning(stepSize, each.transform()))
            .toList();
    return new WarmupState(
        new SharedTuning(
            0,
            partition,
            modes,
            JumpTuning.even(JumpLength.SHORT, modes.size()),
            superchains,
            selection.separate()),
        List.copyOf(started));
  }

  /**
   * A random position about the centre. It is moved inwards until it is allowed, and its density is
   * no lower than that of such an offset from the centre of a standard normal.
   */
  private static double[] disperse(
      TransformedDensity density,
      double[] centre,
      Predicate<double[]> allowed,
      UniformRandomProvider random) {
    double[] gradient = new double[centre.length];
    double[] offset =
        ZigguratSampler.NormalizedGaussian.of(random).samples(centre.length).toArray();
    double maxPotential =
        density.evaluate(centre, gradient)
            + DISPERSION * DISPERSION * (centre.length + SQUARED_OFFSET_MARGIN) / 2;
    for (double scale = DISPERSION; scale > MIN_DISPERSION; scale *= SHRINKAGE) {
      double[] position = centre.clone();
      Matrices.addScaled(position, scale, offset);
      if (density.evaluate(position, gradient) <= maxPotential && allowed.test(position)) {
        return position;
      }
    }
    return centre;
  }
}
