package org.chela.execution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.chela.analysis.Analysis;
import org.chela.analysis.ModelSource;
import org.chela.store.Ledger;
import org.chela.store.Place;
import org.chela.testing.Folders;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ClusterTest {
  private static final AtomicInteger TRIES = new AtomicInteger();

  /** Asks for an array that is larger than Java allows. */
  record GreedyUnit(String id) implements WorkUnit<long[]> {
    @Override
    public long[] run(UnitContext context) {
      TRIES.incrementAndGet();
      return new long[Integer.MAX_VALUE];
    }
  }

  @Test
  void aLocalUnitThatRunsOutOfMemoryIsTriedAgainAndThenExplained(@TempDir Path folder) {
    Analysis analysis = Analysis.read(Folders.toy(folder, "").toString());
    ModelSource source = analysis.sources(Optional.empty()).get("");
    Place out = Place.of(folder.resolve("out").toString());
    new Ledger(out).restart(source.identity(), List.of());
    Assignment assignment = new Assignment(source, source.digest(), out.address(), 1, 60);
    System.setProperty("spark.task.maxFailures", "2");
    try (Cluster cluster = new Cluster(Optional.of("local[1]"))) {
      cluster.prepare("toy", folder.resolve("spark.log"));
      assertThatThrownBy(
              () -> cluster.run(assignment, "step", List.of(new GreedyUnit("one")), done -> {}))
          .isInstanceOf(WorkException.class)
          .hasMessageContainingAll("out of memory", "spark.driver.memory");
    } finally {
      System.clearProperty("spark.task.maxFailures");
    }
    assertThat(TRIES).hasValue(2);
  }
}
