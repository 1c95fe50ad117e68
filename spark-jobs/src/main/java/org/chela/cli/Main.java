package org.chela.cli;

import java.io.PrintWriter;
import java.util.concurrent.atomic.AtomicBoolean;
import org.chela.execution.OutOfMemory;
import org.chela.execution.SparkDefaults;
import org.chela.execution.WorkException;
import org.chela.execution.YarnDriver;
import org.chela.input.InputException;
import org.chela.store.Release;
import org.chela.store.StoreException;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The entry point, for the launcher and for spark-submit. */
@Command(
    name = "chela",
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    synopsisSubcommandLabel = "COMMAND MODEL [options]",
    description = "Fits crab stock assessments and measures their uncertainty.",
    footer = {
      "",
      "MODEL is a folder holding gmacs.dat, that file itself, or an analysis .toml.",
      "Exit status: 0 done; 1 internal fault; 2 bad input or usage; 3 not converged.",
      "Example: chela run conf/norton-sound.toml",
      "Each command's --help has its options and an example."
    })
public final class Main {
  static final int DONE = 0;
  static final int FAULT = 1;
  static final int BAD_INPUT = 2;
  static final int NOT_CONVERGED = 3;

  private static final AtomicBoolean STOPPING = new AtomicBoolean();

  private Main() {}

  /** Runs one command. It returns on success, since YARN takes any exit for a failure. */
  public static void main(String[] arguments) {
    OutOfMemory.keepReserve();
    if (YarnDriver.isThisProcess()) {
      tellYarn(YarnDriver.run(() -> executeAsProcess(arguments)));
      return;
    }
    Thread.setDefaultUncaughtExceptionHandler(Main::uncaught);
    int status = executeAsProcess(arguments);
    if (status != DONE) {
      System.exit(status);
    }
  }

  private static int executeAsProcess(String[] arguments) {
    Thread onInterrupt =
        new Thread(
            () -> {
              STOPPING.set(true);
              System.err.println("\nchela: stopped. Repeat the command to go on from here.");
            });
    Runtime.getRuntime().addShutdownHook(onInterrupt);
    CommandLine line = new CommandLine(new Main());
    try {
      SparkDefaults.load(line.getErr()::println);
      return execute(line, arguments);
    } catch (InputException | OutOfMemoryError failure) {
      return failed(failure, line.getErr());
    } finally {
      if (!STOPPING.get()) {
        Runtime.getRuntime().removeShutdownHook(onInterrupt);
      }
    }
  }

  /** Runs one command in this process, and returns its exit status. */
  static int execute(PrintWriter out, PrintWriter err, String... arguments) {
    return execute(new CommandLine(new Main()).setOut(out).setErr(err), arguments);
  }

  private static int execute(CommandLine line, String[] arguments) {
    if (arguments.length == 0) {
      Commands.ALL.forEach((name, command) -> line.addSubcommand(name, command.get()));
      line.usage(line.getErr());
      return BAD_INPUT;
    }
    // Building a command by reflection is slow, so only the one that is named is built.
    String named = arguments[0];
    Commands.ALL.forEach(
        (name, command) -> {
          if (name.equals(named) || !Commands.ALL.containsKey(named)) {
            line.addSubcommand(name, command.get());
          }
        });
    return line.setOut(line.getOut())
        .setErr(line.getErr())
        .setExpandAtFiles(false)
        .setParameterExceptionHandler(Main::misused)
        .setExecutionExceptionHandler((failure, command, parsed) -> failed(failure, line.getErr()))
        .execute(arguments);
  }

  /**
   * YARN knows only success and failure, and shows an exception's text as the reason. A command
   * that reached a verdict counts as failed only where that will not start it again.
   */
  private static void tellYarn(int status) {
    String ending = "Chela ended with status " + status + "; the driver's log says why.";
    if (status >= NOT_CONVERGED && YarnDriver.mayBeRepeated()) {
      System.err.println(ending + " YARN is told of success, so that it does not run it again.");
    } else if (status != DONE) {
      WorkException reason = new WorkException(ending);
      reason.setStackTrace(new StackTraceElement[0]);
      throw reason;
    }
  }

  /** Spark may wait for ever on a thread that memory has failed, so the process ends at once. */
  private static void uncaught(Thread thread, Throwable failure) {
    if (OutOfMemory.caused(failure)) {
      try {
        System.err.println("chela: " + OutOfMemory.onDriver());
      } finally {
        Runtime.getRuntime().halt(FAULT);
      }
    }
    System.err.print("Exception in thread " + thread.getName() + ": ");
    failure.printStackTrace(System.err);
  }

  private static int misused(CommandLine.ParameterException misuse, String[] arguments) {
    CommandLine command = misuse.getCommandLine();
    PrintWriter err = command.getErr();
    err.println("chela: " + misuse.getMessage());
    CommandLine.UnmatchedArgumentException.printSuggestions(misuse, err);
    err.println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
    return BAD_INPUT;
  }

  /** Says what went wrong, and returns the exit status for it. */
  static int failed(Throwable failure, PrintWriter err) {
    if (STOPPING.get()) {
      return FAULT;
    }
    if (OutOfMemory.caused(failure)) {
      err.println("chela: " + OutOfMemory.onDriver());
    } else if (failure instanceof InputException
        || failure instanceof StoreException
        || failure instanceof WorkException) {
      err.println("chela: " + failure.getMessage());
    } else {
      err.println("chela: internal fault. Finished work is kept. Please report this:");
      failure.printStackTrace(err);
    }
    return failure instanceof InputException ? BAD_INPUT : FAULT;
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"Chela " + Release.version()};
    }
  }
}
