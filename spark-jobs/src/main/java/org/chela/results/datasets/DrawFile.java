package org.chela.results.datasets;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.chela.store.Frame;
import org.chela.store.Frame.Column;

/** One file of the draws and ofl datasets: consecutive draws of one chain, all counted from 1. */
public record DrawFile(int chain, int firstIteration, int count, int firstDraw) {
  private static final int MOST_DRAWS = 1000;

  /** In the order of their names, which is that of the draws. */
  public static List<DrawFile> all(int chains, int drawsPerChain) {
    List<DrawFile> files = new ArrayList<>();
    for (int chain = 1; chain <= chains; chain++) {
      for (int done = 0; done < drawsPerChain; done += MOST_DRAWS) {
        int count = Math.min(MOST_DRAWS, drawsPerChain - done);
        files.add(new DrawFile(chain, done + 1, count, (chain - 1) * drawsPerChain + done + 1));
      }
    }
    return files;
  }

  /** The columns by which R's posterior package knows a table of draws. */
  public static List<Column> numbering(int chain, int firstIteration, int firstDraw, int count) {
    return List.of(
        counting(".chain", chain, 0, count),
        counting(".iteration", firstIteration, 1, count),
        counting(".draw", firstDraw, 1, count));
  }

  private static Column counting(String name, int first, int step, int count) {
    double[] values = new double[count];
    Arrays.setAll(values, i -> first + step * i);
    return Column.of(name, Frame.Type.INTEGER, values);
  }

  /** Without the extension. */
  public String name() {
    return String.format(Locale.ROOT, "chain-%04d-%08d", chain, firstIteration);
  }
}
