package org.chela.execution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.chela.testing.Folders.write;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SubmitOptionsTest {
  @TempDir Path chela;
  @TempDir Path cluster;

  @BeforeEach
  void writeSettings() {
    write(chela.resolve("java.options"), "# A comment.\n-Dneeded\n-XX:+UseSerialGC\n");
    write(
        chela.resolve("spark-defaults.conf"),
        "\uFEFFspark.locality.wait 0s\r\nspark.executor.memory 2g\nspark.task.maxFailures 4");
    write(
        cluster.resolve("spark-defaults.conf"),
        """
        spark.authenticate.secret  hidden
        spark.executor.memory = 16g
        spark.driver.memory: 9g
        spark.driver.extraJavaOptions -Dcluster \\
            -Dcontinued
        spark.executor.extraJavaOptions -Dcluster
        """);
  }

  private List<String> merge(String... options) throws IOException {
    return SubmitOptions.merge(chela, cluster, List.of(options)).stream()
        .filter(option -> !option.equals("--conf"))
        .toList();
  }

  @Test
  void theClustersSettingsStayAndTheUsersGoOnTop() throws IOException {
    assertThat(
            merge(
                "--master",
                "yarn",
                "--conf=spark.task.maxFailures=9",
                "--driver-java-options",
                "-Duser=a=b",
                "-c",
                "spark.executor.extraJavaOptions=-Duser"))
        .containsExactly(
            "spark.driver.extraJavaOptions=-Dneeded -Dcluster -Dcontinued -Duser=a=b",
            "spark.executor.extraJavaOptions=-Dcluster -Duser",
            "spark.locality.wait=0s",
            "spark.task.maxFailures=9",
            "spark.yarn.maxAppAttempts=1",
            "--master",
            "yarn");
  }

  @Test
  void aUsersFileGoesOnTopOfTheClustersAndDoesNotDisplaceIt() throws IOException {
    Path own = write(chela.resolve("own.conf"), "spark.executor.memory 3g\nspark.cores.max 1");
    assertThat(merge("--conf", "spark.cores.max=2", "--properties-file", own.toString()))
        .contains("spark.executor.memory=3g", "spark.cores.max=2")
        .doesNotContain("--properties-file", "spark.cores.max=1");
  }

  @Test
  void anIncompleteOptionIsRefusedByName() {
    assertThatThrownBy(() -> merge("--conf")).hasMessageContaining("--conf: expected a value");
    assertThatThrownBy(() -> merge("--conf", "a")).hasMessageContaining("KEY=VALUE, found a");
    assertThatThrownBy(() -> merge("--properties-file", "absent")).hasMessageContaining("absent");
  }
}
