package org.chela.gmacs.population;

import static org.chela.gmacs.spec.Dimensions.IMMATURE;
import static org.chela.gmacs.spec.Dimensions.MATURE;

import java.util.ArrayList;
import java.util.List;
import org.chela.autodiff.Vector;
import org.chela.gmacs.spec.Dimensions;
import org.chela.gmacs.spec.Quirk;
import org.chela.gmacs.spec.Specification;

/**
 * One year: in each season crab die, then molt if it is the growth season, then recruit.
 *
 * @param molts by sex, as are {@code recruits}
 * @param oldShellsMolt whether immature crab that skipped a molt are sure to molt the next year
 */
public record YearCycle(
    Specification spec,
    MortalitySchedule mortality,
    List<Molt> molts,
    List<Vector> recruits,
    boolean oldShellsMolt) {
  private static final int NEW_SHELL = 0;
  private static final int OLD_SHELL = 1;

  /** The rates of one sex and maturity state in one season. */
  public interface MortalitySchedule {
    SeasonMortality in(int season, int sex, int maturity);
  }

  /** The numbers at the start of each season, and last at the start of the next year. */
  public List<NumbersAtSize> run(NumbersAtSize start) {
    List<NumbersAtSize> seasons = new ArrayList<>(List.of(start));
    for (int season = 0; season < spec.dimensions().seasons().count(); season++) {
      seasons.add(step(seasons.get(season), season));
    }
    return seasons;
  }

  /** The numbers at the start of a later season. */
  public NumbersAtSize run(NumbersAtSize start, int until) {
    NumbersAtSize numbers = start;
    for (int season = 0; season < until; season++) {
      numbers = step(numbers, season);
    }
    return numbers;
  }

  public NumbersAtSize next(NumbersAtSize start) {
    return run(start, spec.dimensions().seasons().count());
  }

  public YearCycle unfished() {
    return new YearCycle(
        spec,
        (season, sex, maturity) -> mortality.in(season, sex, maturity).unfished(),
        molts,
        recruits,
        oldShellsMolt);
  }

  private NumbersAtSize step(NumbersAtSize start, int season) {
    Dimensions dimensions = spec.dimensions();
    boolean twoByTwo =
        dimensions.shells() == 2 && dimensions.maturities() == 2 && spec.has(Quirk.IMMATURE_SHELLS);
    NumbersAtSize end = NumbersAtSize.empty(dimensions);
    for (int sex = 0; sex < dimensions.sexes(); sex++) {
      for (int maturity = 0; maturity < dimensions.maturities(); maturity++) {
        Vector survival = mortality.in(season, sex, maturity).survival();
        if (season == dimensions.seasons().growth()) {
          end = molt(start, survival, sex, maturity, end);
        } else {
          for (int shell = 0; shell < dimensions.shells(); shell++) {
            int after = twoByTwo && maturity == IMMATURE ? NEW_SHELL : shell;
            end =
                end.plus(
                    dimensions.group(sex, maturity, after),
                    start.of(sex, maturity, shell).times(survival));
          }
        }
      }
      if (season == dimensions.seasons().recruitment()) {
        end =
            end.plus(
                dimensions.group(sex, dimensions.maturities() - 1, NEW_SHELL), recruits.get(sex));
        if (twoByTwo && !spec.biology().terminalMolt()) {
          end = end.plus(dimensions.group(sex, MATURE, NEW_SHELL), recruits.get(sex));
        }
      }
    }
    return end;
  }

  /** Adds one state's survivors to {@code end}, where the molt leaves them. */
  private NumbersAtSize molt(
      NumbersAtSize start, Vector survival, int sex, int maturity, NumbersAtSize end) {
    Dimensions dimensions = spec.dimensions();
    boolean byShell = oldShellsMolt && maturity == IMMATURE;
    Vector survivors =
        (byShell ? start.of(sex, maturity, NEW_SHELL) : start.of(sex, maturity)).times(survival);
    int oldShell = dimensions.group(sex, maturity, dimensions.shells() - 1);
    if (maturity == MATURE && spec.biology().terminalMolt()) {
      return end.plus(oldShell, survivors);
    }
    Molt molt = molts.get(sex);
    Vector molters = survivors.times(molt.probability());
    if (byShell) {
      molters = start.of(sex, maturity, OLD_SHELL).timesPlus(survival, molters);
    }

    NumbersAtSize result = end.plus(oldShell, survivors.times(molt.probability().complement()));
    if (maturity == MATURE) {
      return result.plus(dimensions.group(sex, MATURE, NEW_SHELL), molters.times(molt.growth()));
    }

    return result
        .plus(dimensions.group(sex, MATURE, NEW_SHELL), grown(molters, molt, molt.maturing()))
        .plus(
            dimensions.group(sex, IMMATURE, NEW_SHELL),
            grown(molters, molt, molt.maturing().complement()));
  }

  /** Where a {@code share} of the immature molters lands. */
  private Vector grown(Vector molters, Molt molt, Vector share) {
    return spec.biology().maturesByPremoltSize()
        ? molters.times(share).times(molt.growth())
        : molters.times(molt.growth()).times(share);
  }
}
