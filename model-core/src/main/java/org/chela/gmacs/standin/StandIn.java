package org.chela.gmacs.standin;

import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.chela.input.Folder;
import org.chela.input.InputException;
import org.chela.input.InputFile;
import org.chela.input.LocalFolder;

/** The entry point of scripts/gmacs, which works in the current folder. */
public final class StandIn {
  static final int DONE = 0;
  static final int FAULT = 1;
  static final int BAD_INPUT = 2;
  static final int NOT_CONVERGED = 3;

  private static final List<String> HELP = List.of("-?", "-h", "-help", "--help");
  private static final String USAGE =
      """
      Usage: gmacs [flags]
      Runs Chela in place of GMACS, on the gmacs.dat in the current folder.
        -nohess      Leaves out the standard errors.
        -ainp FILE   Starts from FILE, in place of gmacs.pin.
        -phase N     Starts in phase N.
        -maxfn N     Stops each phase after N function calls; 0 stays at the start.
        -retro N     Leaves out the last N years.
        -jitter SEED Jitters the start.
        -mcmc N      Saves N draws in gmacs.psv, or with -mcsave S, N/S draws.
        -mceval      Writes the mcout files from gmacs.psv.
        -nox         Changes nothing, since no iterations are printed.
      Exit status: 0 done; 1 fault; 2 bad input or usage; 3 not converged.
      """;

  private final Path path;
  private final Optional<String> version;
  private final SavedDraws.SamplingEffort effort;
  private final PrintStream out;
  private final PrintStream err;

  /** {@code version} is GMACS's, if the user states it. */
  StandIn(
      Path path,
      Optional<String> version,
      SavedDraws.SamplingEffort effort,
      PrintStream out,
      PrintStream err) {
    this.path = path;
    this.version = version;
    this.effort = effort;
    this.out = out;
    this.err = err;
  }

  /** Runs once with GMACS's flags, and exits. */
  public static void main(String[] arguments) {
    Optional<String> version =
        Optional.ofNullable(System.getenv(VersionChoice.VARIABLE))
            .map(String::strip)
            .filter(text -> !text.isEmpty());
    Path folder = Path.of("").toAbsolutePath();
    System.exit(
        new StandIn(folder, version, SavedDraws.SamplingEffort.USUAL, System.out, System.err)
            .run(List.of(arguments)));
  }

  /** Returns the exit status. */
  int run(List<String> arguments) {
    if (arguments.size() == 1 && HELP.contains(arguments.get(0))) {
      out.print(USAGE);
      return DONE;
    }
    try {
      return execute(arguments) ? DONE : NOT_CONVERGED;
    } catch (InputException bad) {
      err.println("gmacs: " + bad.getMessage());
      return BAD_INPUT;
    } catch (UncheckedIOException failure) {
      err.println("gmacs: " + failure.getMessage() + ": " + failure.getCause());
      return FAULT;
    } catch (OutOfMemoryError exhausted) {
      err.println("gmacs: out of memory. Set CHELA_JAVA_OPTIONS to a larger heap, such as -Xmx8g.");
      return FAULT;
    }
  }

  private boolean execute(List<String> arguments) {
    Folder folder = new LocalFolder(path);
    OutputFolder output = new OutputFolder(path);
    Flags flags;
    Optional<InputFile> pin;
    try {
      flags = Flags.parse(arguments);
      // This is often the last run's gmacs.par, which is about to be moved.
      pin = flags.pin().map(folder::require);
    } catch (InputException refused) {
      output.setAside(
          !arguments.contains(Flags.EVALUATE_DRAWS) || arguments.contains("-mcmc"), out::println);
      throw refused;
    }
    output.setAside(flags.fits(), out::println);
    VersionChoice choice = VersionChoice.of(path, output.earlierOutput(), version);
    return new GmacsRun(new RunInputs(folder, choice, flags, pin), output, out).run(effort);
  }
}
