package org.chela.steps.posterior;

import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.chela.execution.UnitContext;
import org.chela.mcmc.algebra.Matrices;
import org.chela.model.RecordedModel;
import org.chela.store.Place;
import org.chela.store.StoreException;

/**
 * The first {@code draws} draws of each chain, as checkpoints. A segment's file is its columns end
 * to end, as big-endian doubles, so that a few columns of a long run can be read alone.
 */
record Segments(List<String> columns, int chains, int draws) {
  /** Draws in a segment. A chain's last may have fewer, and is completed when the run grows. */
  static final int LENGTH = 250;

  /** How many values a unit holds at once: 32 MB. */
  private static final int MOST_VALUES = 4_000_000;

  /** Names the draws after the first {@code from} of a chain, up to and including {@code to}. */
  static String id(int chain, int from, int to) {
    return String.format(Locale.ROOT, "chain-%04d-%08d-%08d", chain, from + 1, to);
  }

  static void write(Place checkpoints, String id, double[][] rows) {
    ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * rows.length * rows[0].length);
    for (int column = 0; column < rows[0].length; column++) {
      for (double[] row : rows) {
        bytes.putDouble(row[column]);
      }
    }
    checkpoints.resolve(id + ".bin").write(bytes.array());
  }

  /** How many columns of all draws fit in memory together. */
  int width() {
    return (int) Math.max(1, MOST_VALUES / ((long) chains * draws));
  }

  /** By column and draw: {@code count} draws of a chain after its first {@code skipped}. */
  double[][] read(
      UnitContext context, int chain, int skipped, int count, int firstColumn, int width) {
    double[][] values = new double[width][count];
    for (int from = skipped; from < skipped + count; from += LENGTH) {
      int length = Math.min(LENGTH, draws - from);
      Place file = context.checkpoints().resolve(id(chain, from, from + length) + ".bin");
      DoubleBuffer segment = columnsOf(context, file, length, firstColumn, width);
      for (double[] column : values) {
        segment.get(column, from - skipped, length);
      }
    }
    return values;
  }

  /** By draw and column: a chain's draws after its first {@code skipped}. */
  double[][] rows(UnitContext context, int chain, int skipped) {
    return Matrices.transpose(read(context, chain, skipped, draws - skipped, 0, columns.size()));
  }

  /** Some columns of one segment of {@code length} draws, end to end. */
  private DoubleBuffer columnsOf(
      UnitContext context, Place file, int length, int first, int width) {
    int columnBytes = Double.BYTES * length;
    try {
      return ByteBuffer.wrap(file.read((long) columnBytes * first, columnBytes * width))
          .asDoubleBuffer();
    } catch (StoreException unread) {
      DoubleBuffer stored = ByteBuffer.wrap(file.read()).asDoubleBuffer();
      int firstQuantity = columns.size() - context.model().quantities().names().size();
      if (firstQuantity == 0 || stored.limit() < firstQuantity * length) {
        throw unread;
      }
      return DoubleBuffer.wrap(
          completed(context.model(), stored, length, firstQuantity),
          first * length,
          width * length);
    }
  }

  /** An earlier version's segment lacks the newest quantities, which its parameters give. */
  private double[] completed(
      RecordedModel model, DoubleBuffer stored, int length, int firstQuantity) {
    double[] all = new double[columns.size() * length];
    stored.get(all, 0, stored.limit());
    UnaryOperator<double[]> evaluator = model.quantities().evaluator();
    double[] point = new double[model.estimated().size()];
    for (int draw = 0; draw < length; draw++) {
      for (int i = 0; i < point.length; i++) {
        point[i] = all[(firstQuantity - point.length + i) * length + draw];
      }
      double[] quantities = evaluator.apply(point);
      for (int column = stored.limit() / length; column < columns.size(); column++) {
        all[column * length + draw] = quantities[column - firstQuantity];
      }
    }
    return all;
  }

  /** Gives a column by chain and draw, and reads its neighbours with it. For one thread. */
  Function<String, double[][]> reader(UnitContext context) {
    List<double[][]> held = new ArrayList<>();
    int[] heldFrom = {-1};
    return name -> {
      context.poll().run();
      int index = columns.indexOf(name);
      int first = index - index % width();
      if (heldFrom[0] != first) {
        heldFrom[0] = first;
        held.clear();
        int count = Math.min(width(), columns.size() - first);
        for (int chain = 1; chain <= chains; chain++) {
          held.add(read(context, chain, 0, draws, first, count));
        }
      }
      return held.stream().map(chain -> chain[index - first]).toArray(double[][]::new);
    };
  }
}
