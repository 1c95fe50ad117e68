package org.chela.steps.profile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chela.testing.Folders.column;
import static org.chela.testing.Folders.toy;
import static org.chela.testing.InProcess.step;

import java.nio.file.Path;
import org.chela.testing.Toy;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The profile, against the closed forms of the {@link Toy}. */
class ProfileStepTest {
  @TempDir Path folder;
  private Path out;

  @BeforeEach
  void nameTheResults() {
    out = folder.resolve("out");
  }

  @Test
  void aProfileOfANormalIsAParabola() {
    step("profile", toy(folder, ""), out, "parameter=other", "from=-2", "to=2", "steps=5");
    assertThat(column(out, "select objective from {profile} where component = 'other'"))
        .containsExactly(2.0, 0.5, 0.0, 0.5, 2.0);
  }
}
