package org.chela.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import org.chela.testing.Shared;

/** The scripts and the packaged jars in a folder that a test may change, with no Spark settings. */
final class Installation {
  private static final List<String> FILES =
      List.of(
          "scripts/chela",
          "scripts/gmacs",
          "scripts/submit",
          "scripts/nightly",
          "scripts/common.sh",
          "conf/java.options",
          "conf/log4j2.properties",
          "conf/s3a-connector.xml");

  private Installation() {}

  static Path in(Path home) throws IOException {
    for (String name : FILES) {
      Files.createDirectories(home.resolve(name).getParent());
      Files.copy(
          Shared.root().resolve(name), home.resolve(name), StandardCopyOption.COPY_ATTRIBUTES);
    }
    Files.createSymbolicLink(home.resolve("lib"), Shared.root().resolve("spark-jobs/target/lib"));
    return home;
  }
}
