package org.chela.execution;

import static org.assertj.core.api.Assertions.assertThat;

import org.apache.spark.SparkException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutOfMemoryTest {
  @ParameterizedTest
  @CsvSource({
    "Reason: Command exited with code 52, true",
    "Container from a bad node. Exit status: 52. Diagnostics:, true",
    "Container killed by YARN for exceeding physical memory limits., true",
    "Reason: Command exited with code 137, false",
    "Task 52 in stage 52.0 failed 4 times, false"
  })
  void aLostExecutorIsBlamedOnMemoryOnlyWhenSparkSaysSo(String report, boolean memory) {
    assertThat(OutOfMemory.isReportedBySpark(new SparkException(report))).isEqualTo(memory);
  }
}
