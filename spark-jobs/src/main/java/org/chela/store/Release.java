package org.chela.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.Objects;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/** Which Chela is running, and the format in which it stores results. */
public final class Release {
  /** Of the summary, the datasets and the checkpoints. Added keys and columns leave it as it is. */
  public static final int FORMAT_VERSION = 1;

  private static @Nullable String build;

  private Release() {}

  /** Such as "0.2.0". */
  public static String version() {
    try (InputStream stream = Release.class.getResourceAsStream("version.txt")) {
      return new String(Objects.requireNonNull(stream).readAllBytes(), UTF_8).strip();
    } catch (IOException unreadable) {
      throw new UncheckedIOException(unreadable);
    }
  }

  /**
   * The version and its jar's checksum, which tell a changed program from another of its number.
   */
  static synchronized String build() {
    if (build == null) {
      build = version() + jarChecksum();
    }
    return build;
  }

  /** Empty if Chela is not running from a jar on this machine. */
  private static String jarChecksum() {
    CodeSource source = Release.class.getProtectionDomain().getCodeSource();
    if (source == null || !source.getLocation().getProtocol().equals("file")) {
      return "";
    }
    try {
      CRC32 checksum = new CRC32();
      checksum.update(Files.readAllBytes(Path.of(source.getLocation().toURI())));
      return "+" + Long.toHexString(checksum.getValue());
    } catch (IOException | URISyntaxException | IllegalArgumentException noJar) {
      return "";
    }
  }
}
