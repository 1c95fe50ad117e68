package org.chela.execution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class ExecutorWaitTest {
  private final List<String> notes = new ArrayList<>();
  private final CompletableFuture<String> job = new CompletableFuture<>();

  @Test
  void withoutAnExecutorItSaysSoAndGivesUp() {
    assertThatThrownBy(() -> new ExecutorWait("1s", notes::add).await(job, () -> false))
        .isInstanceOf(WorkException.class)
        .hasMessageContainingAll("no executor in 1s", "spark.chela.executorTimeout");
    assertThat(notes).singleElement().asString().startsWith("Waiting for the cluster");
  }

  @Test
  void withAnExecutorWorkMayOutlastTheLimit() throws Exception {
    assertThat(new ExecutorWait("0s", notes::add).await(job, () -> job.complete("done")))
        .isEqualTo("done");
    assertThat(notes).isEmpty();
  }

  @Test
  void anUnreadableLimitIsRefused() {
    assertThatThrownBy(() -> new ExecutorWait("soon", notes::add))
        .hasMessageContainingAll("spark.chela.executorTimeout", "found soon");
  }
}
