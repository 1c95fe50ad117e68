package org.chela.management;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.chela.input.Settings;

/**
 * How the directed fleets fish in a projection.
 *
 * @param kind what sets each year's F
 * @param level the F, share or catch of the kinds that have one
 * @param capped whether the ABC or the state's limit may lower that level
 */
public record Strategy(Kind kind, double level, boolean capped) {
  static final List<String> KEYS = List.of("f", "f-shares", "fmsy-shares", "catches", "rules");

  /** A catch within this share of a target has met it; the solver for F is far more exact. */
  private static final double MET = 1e-3;

  /** What sets each year's F. */
  public enum Kind {
    /** Each directed fleet fishes at {@code level}. */
    CONSTANT_F,
    /** Each fishes at {@code level} times its recent mean F. */
    SHARE_OF_CURRENT_F,
    /** The retained catch is {@code level}, as long as the stock can give it. */
    FIXED_CATCH,
    /** The control rule's F_OFL. */
    OFL,
    /** The F at which the dead catch is the ABC. */
    ABC,
    /** The state's harvest limit or the ABC, whichever binds. */
    STATE,
    /** Each directed fleet fishes at {@code level} times its FMSY. */
    SHARE_OF_FMSY
  }

  /** With none asked for: no directed fishing, the ABC and the OFL. */
  static List<Strategy> of(Settings settings) {
    List<Strategy> strategies = new ArrayList<>();
    addLevels(settings, "f", Kind.CONSTANT_F, strategies);
    addLevels(settings, "f-shares", Kind.SHARE_OF_CURRENT_F, strategies);
    addLevels(settings, "fmsy-shares", Kind.SHARE_OF_FMSY, strategies);
    addLevels(settings, "catches", Kind.FIXED_CATCH, strategies);
    for (String rule :
        settings.text("rules").map(text -> text.split(",", -1)).orElse(new String[0])) {
      Kind kind =
          switch (rule.strip()) {
            case "ofl" -> Kind.OFL;
            case "abc" -> Kind.ABC;
            case "state" -> Kind.STATE;
            default -> throw settings.invalid("rules", "some of ofl, abc and state");
          };
      strategies.add(new Strategy(kind, 0, false));
    }
    return strategies.isEmpty()
        ? List.of(
            new Strategy(Kind.CONSTANT_F, 0, false),
            new Strategy(Kind.ABC, 0, false),
            new Strategy(Kind.OFL, 0, false))
        : strategies.stream().distinct().toList();
  }

  /** As results name it, such as "F = 0.25". */
  public String name() {
    String number = BigDecimal.valueOf(level).stripTrailingZeros().toPlainString();
    String cap = capped ? ", capped" : "";
    return switch (kind) {
      case CONSTANT_F -> "F = " + number + cap;
      case SHARE_OF_CURRENT_F -> "F = " + number + " x current" + cap;
      case SHARE_OF_FMSY -> "F = " + number + " x FMSY" + cap;
      case FIXED_CATCH -> "catch = " + number + cap;
      case OFL -> "OFL";
      case ABC -> "ABC";
      case STATE -> "state strategy";
    };
  }

  /**
   * Whether the stock could not give this strategy's fixed catch, {@link #level()}, in a year that
   * was projected under it. The year's retained catch is then what the highest allowed F took. A
   * catch that the cap lowered does not fall short, and neither does any other kind of strategy.
   */
  public boolean fallsShort(Projection.Year year) {
    boolean atCap =
        year.stateLimit() <= year.retainedAbc()
            ? year.retainedCatch() >= (1 - MET) * year.stateLimit()
            : year.deadCatch() >= (1 - MET) * year.abc();
    return kind == Kind.FIXED_CATCH
        && year.retainedCatch() < (1 - MET) * level
        && !(capped && atCap);
  }

  private static void addLevels(Settings settings, String key, Kind kind, List<Strategy> to) {
    for (double level : settings.numbers(key, List.of())) {
      if (level < 0) {
        throw settings.invalid(key, "numbers that are not negative");
      }
      to.add(new Strategy(kind, level, level > 0 && settings.flag("cap", false)));
    }
  }
}
