package org.chela.steps.fit;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.chela.input.Settings;
import org.chela.results.summary.JitterSummary;

/** When an optimum that the jitter found replaces the fit from the starting values. */
public enum Adoption {
  /** When it is plausible, and either changes the advice little or is clearly the better fit. */
  AUTO,
  /** Whenever its objective is lower. */
  ALWAYS,
  NEVER;

  static final String KEY = "adopt";

  /** A change of the OFL by less than this share leaves the advice as it was. */
  private static final double SMALL_CHANGE = 0.05;

  /**
   * The outcome of a rule.
   *
   * @param reason why the best optimum was adopted or was not, as a clause
   */
  record Decision(Candidate adopted, String reason) {}

  /** The rule that some settings name, if they name one. */
  static Optional<Adoption> of(Settings settings) {
    List<String> words = Stream.of(values()).map(Adoption::word).toList();
    return settings.text(KEY).map(given -> values()[words.indexOf(settings.choice(KEY, words))]);
  }

  String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  Decision decide(KnownOptima optima) {
    return switch (this) {
      case ALWAYS -> new Decision(optima.lowest(), "adopt is set to always");
      case NEVER -> new Decision(optima.first(), "adopt is set to never");
      case AUTO -> automatically(optima.first(), optima.best());
    };
  }

  private static Decision automatically(Candidate first, Candidate best) {
    if (!first.fit().converged()) {
      return new Decision(best, "the fit from the starting values did not converge");
    }
    if (!first.isPlausible()) {
      return new Decision(best, "the fit from the starting values is not plausible");
    }
    if (first.objective() - best.objective() > JitterSummary.COMPETITIVE) {
      return new Decision(best, "it fits clearly better");
    }
    // A model that gives no OFL has no advice to change.
    double change = Math.abs(best.ofl() - first.ofl());
    return change > 0 && change >= SMALL_CHANGE * Math.abs(first.ofl())
        ? new Decision(
            first,
            "it changes the OFL by 5% or more and fits only a little better, so the choice is yours")
        : new Decision(best, "it changes the OFL by less than 5%");
  }
}
