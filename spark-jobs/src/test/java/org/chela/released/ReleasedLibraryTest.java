package org.chela.released;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import org.chela.testing.Shared;
import org.junit.jupiter.api.Test;

/** A program written against the released Java library keeps working. */
class ReleasedLibraryTest {
  private static final String CLASS_PATH = System.getProperty("java.class.path");

  /** Each line of api.txt is a class's name and then one of its members, as javap prints it. */
  @Test
  void everyReleasedMemberExists() throws IOException {
    Map<String, List<String>> released =
        Files.readAllLines(Shared.path("released/format-1/api.txt")).stream()
            .map(line -> line.split(" ", 2))
            .collect(
                Collectors.groupingBy(
                    line -> line[0], Collectors.mapping(line -> line[1], Collectors.toList())));
    assertThat(released).isNotEmpty();
    released.forEach((type, members) -> assertThat(members(type)).as(type).containsAll(members));
  }

  private static List<String> members(String type) {
    StringWriter text = new StringWriter();
    PrintWriter out = new PrintWriter(text);
    ToolProvider.findFirst("javap").orElseThrow().run(out, out, "-public", "-cp", CLASS_PATH, type);
    return text.toString().lines().map(String::strip).toList();
  }

  @Test
  void theReleasedClientPrintsWhatItDid() throws IOException, InterruptedException {
    Path released = Shared.path("released/format-1");
    Process client =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--add-modules=jdk.incubator.vector",
                "-Duser.language=en",
                "-cp",
                CLASS_PATH,
                released.resolve("Client.java").toString(),
                released.resolve("inputs").toString())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    String printed = new String(client.getInputStream().readAllBytes(), UTF_8);
    assertThat(client.waitFor()).isZero();
    assertThat(printed)
        .isEqualToNormalizingNewlines(Files.readString(released.resolve("Client.expected")));
  }
}
