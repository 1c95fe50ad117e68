package org.chela.steps.posterior;

import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.chela.execution.UnitContext;
import org.chela.store.Place;

/**
 * The first {@code draws} draws of each chain, as checkpoints. A segment's file is its columns end
 * to end, as big-endian doubles, so that a few columns of a long run can be read alone.
 */
record Segments(List<String> columns, int chains, int draws) {
  /** Draws in a segment. A chain's last may have fewer, and is drawn again when the run grows. */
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
      Place checkpoints, int chain, int skipped, int count, int firstColumn, int width) {
    double[][] values = new double[width][count];
    for (int from = skipped; from < skipped + count; from += LENGTH) {
      int length = Math.min(LENGTH, draws - from);
      Place file = checkpoints.resolve(id(chain, from, from + length) + ".bin");
      int columnBytes = Double.BYTES * length;
      DoubleBuffer segment =
          ByteBuffer.wrap(file.read((long) columnBytes * firstColumn, columnBytes * width))
              .asDoubleBuffer();
      for (double[] column : values) {
        segment.get(column, from - skipped, length);
      }
    }
    return values;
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
          held.add(read(context.checkpoints(), chain, 0, draws, first, count));
        }
      }
      return held.stream().map(chain -> chain[index - first]).toArray(double[][]::new);
    };
  }
}
