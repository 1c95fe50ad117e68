package org.chela.gmacs.output;

import static org.chela.gmacs.output.ProcessSections.maturity;
import static org.chela.gmacs.output.Reportables.upTo;
import static org.chela.gmacs.spec.Dimensions.sexName;

import java.util.List;
import org.chela.autodiff.Vector;
import org.chela.gmacs.population.NumbersAtSize;
import org.chela.gmacs.population.Population;
import org.chela.gmacs.spec.Dimensions;
import org.chela.gmacs.spec.Quirk;

/** The sections of Gmacsall.out that hold numbers by size. */
final class AbundanceSections {
  private final Text text;
  private final Population population;
  private final Dimensions dimensions;
  private final List<Integer> sexes;
  private final List<Integer> states;

  AbundanceSections(Text text, Population population) {
    this.text = text;
    this.population = population;
    this.dimensions = population.spec().dimensions();
    this.sexes = upTo(dimensions.sexes());
    this.states = upTo(dimensions.maturities());
  }

  void write() {
    text.rule();
    text.line("# Numbers-at-size");
    total("total", sexes, states, upTo(dimensions.shells()));
    sexes.forEach(
        sex -> total(sexName(sex) + "s", List.of(sex), states, upTo(dimensions.shells())));
    for (int shell : upTo(2)) {
      sexes.forEach(
          sex ->
              total(
                  sexName(sex) + "s_" + shellName(shell),
                  List.of(sex),
                  states,
                  shell < dimensions.shells() ? List.of(shell) : List.of()));
    }
    for (int state : upTo(text.isTyped() ? 2 : 1)) {
      sexes.forEach(
          sex ->
              total(
                  sexName(sex) + "s_" + maturity(state),
                  List.of(sex),
                  statesCounted(sex, state),
                  upTo(dimensions.shells())));
    }
    if (text.isTyped()) {
      byGroup();
    }
  }

  private void byGroup() {
    text.table(
        "N(sex_maturity_shell_con)",
        "year sex maturity shell_con",
        ProcessSections.sizes(dimensions));
    for (int sex : upTo(2)) {
      for (int state = dimensions.maturities() - 1; state >= 0; state--) {
        for (int shell : upTo(dimensions.shells())) {
          text.line(
              "# N("
                  + sexName(sex)
                  + "s_"
                  + maturity(state).replace("imm", "im")
                  + "_"
                  + shellName(shell)
                  + ")");
          for (int year : reportedYears()) {
            text.line(
                year,
                sexName(sex),
                maturity(state),
                shellName(shell) + "_shell",
                sex < dimensions.sexes()
                    ? numbersOf(year).of(sex, state, shell)
                    : Vector.zeros(dimensions.classes()));
          }
        }
      }
    }
    text.endTable();
  }

  private List<Integer> statesCounted(int sex, int state) {
    if (sex == Dimensions.FEMALE && population.spec().has(Quirk.FEMALE_TABLES)) {
      return state == Dimensions.MATURE ? states : List.of();
    }
    return state < dimensions.maturities() ? List.of(state) : List.of();
  }

  private void total(
      String name, List<Integer> ofSexes, List<Integer> ofStates, List<Integer> ofShells) {
    text.line("# N(" + name + ")");
    text.table("N(" + name + ")", "Year", ProcessSections.numbers(dimensions.classes()));
    for (int year : reportedYears()) {
      Vector total = Vector.zeros(dimensions.classes());
      for (int sex : ofSexes) {
        for (int state : ofStates) {
          for (int shell : ofShells) {
            total = total.plus(numbersOf(year).of(sex, state, shell));
          }
        }
      }
      text.line(year, total);
    }
    text.endTable();
  }

  private List<Integer> reportedYears() {
    return dimensions.seasons().output() == 0 && text.isTyped()
        ? Reportables.years(dimensions.peeled(-1))
        : Reportables.years(dimensions);
  }

  private NumbersAtSize numbersOf(int year) {
    return population.numbers(year, dimensions.seasons().output());
  }

  private static String shellName(int shell) {
    return shell == 0 ? "new" : "old";
  }
}
