package org.chela.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.chela.input.InputException;
import org.chela.results.Results;
import org.chela.results.datasets.Datasets;
import org.chela.results.datasets.Rows;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StoreTest {
  @TempDir Path folder;

  record Numbers(double one, double[] many) {}

  @Test
  void rowsComeBackWithTheirMissingValuesAcrossPagesAndFiles() {
    Results results = new Results(Place.of(folder.toString()));
    List<Rows.Quantity> rows =
        IntStream.range(0, 50_000)
            .mapToObj(
                i ->
                    new Rows.Quantity(
                        "é[" + i + "]",
                        "",
                        i % 3 == 0 ? null : i,
                        1.0 / i,
                        i % 2 == 0 ? Double.NaN : -0.0))
            .toList();
    results.write(Datasets.QUANTITIES, "part-00001", rows.subList(0, 45_000));
    results.write(Datasets.QUANTITIES, "part-00002", List.of());
    results.write(Datasets.QUANTITIES, "part-00003", rows.subList(45_000, 50_000));
    assertThat(results.read(Datasets.QUANTITIES)).isEqualTo(rows);
    assertThat(results.read(Datasets.QUANTITIES.folder(), "year"::equals).numbers("year")[49_999])
        .isEqualTo(49_999);
    assertThat(results.read(Datasets.JITTER)).isEmpty();
  }

  @Test
  void aCheckpointKeepsEveryBitAndASummaryIsStandardJson() {
    double[] awkward = {
      Double.NaN, Double.NEGATIVE_INFINITY, Double.MIN_VALUE, -0.0, 0.1 + 0.2, Double.MAX_VALUE
    };
    for (double value : awkward) {
      Numbers back = Json.decode(Json.encode(new Numbers(value, awkward)), Numbers.class);
      assertThat(Double.valueOf(back.one())).isEqualTo(Double.valueOf(value));
      assertThat(back.many()).isEqualTo(awkward);
    }
    assertThat(StandardJson.toTree(new TreeMap<>(Map.of("a", Double.NaN, "b", List.of(1 / 0.0)))))
        .hasToString("{\"a\":null,\"b\":[null]}");
  }

  @Test
  void aFileUriIsLocalWhetherOrNotItIsEscaped() {
    Path spaced = folder.resolve("a b");
    for (String location :
        List.of(spaced.toUri().toString(), "file://" + spaced, "file:" + spaced)) {
      assertThat(Place.of(location).isLocal()).isTrue();
      assertThat(Place.of(location).address()).isEqualTo(spaced.toString());
    }
    assertThat(Place.of("C:/stock").isLocal()).isTrue();
  }

  @Test
  void aNewerFormatOrADamagedFileIsRefused() throws IOException {
    Results results = new Results(Place.of(folder.toString()));
    Files.writeString(folder.resolve("summary.json"), "{\"formatVersion\": 2}");
    assertThatThrownBy(results::summary)
        .isInstanceOf(InputException.class)
        .hasMessageContaining("formatVersion");
    results.place().resolve("optima/part-00000.parquet").write(new byte[] {1, 2, 3});
    assertThatThrownBy(() -> results.read(Datasets.OPTIMA))
        .isInstanceOf(StoreException.class)
        .hasMessageContaining("part-00000.parquet");
  }
}
