package org.chela.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chela.testing.Folders.write;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import org.chela.testing.Shared;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** chela.cmd under Wine, with spaces in every path, and a Java and a Maven that only print. */
@Tag("slow")
class WineIT {
  @TempDir Path folder;

  private static String windows(Path path) {
    return "Z:" + path.toString().replace('/', '\\');
  }

  private Reply chela() throws Exception {
    Map<String, String> environment =
        Map.of(
            "WINEPREFIX", System.getProperty("chela.wine.prefix", folder + "/wine"),
            "WINEDEBUG", "-all",
            "WINEDLLOVERRIDES", "mscoree,mshtml=",
            "WINEPATH", windows(folder.resolve("my java/bin")),
            "JAVA_HOME", windows(folder.resolve("my java")));
    return Launch.of(folder, environment, "wine", "cmd", "/c", "command.cmd").finish();
  }

  @Test
  void itPassesEverythingOnAndRebuildsOnlyAfterAChange() throws Exception {
    Path home = folder.resolve("my chela (new)");
    write(
        home.resolve("scripts/chela.cmd"),
        Files.readString(Shared.root().resolve("scripts/chela.cmd")));
    write(
        home.resolve("conf/spark-defaults.conf"),
        "# spark.driver.memory 1g\nspark.driver.memory\t3gb\n");
    List<String> sources =
        List.of(
            "pom.xml",
            "model-core/pom.xml",
            "spark-jobs/pom.xml",
            "model-core/src/main/java/A.java",
            "spark-jobs/src/main/java/B.java");
    for (String source : sources) {
      Files.setLastModifiedTime(
          write(home.resolve(source), ""), FileTime.fromMillis(1_000_000_000_000L));
    }
    write(home.resolve("spark-jobs/target/lib/chela.jar"), "");
    write(folder.resolve("my java/bin/java.cmd"), "@echo %*\r\n@exit 0\r\n");
    Path maven = write(folder.resolve("my java/bin/mvn.cmd"), "@exit /b 1\r\n");
    write(
        folder.resolve("command.cmd"),
        "@call \"my chela (new)\\scripts\\chela.cmd\" fit \"my stock\" --out \"D:\\a b\"\r\n@exit %ERRORLEVEL%\r\n");

    assertThat(chela().exits(1).out()).doesNotContain("org.chela");
    write(maven, "@exit /b 0\r\n");
    Reply first = chela().exits(0);
    assertThat(first.err()).contains("Building");
    assertThat(first.out())
        .contains(
            "\"@" + windows(home) + "\\conf\\java.options\"",
            " -Xmx3g ",
            "-cp \"" + windows(home) + "\\spark-jobs\\target\\lib\\chela.jar;",
            "org.chela.cli.Main fit \"my stock\" --out \"D:\\a b\"");
    for (String changed :
        List.of("pom.xml", "spark-jobs/src/main/java/B.java", "model-core/src/main/New.java")) {
      assertThat(chela().exits(0).err()).doesNotContain("Building");
      write(home.resolve(changed), "changed");
      assertThat(chela().exits(0).err()).as(changed).contains("Building");
    }
  }
}
