package org.chela.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.chela.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConvertCommandTest {
  private static final Path EXAMPLE = Shared.root().resolve("conf/norton-sound");

  @TempDir Path folder;

  @Test
  void theConvertedFolderOpens() {
    Path out = folder.resolve("new");
    assertThat(Reply.of("convert", EXAMPLE, "--to", "2.20.37", "--out", out).exits(0).out())
        .contains("to 2.20.37", "objective", "OFL");
    assertThat(Reply.of("check", out).exits(0).out()).contains("2.20.37");
  }

  @Test
  void aFolderThatHoldsFilesIsLeftAlone() throws IOException {
    Path own = Files.writeString(folder.resolve("gmacs.dat"), "mine");
    Reply.of("convert", EXAMPLE, "--to", "2.20.37", "--out", folder).isRefused("new or empty");
    Reply.of("convert", EXAMPLE, "--to", "2.20.37", "--out", own).isRefused("is a file");
    assertThat(own).hasContent("mine");
  }

  @Test
  void aRefusalWritesNothing() {
    Path out = folder.resolve("new");
    Reply.of("convert", EXAMPLE, "--to", "2.20.14", "--out", out).isRefused("no older");
    Reply.of("convert", EXAMPLE, "--to", "2.20.37", "--out", out, "--par", folder.resolve("a.par"))
        .isRefused("a.par");
    Reply.of("convert", EXAMPLE + ".toml", "--to", "2.20.37", "--out", out)
        .isRefused("an analysis file");
    assertThat(out).doesNotExist();
  }
}
