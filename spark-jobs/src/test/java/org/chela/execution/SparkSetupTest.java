package org.chela.execution;

import static org.assertj.core.api.Assertions.assertThat;

import org.apache.spark.SparkConf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SparkSetupTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"local|local[1,3]", "local[*]|local[*,3]", "local[2,7]|local[2,7]", "yarn|yarn"})
  void localModeTriesAUnitAsOftenAsTheSettingSays(String given, String used) {
    SparkConf conf = new SparkConf(false).setMaster(given).set("spark.task.maxFailures", "3");
    assertThat(SparkSetup.complete(conf).get("spark.master")).isEqualTo(used);
  }

  @Test
  void executorsKeepTheUsersJavaOptions() {
    String key = "spark.executor.extraJavaOptions";
    assertThat(SparkSetup.complete(new SparkConf(false).setMaster("yarn").set(key, "-Da")).get(key))
        .startsWith("--add-modules=jdk.incubator.vector")
        .endsWith(" -Da");
  }
}
