package org.chela.gmacs.standin;

import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.chela.input.InputException;
import org.chela.input.Settings;
import org.chela.input.Spelling;

/**
 * The command line, in ADMB's style.
 *
 * @param hessian whether standard errors are wanted
 * @param pin the file of starting values, in place of gmacs.pin
 * @param firstPhase the phase in which the fit starts
 * @param phaseLimit the most function calls in each phase
 * @param jitterSeed turns jitter on; 0 asks for a new seed
 * @param draws how many draws are saved; 0 for no MCMC
 */
record Flags(
    boolean hessian,
    Optional<String> pin,
    int firstPhase,
    OptionalInt phaseLimit,
    OptionalInt peel,
    OptionalInt jitterSeed,
    int draws,
    boolean evaluatesDraws) {
  static final String EVALUATE_DRAWS = "-mceval";

  /** With the draws of every column in memory, this many take about a gigabyte. */
  private static final int MOST_DRAWS = 100_000;

  private static final List<String> SWITCHES = List.of("-nox", "-nohess", EVALUATE_DRAWS);
  private static final List<String> WITH_VALUES =
      List.of("-ainp", "-phase", "-maxfn", "-retro", "-jitter", "-mcmc", "-mcsave");

  static Flags parse(List<String> arguments) {
    Settings given = Settings.of(byName(arguments));
    Flags flags =
        new Flags(
            given.text("-nohess").isEmpty(),
            given.text("-ainp"),
            given.integer("-phase", 1, 1, Integer.MAX_VALUE),
            count(given, "-maxfn"),
            count(given, "-retro"),
            count(given, "-jitter"),
            draws(given),
            given.text(EVALUATE_DRAWS).isPresent());
    for (String search :
        flags.fits() ? List.<String>of() : List.of("-phase", "-maxfn", "-jitter")) {
      if (given.text(search).isPresent()) {
        throw new InputException(search + ": expected a fit, found -mceval, which makes none");
      }
    }
    return flags;
  }

  /** Whether there is a fit; -mceval alone only goes through the stored draws. */
  boolean fits() {
    return !evaluatesDraws || draws > 0;
  }

  private static Map<String, String> byName(List<String> arguments) {
    Map<String, String> values = new HashMap<>();
    for (Iterator<String> words = arguments.iterator(); words.hasNext(); ) {
      String flag = words.next();
      if (!SWITCHES.contains(flag) && !WITH_VALUES.contains(flag)) {
        List<String> known = Stream.concat(SWITCHES.stream(), WITH_VALUES.stream()).toList();
        throw new InputException(
            "%s is not implemented%s; the flags are %s"
                .formatted(flag, Spelling.suggestion(flag, known), String.join(" ", known)));
      }
      if (WITH_VALUES.contains(flag) && !words.hasNext()) {
        throw new InputException(flag + ": expected a value, found none");
      }
      if (values.put(flag, SWITCHES.contains(flag) ? "" : words.next()) != null) {
        throw new InputException(flag + ": expected it once, found it twice");
      }
    }
    return values;
  }

  private static OptionalInt count(Settings given, String flag) {
    return given.text(flag).isEmpty()
        ? OptionalInt.empty()
        : OptionalInt.of(given.integer(flag, 0, 0, Integer.MAX_VALUE));
  }

  /** ADMB saves iterations 1, 1 + s, 1 + 2s and so on. */
  private static int draws(Settings given) {
    long iterations =
        given.text("-mcmc").isEmpty() ? 0 : given.integer("-mcmc", 1, 1, Integer.MAX_VALUE);
    int interval = given.integer("-mcsave", 1, 1, Integer.MAX_VALUE);
    if (iterations == 0 && given.text("-mcsave").isPresent()) {
      throw new InputException("-mcsave: expected -mcmc as well, found none");
    }
    long draws = (iterations + interval - 1) / interval;
    if (draws > MOST_DRAWS) {
      throw new InputException(
          "-mcmc: expected at most "
              + MOST_DRAWS
              + " saved draws, found "
              + draws
              + "; raise -mcsave");
    }
    return (int) draws;
  }
}
