package org.chela.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.chela.store.DeleteThenRenameFileSystem.BEFORE_CHANGE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.chela.input.InputException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HadoopPlaceTest {
  @TempDir Path folder;
  private HadoopPlace out;
  private Path lock;

  @BeforeEach
  void open() {
    out = DeleteThenRenameFileSystem.place(folder);
    lock = folder.resolve(".lock");
  }

  @AfterEach
  void stopInterfering() {
    BEFORE_CHANGE.set(() -> {});
  }

  private static void beforeChange(int number, Runnable action) {
    AtomicInteger changes = new AtomicInteger();
    BEFORE_CHANGE.set(
        () -> {
          if (changes.incrementAndGet() == number) {
            action.run();
          }
        });
  }

  private static void crash() {
    throw new CancellationException();
  }

  private static void age(Path file) throws IOException {
    Files.setLastModifiedTime(file, FileTime.fromMillis(System.currentTimeMillis() - 61_000));
  }

  @Test
  void twoCrashesAtAnyPointsOfReplacingAFileLeaveItWhole() {
    for (int first = 1; first <= 4; first++) {
      for (int second = 1; second <= 4; second++) {
        Place file = out.resolve(first + "-" + second + "/ledger.json");
        file.write(new byte[] {1});
        for (int point : new int[] {first, second}) {
          byte old = file.read()[0];
          beforeChange(point, HadoopPlaceTest::crash);
          assertThatThrownBy(() -> file.write(new byte[] {(byte) (old + 1)}))
              .isInstanceOf(CancellationException.class);
          assertThat(file.read()[0]).isIn(old, (byte) (old + 1));
          assertThat(file.parent().list()).containsExactly("ledger.json");
        }
        file.delete();
        assertThat(file.exists()).isFalse();
        file.write(new byte[] {9});
        assertThat(file.read()).containsExactly(9);
      }
    }
  }

  @Test
  void aLedgerThatTheFirstVersionLeftAsADraftIsRecovered() throws IOException {
    Path ledger = folder.resolve("checkpoints/ledger.json");
    for (String data : List.of("stale", "latest")) {
      new Ledger(out).restart(Map.of("data", data), List.of());
      Path draft = Files.move(ledger, ledger.resolveSibling("." + UUID.randomUUID() + ".tmp"));
      if (data.equals("stale")) {
        age(draft);
      }
    }
    Files.writeString(ledger.resolveSibling("." + UUID.randomUUID() + ".tmp"), "{\"formatV");
    out.lock().close();
    assertThat(new Ledger(out).identity()).isEqualTo(Map.of("data", "latest"));
    new Ledger(out).delete();
    out.lock().close();
    assertThat(Ledger.isAt(out)).isFalse();
  }

  @Test
  void aRunThatLostItsLeaseChangesNothing() throws IOException {
    Lease lease = Lease.take(out);
    Place file = out.resolve("draws/part");
    file.write(new byte[] {1});
    Files.writeString(lock, "1@elsewhere");
    lease.renew();
    lease.close();
    for (Runnable change :
        List.<Runnable>of(
            () -> file.write(new byte[] {2}), file::delete, () -> file.moveTo(out.resolve("b")))) {
      assertThatThrownBy(change::run).hasMessageContaining("lost its lock");
    }
    assertThat(file.read()).containsExactly(1);
    assertThat(lock).hasContent("1@elsewhere");
  }

  @Test
  void anExecutorStopsWritingWhenItsDriversLeaseIsGone() {
    Lease lease = Lease.take(out);
    RemoteAccess access = RemoteAccess.to(out.resolve("checkpoints"));
    lease.close();
    new RemoteAccess(Map.of(), access.leases()).adopt();
    assertThatThrownBy(() -> out.resolve("late").write(new byte[1]))
        .hasMessageContaining("lost its lock");
  }

  @Test
  void aRenewedLeaseDoesNotLapse() throws IOException {
    try (Lease lease = Lease.take(out)) {
      age(lock);
      lease.renew();
      assertThatThrownBy(out::lock).hasMessageContaining("another run");
    }
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void ofTwoRunsThatFindALapsedLeaseOneTakesItWhereverTheSecondCutsIn() throws IOException {
    for (int point = 1; point <= 7; point++) {
      age(Files.writeString(lock, "1@elsewhere"));
      AtomicInteger holders = new AtomicInteger();
      Runnable take =
          () -> {
            Throwable refusal = catchThrowable(out::lock);
            if (refusal == null) {
              holders.incrementAndGet();
            } else {
              assertThat(refusal).isInstanceOf(InputException.class);
            }
          };
      beforeChange(point, take);
      take.run();
      assertThat(holders).as("change %d", point).hasValue(1);
    }
  }
}
