package org.chela.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chela.testing.Folders.toy;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Mistakes in analysis files and on the command line. */
class UsageTest {
  @TempDir Path folder;

  /** The text starts on line 3; a semicolon ends a line. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          [jiter]                          | line 3: unknown setting jiter; did you mean jitter?
          [jitter]; rums = 3               | line 4: unknown setting rums; did you mean runs?
          [jitter]; runs = 2.5             | line 4: runs: expected a whole number
          [jitter]; sd = 0                 | line 4: sd: expected a positive number
          [jitter]; method = 'wild'        | line 4: method: expected one of
          [jitter]; runs =                 | line 4:
          [[jitter]]; runs = 1             | line 3: jitter: expected a list of plain values
          [retro]; peels = 8               | line 4: peels: expected a whole number from 1 to 7
          [mcmc]; chain = 2                | line 4: unknown setting chain; did you mean chains?
          [limits]; unit-minutes = 0       | line 4: unit-minutes: expected a positive number
          [profile]; parameter = 'level'   | expected --from
          well = true                      | line 3: unknown setting well; did you mean wells?
          folder = 'absent'                | line 3: folder: expected a folder
          fix = ['levl']                   | line 3: unknown parameter levl; did you mean level?
          free = { log_q = [1, 2] }        | line 3: log_q: expected [lower, upper] either side
          reweight = { survy = 2 }         | line 3: unknown setting survy; did you mean survey?
          [models.a]; kind = 'toi'         | line 4: kind: expected one of
          [models.'../up']                 | line 3: expected a new name
          """)
  void checkLocatesAMistake(String text, String message) {
    Reply.of("check", toy(folder, text.replace(';', '\n'))).isRefused(message);
  }

  @Test
  void aMistakeOnTheCommandLineIsNamed() {
    Path analysis = toy(folder, "");
    Reply.of("fit", folder.resolve("toi.toml")).isRefused("did you mean toy.toml?");
    Reply.of("fit", analysis, "--runs", 3).isRefused("--runs");
    Reply.of("fit", analysis, "--seed", "x").isRefused("--seed", "a whole number");
    Reply.of("fit", analysis, "--par", "absent.par").isRefused("--par", "absent.par");
    Reply.of("fit", analysis, "--gmacs-version", "2.20.20").isRefused("--gmacs-version");
    Reply.of("project", analysis).isRefused("project does not apply");
    Reply.of("fitt", analysis).isRefused("chela fit");
    Reply.of("check", "nosuchscheme://stock").isRefused("nosuchscheme");
  }

  @Test
  void everyCommandsHelpHasAnExample() {
    for (String command : Commands.ALL.keySet()) {
      assertThat(Reply.of(command, "--help").exits(0).out())
          .contains("Example", "chela " + command);
    }
  }
}
