package org.chela.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chela.testing.Folders.write;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.chela.gmacs.SimulatedStock;
import org.chela.testing.Shared;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The shell scripts and the packaged jar, in an installation whose settings a test may change. */
@DisabledOnOs(OS.WINDOWS)
class LauncherIT {
  private static final Path SMALL = Shared.root().resolve("conf/pribilof-tier4.toml");

  @TempDir Path folder;
  private Path home;
  private final Map<String, String> environment =
      new HashMap<>(Map.of("CHELA_SHARE_CLASSES", "no"));

  @BeforeEach
  void install() throws IOException {
    home = Installation.in(folder.resolve("my chela"));
  }

  private static void program(Path file, String text) {
    assertThat(write(file, text).toFile().setExecutable(true)).isTrue();
  }

  private void printArguments(String variable, String program) {
    program(folder.resolve(variable + "/bin/" + program), "#!/bin/sh\nprintf '%s\\n' \"$@\"\n");
    environment.put(variable, folder.resolve(variable).toString());
  }

  private void settings(String text) {
    write(home.resolve("conf/spark-defaults.conf"), text);
  }

  private Reply run(Object... command) throws Exception {
    return Launch.of(folder, environment, command).finish();
  }

  private Reply chela(Object... arguments) throws Exception {
    return Launch.of(folder, environment, home.resolve("scripts/chela"), arguments).finish();
  }

  @Test
  void theScriptsFindTheirHomeThroughALinkAndDespiteCdpath() throws Exception {
    environment.put("CDPATH", folder.toString());
    printArguments("SPARK_HOME", "spark-submit");
    for (String name : List.of("submit", "nightly")) {
      Files.createSymbolicLink(folder.resolve(name), Path.of("my chela/scripts", name));
    }
    assertThat(run("./submit", "--name", "a b", "--", "fit", "my stock").exits(0).out())
        .endsWith("--name\na b\n" + home + "/lib/chela.jar\nfit\nmy stock\n")
        .doesNotContain("--properties-file");
    run("./submit", "--conf", "oops", "--", "fit", "stock").isRefused("KEY=VALUE");
    printArguments("JAVA_HOME", "java");
    assertThat(run("./nightly", "a b").exits(0).out()).endsWith("Main\nnightly\na b\n");
    assertThat(run("my chela/scripts/chela").exits(0).out())
        .startsWith("@" + home + "/conf/java.options\n");
  }

  @Test
  void aCopyOfTheStandInNeedsItsHomeAndLeavesNoEarlierResultsWithoutIt() throws Exception {
    SimulatedStock.of().files().forEach((name, text) -> write(folder.resolve(name), text));
    program(folder.resolve("gmacs.exe"), Files.readString(home.resolve("scripts/gmacs")));
    environment.put("CHELA_HOME", home.toString());
    assertThat(run("./gmacs.exe", "-nox").exits(0).out()).contains("objective 47.5888");
    assertThat(folder.resolve("Gmacsall.out")).exists();

    environment.put("JAVA_HOME", folder.resolve("no java").toString());
    assertThat(run("./gmacs.exe").exits(1).err()).contains("expected Java", "previous-gmacs");
    assertThat(folder.resolve("Gmacsall.out")).doesNotExist();
    assertThat(folder.resolve("previous-gmacs/Gmacsall.out")).exists();
  }

  @Test
  void driverMemoryIsTheHeap() throws Exception {
    printArguments("JAVA_HOME", "java");
    settings("# spark.driver.memory 1g\n");
    assertThat(chela().out()).doesNotContain("-Xmx");
    settings("spark.driver.memory = 3gb\r\n");
    assertThat(chela().out()).contains("\n-Xmx3g\n");
    settings("spark.driver.memory 900");
    assertThat(chela().out()).contains("\n-Xmx900m\n");
    settings("spark.driver.memory 1.5g");
    chela().isRefused("spark.driver.memory", "found 1.5g");
  }

  @Test
  void theClosedLoopGetsRoomForGarbageUnlessTheUserSizesTheHeap() throws Exception {
    printArguments("JAVA_HOME", "java");
    settings("");
    assertThat(chela("mse").out()).contains("-XX:NewSize");
    environment.put("CHELA_JAVA_OPTIONS", "-Xmx300m");
    assertThat(chela("mse").out()).doesNotContain("-XX:NewSize");
  }

  @Test
  void hadoopsSettingsReachTheDriver() throws Exception {
    settings("spark.hadoop.fs.viewfs.mounttable.lab.link./crab " + SMALL.getParent().toUri());
    assertThat(chela("check", "viewfs://lab/crab/" + SMALL.getFileName()).exits(0).out())
        .contains("Pribilof");
  }

  @Test
  void runningOutOfMemoryNamesTheSetting() throws Exception {
    settings("spark.driver.memory 8m");
    assertThat(chela("fit", Shared.root().resolve("conf/norton-sound.toml")).exits(1).err())
        .contains("out of memory", "spark.driver.memory")
        .doesNotContain("stopped", "\tat ");
  }

  @Test
  void aProcessorWithoutFusedMultiplyAddIsNamedAtOnce() throws Exception {
    environment.put("CHELA_JAVA_OPTIONS", "-XX:-UseFMA");
    Path example = Shared.root().resolve("conf/norton-sound.toml");
    try (Launch fit =
        Launch.of(folder, environment, home.resolve("scripts/chela"), "fit", example)) {
      fit.await(() -> Launch.text(fit.err()).contains("\n"));
      assertThat(fit.err()).content().startsWith("This machine has no fused multiply-add");
    }
  }
}
