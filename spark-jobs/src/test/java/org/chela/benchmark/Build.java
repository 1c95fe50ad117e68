package org.chela.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.chela.results.Results;
import org.chela.store.Place;

/** A built checkout of Chela, which is run through its own launcher. */
record Build(Path home) {
  /**
   * A finished command.
   *
   * @param start in seconds since 1970
   */
  record Timed(double start, Cost cost, Results results) {}

  Path jar() {
    return home.resolve("spark-jobs/target/lib/chela.jar");
  }

  /** Runs a command in a new folder, with its results in "out" there. */
  Timed run(Path work, Object... arguments) throws IOException, InterruptedException {
    return under(List.of(), work, arguments);
  }

  /** The same under another command, such as taskset. */
  Timed under(List<String> wrapper, Path work, Object... arguments)
      throws IOException, InterruptedException {
    List<String> line = new ArrayList<>(wrapper);
    line.add(home.resolve("scripts/chela").toString());
    List.of(arguments).forEach(argument -> line.add(argument.toString()));
    Path out = work.resolve("out");
    if (!arguments[0].equals("check")) {
      line.addAll(List.of("--out", out.toString()));
    }
    double start = System.currentTimeMillis() / 1e3;
    Cost cost = Cost.of(line, work);
    if (cost.exitStatus() != 0 && cost.exitStatus() != 3) {
      throw new IOException("chela failed; see " + work.resolve("benchmark.log"));
    }
    return new Timed(start, cost, new Results(Place.of(out.toString())));
  }
}
