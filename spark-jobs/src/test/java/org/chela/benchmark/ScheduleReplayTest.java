package org.chela.benchmark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.chela.results.datasets.Timing;
import org.junit.jupiter.api.Test;

class ScheduleReplayTest {
  /** On one core: 2 s to start, four units of 10 s, 3 s of pooling, two of 5 s, and 1 s to end. */
  @Test
  void serialTimeStaysAndUnitsShareTheCores() {
    List<Timing> rows =
        List.of(
            new Timing("mcmc", 1, Timing.DRIVER, 101, 1, 1),
            new Timing("mcmc", 1, "a", 102, 10, 10),
            new Timing("mcmc", 1, "b", 112, 10, 10),
            new Timing("mcmc", 1, "c", 122, 10, 10),
            new Timing("mcmc", 1, "d", 132, 10, 10),
            new Timing("mcmc", 2, Timing.DRIVER, 142, 3, 3),
            new Timing("mcmc", 2, "e", 145, 5, 5),
            new Timing("mcmc", 2, "f", 150, 5, 5),
            new Timing("mcmc", 3, Timing.DRIVER, 155, 0.5, 0.5));
    ScheduleReplay replay = new ScheduleReplay(56, RecordedStages.of(rows, 100));
    assertThat(replay.on(1)).isCloseTo(56, within(0.05));
    assertThat(replay.on(2)).isCloseTo(2 + 20 + 3 + 5 + 1, within(0.05));
    assertThat(replay.on(64)).isCloseTo(2 + 10 + 3 + 5 + 1, within(0.05));
  }
}
