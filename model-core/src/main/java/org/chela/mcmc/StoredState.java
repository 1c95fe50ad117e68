package org.chela.mcmc;

import static org.chela.mcmc.CheckedBytes.matrix;
import static org.chela.mcmc.CheckedBytes.vector;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.chela.mcmc.adapt.ChainState;
import org.chela.mcmc.adapt.JumpTrials;
import org.chela.mcmc.adapt.SharedTuning;
import org.chela.mcmc.adapt.WarmupDraws;
import org.chela.mcmc.adapt.WindowResult;
import org.chela.mcmc.modes.JumpLength;
import org.chela.mcmc.modes.JumpTuning;
import org.chela.mcmc.modes.ModePartition;
import org.chela.mcmc.modes.ModeTuning;
import org.chela.mcmc.modes.PosteriorMode;
import org.chela.mcmc.transform.BoundsTransform;
import org.chela.mcmc.transform.DenseMetric;
import org.chela.mcmc.transform.NonlinearShift;
import org.chela.mcmc.transform.Reparameterisation;

/**
 * The stored form of the sampler's state. Result folders hold these bytes, so the kinds and the
 * order of the fields must stay readable in every later release. New fields go at the end, and are
 * optional, since version 0.1.0 wrote none of them.
 */
final class StoredState {
  private static final String CHAIN = "chain";
  private static final String TUNING = "tuning";
  private static final String WINDOW_RESULT = "warm-up";

  private StoredState() {}

  static byte[] write(ChainState chain) {
    return new CheckedBytes(CHAIN)
        .put(chain.window())
        .put(chain.mode())
        .put(chain.position())
        .put(chain.draws().positions())
        .put(chain.draws().gradients())
        .put(chain.randomState())
        .finish();
  }

  static byte[] write(WindowResult result) {
    return new CheckedBytes(WINDOW_RESULT)
        .put(write(result.chain()))
        .put(result.mode())
        .put(result.stepSize())
        .put(result.jumps().ofShort())
        .put(result.jumps().ofLong())
        .put(result.jumps().attempts())
        .put(result.jumps().accepted())
        .finish();
  }

  static byte[] write(SharedTuning tuning) {
    ModePartition partition = tuning.partition();
    CheckedBytes out = new CheckedBytes(TUNING).put(tuning.window());
    writeModes(out, partition.modes());
    out.put(partition.withoutChains());
    tuning.modes().forEach(mode -> writeTransform(out.put(mode.stepSize()), mode.transform()));
    out.put(tuning.jumps().length() == JumpLength.LONG ? 1 : 0).put(tuning.superchains());
    writeModes(out.put(tuning.jumps().weights()), tuning.separate());
    return out.finish();
  }

  private static void writeModes(CheckedBytes out, List<PosteriorMode> modes) {
    out.put(modes.size());
    modes.forEach(mode -> out.put(mode.point()).put(mode.deviations()));
  }

  private static List<PosteriorMode> readModes(ByteBuffer in) {
    PosteriorMode[] modes = new PosteriorMode[in.getInt()];
    Arrays.setAll(modes, k -> new PosteriorMode(vector(in), vector(in)));
    return List.of(modes);
  }

  static ChainState readChain(byte[] bytes) {
    return CheckedBytes.read(
        CHAIN,
        bytes,
        in ->
            new ChainState(
                in.getInt(),
                in.getInt(),
                vector(in),
                new WarmupDraws(matrix(in), matrix(in)),
                CheckedBytes.bytes(in)));
  }

  static WindowResult readWindowResult(byte[] bytes) {
    return CheckedBytes.read(
        WINDOW_RESULT,
        bytes,
        in ->
            new WindowResult(
                readChain(CheckedBytes.bytes(in)),
                in.getInt(),
                in.getDouble(),
                in.hasRemaining() ? readTrials(in) : JumpTrials.NONE));
  }

  private static JumpTrials readTrials(ByteBuffer in) {
    double ofShort = in.getDouble();
    double ofLong = in.getDouble();
    return in.hasRemaining()
        ? new JumpTrials(ofShort, ofLong, matrix(in), matrix(in))
        : new JumpTrials(ofShort, ofLong, new double[0][], new double[0][]);
  }

  static SharedTuning readTuning(byte[] bytes) {
    return CheckedBytes.read(TUNING, bytes, StoredState::readTuningFields);
  }

  private static SharedTuning readTuningFields(ByteBuffer in) {
    int window = in.getInt();
    ModePartition partition = ModePartition.of(readModes(in), in.getInt());
    ModeTuning[] tunings = new ModeTuning[partition.count()];
    Arrays.setAll(tunings, k -> new ModeTuning(in.getDouble(), readTransform(in)));
    JumpLength length = in.hasRemaining() && in.getInt() == 1 ? JumpLength.LONG : JumpLength.SHORT;
    int superchains = in.hasRemaining() ? in.getInt() : 0;
    JumpTuning jumps =
        in.hasRemaining()
            ? new JumpTuning(length, vector(in))
            : JumpTuning.even(length, tunings.length);
    List<PosteriorMode> separate = in.hasRemaining() ? readModes(in) : partition.modes();
    return new SharedTuning(window, partition, List.of(tunings), jumps, superchains, separate);
  }

  private static void writeTransform(CheckedBytes out, Reparameterisation transform) {
    BoundsTransform bounds = transform.bounds();
    out.put(transform.estimate()).put(bounds.lower()).put(bounds.upper()).put(bounds.softness());
    out.put(transform.shifts().size());
    for (NonlinearShift shift : transform.shifts()) {
      out.put(Arrays.stream(shift.predictors()).asDoubleStream().toArray());
      out.put(shift.centres()).put(shift.scales()).put(shift.knots()).put(shift.curves());
      out.put(shift.directions());
    }
    out.put(transform.metric().centre()).put(transform.metric().rows());
  }

  private static Reparameterisation readTransform(ByteBuffer in) {
    double[] estimate = vector(in);
    BoundsTransform bounds = new BoundsTransform(vector(in), vector(in), vector(in));
    List<NonlinearShift> shifts = new ArrayList<>();
    for (int left = in.getInt(); left > 0; left--) {
      int[] predictors = Arrays.stream(vector(in)).mapToInt(index -> (int) index).toArray();
      shifts.add(
          new NonlinearShift(
              predictors, vector(in), vector(in), matrix(in), matrix(in), matrix(in)));
    }
    return new Reparameterisation(
        estimate, bounds, List.copyOf(shifts), new DenseMetric(vector(in), matrix(in)));
  }
}
