package org.chela.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chela.testing.Folders.datasets;
import static org.chela.testing.Folders.summary;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.chela.store.Place;
import org.chela.testing.Folders;
import org.chela.testing.Shared;

/** A local run that nothing disturbed, with which runs elsewhere must agree to the bit. */
record UnbrokenRun(Path analysis, Path out, int status) {
  static final String FIRST_SEGMENT = "checkpoints/mcmc/chain-0001-00000001-00000250.json";

  /** Every kind of unit, with chains too short and shallow to converge. */
  private static final String ANALYSIS =
      """
      [model]
      kind = "norton-sound"
      folder = '%s'
      configuration = "21.0"
      [jitter]
      runs = 2
      [retro]
      peels = 2
      [mcmc]
      chains = 2
      warmup = 50
      draws = 1100
      max-depth = 4
      [projection]
      years = 2
      f = [0.1]
      """;

  /** Of a small analysis, or of the one that the property {@code chela.analysis} names. */
  static UnbrokenRun in(Path folder) {
    String other = System.getProperty("chela.analysis");
    Path analysis =
        other != null
            ? Shared.root().resolve(other)
            : Folders.write(
                folder.resolve("stock.toml"),
                ANALYSIS.formatted(Shared.root().resolve("conf/norton-sound-2024")));
    Path out = folder.resolve("unbroken");
    return new UnbrokenRun(
        analysis, out, Reply.of("run", analysis, "--out", out).exits(0, 3).status());
  }

  void assertSameAs(Path other) {
    Map<String, List<List<Object>>> expected = datasets(out);
    Map<String, List<List<Object>>> found = datasets(other);
    assertThat(expected.get("draws")).isNotEmpty();
    assertThat(found.keySet()).isEqualTo(expected.keySet());
    expected.forEach((name, rows) -> assertThat(rows.equals(found.get(name))).as(name).isTrue());
    assertThat(findings(other)).isEqualTo(findings(out));
  }

  void assertSameAs(Place remote) throws IOException {
    Path copy = Files.createTempDirectory(out.getParent(), "copy");
    copy(remote, Place.of(copy.toString()));
    assertSameAs(copy);
  }

  private static void copy(Place from, Place to) {
    if (from.isFolder()) {
      from.list().forEach(name -> copy(from.resolve(name), to.resolve(name)));
    } else {
      to.write(from.read());
    }
  }

  /** All but the time taken. */
  private static JsonObject findings(Path out) {
    JsonObject json = summary(out).json();
    json.getAsJsonObject("mcmc").remove("seconds");
    return json;
  }
}
