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

/**
 * The .cmd scripts under Wine, with spaces in every path, and a Java and a Maven that only print.
 */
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
  void aCopyOfTheStandInPassesItsFlagsOnAndLeavesNoEarlierResultsIfJavaFails() throws Exception {
    Path home = folder.resolve("my chela (new)");
    Path scripts = Shared.root().resolve("scripts");
    write(home.resolve("scripts/chela.cmd"), Files.readString(scripts.resolve("chela.cmd")));
    write(home.resolve("lib/chela.jar"), "");
    write(folder.resolve("gmacs.cmd"), Files.readString(scripts.resolve("gmacs.cmd")));
    write(folder.resolve("gmacs.dat"), "");
    Path report = write(folder.resolve("Gmacsall.out"), "earlier");
    write(folder.resolve("my java/bin/java.cmd"), "@echo %*\r\n@exit 3\r\n");
    String call = "@call gmacs -nox -ainp \"my start.par\"\r\n@exit %ERRORLEVEL%\r\n";
    write(folder.resolve("command.cmd"), "@set \"CHELA_HOME=" + windows(home) + "\"\r\n" + call);
    assertThat(chela().exits(3).out()).contains("standin.StandIn -nox -ainp \"my start.par\"");
    assertThat(report).exists();

    Files.delete(folder.resolve("my java/bin/java.cmd"));
    assertThat(chela().err()).contains("previous-gmacs");
    assertThat(report).doesNotExist();
    assertThat(folder.resolve("previous-gmacs/Gmacsall.out")).hasContent("earlier");

    write(report, "later");
    write(folder.resolve("command.cmd"), call);
    assertThat(chela().exits(1).err()).contains("expected CHELA_HOME");
    assertThat(folder.resolve("previous-gmacs-2/Gmacsall.out")).hasContent("later");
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
