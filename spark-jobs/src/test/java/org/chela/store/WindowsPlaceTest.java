package org.chela.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.chela.input.InputException;
import org.chela.results.Results;
import org.chela.results.datasets.Datasets;
import org.chela.results.datasets.Rows;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Local places under Jimfs's Windows rules. */
class WindowsPlaceTest {
  @AutoClose
  private final FileSystem windows =
      Jimfs.newFileSystem(
          Configuration.windows().toBuilder().setRoots("C:\\", "D:\\", "\\\\lab\\crab\\").build());

  private LocalPlace place(String location) {
    return LocalPlace.of(windows, location);
  }

  @Test
  void everyWayOfWritingAPathNamesTheSameFolder() {
    for (String location :
        List.of(
            "D:\\my crab\\out",
            "D:/my crab/out/",
            "file:///D:/my%20crab/out",
            "file:///D:/my crab/out",
            "file://D:/my crab/out",
            "file:D:\\my crab\\out")) {
      assertThat(place(location).address()).as(location).isEqualTo("D:\\my crab\\out");
    }
    assertThat(place("file://lab/crab/out").address()).isEqualTo("\\\\lab\\crab\\out");
    assertThat(place("C:\\a").locate("D:/b").address()).isEqualTo("D:\\b");
    assertThat(place("stock.toml").parent().locate("data/2024")).hasToString("data\\2024");
  }

  @Test
  void aNameThatWindowsForbidsIsBadInput() {
    assertThatThrownBy(() -> place("C:\\what?")).isInstanceOf(InputException.class);
    assertThatThrownBy(() -> place("C:\\out").resolve("a|b")).isInstanceOf(InputException.class);
  }

  @Test
  void aDatasetIsWrittenMovedAndReadOnADriveAndOnAShare() {
    List<Rows.Quantity> rows = List.of(new Rows.Quantity("ofl", "", 2024, 0.1, 0.2));
    for (String folder : List.of("D:\\my crab", "\\\\lab\\crab\\my results")) {
      Results first = new Results(place(folder + "\\first"));
      Results second = new Results(place(folder + "\\second"));
      first.write(Datasets.QUANTITIES, "part-00001", rows);
      DatasetFolder dataset = Datasets.QUANTITIES.folder();
      dataset.parts(first.place()).get(0).moveTo(dataset.part(second.place(), "part-00001"));
      assertThat(second.read(Datasets.QUANTITIES)).isEqualTo(rows);
      assertThat(first.read(Datasets.QUANTITIES)).isEmpty();
    }
  }

  @Test
  void aLockHoldsWhateverTheCaseOfThePath() {
    Place.Lock lock = place("C:\\Crab Results").lock();
    assertThatThrownBy(place("c:/crab results")::lock).hasMessageContaining("another run");
    lock.close();
    place("c:/crab results").lock().close();
  }

  @Test
  void aReaderKeepsTheOldFileWhileItIsReplaced() throws IOException {
    LocalPlace file = place("C:\\out\\summary.json");
    file.write(new byte[] {1});
    try (InputStream reader = Files.newInputStream(file.path())) {
      file.write(new byte[] {2});
      assertThat(reader.read()).isEqualTo(1);
    }
    assertThat(file.read()).containsExactly(2);
  }

  /** Jimfs never refuses to replace an open file, so the refusal is simulated. */
  @Test
  void aPassingRefusalIsWaitedOutAndALastingOneIsExplained() throws IOException {
    LocalPlace file = place("C:\\out\\summary.json");
    AtomicInteger tries = new AtomicInteger();
    LocalPlace.FileOperation refusedTwice =
        () -> {
          if (tries.incrementAndGet() <= 2) {
            throw new AccessDeniedException(file.toString());
          }
        };
    file.change(refusedTwice);
    assertThat(tries).hasValue(3);
    tries.set(Integer.MIN_VALUE);
    assertThatThrownBy(() -> file.change(refusedTwice))
        .hasMessageContaining("open in another program");
  }
}
