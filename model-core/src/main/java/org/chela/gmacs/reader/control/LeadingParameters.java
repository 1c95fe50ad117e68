package org.chela.gmacs.reader.control;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chela.gmacs.reader.dialect.Field;
import org.chela.gmacs.reader.parameters.LongSetReader;
import org.chela.gmacs.reader.parameters.LongSetReader.ParameterFamily;
import org.chela.gmacs.reader.parameters.ParameterRow;
import org.chela.gmacs.reader.parameters.ParameterRow.Scale;
import org.chela.gmacs.reader.parameters.PeriodRows;
import org.chela.gmacs.reader.text.Tokens;
import org.chela.gmacs.spec.Declared;
import org.chela.gmacs.spec.Dimensions;
import org.chela.gmacs.spec.Recruitment;
import org.chela.gmacs.spec.Recruitment.Condition;
import org.chela.gmacs.spec.Recruitment.Sizes;
import org.chela.gmacs.spec.Recruitment.Start;
import org.chela.gmacs.spec.Variation;
import org.chela.gmacs.spec.Varying;

/** The parameters of recruitment and of the first year's numbers. */
record LeadingParameters(List<Varying> rows, GeneralControls controls) {
  private static final int UNFISHED = 0;
  private static final int INITIAL = 1;
  private static final int MEAN = 2;
  private static final int FIRST_SIZE = 3;

  static LeadingParameters read(
      LongSetReader sets, Dimensions dimensions, GeneralControls controls) {
    Tokens in = sets.in();
    List<String> names = names(dimensions, controls.start(), controls.referenceClass());
    List<Varying> rows = new ArrayList<>();
    if (sets.dialect().has(Field.VARYING_LEADING_PARAMETERS)) {
      rows.addAll(sets.read(names, ParameterFamily.LEADING));
    } else {
      for (String name : names) {
        rows.add(
            new Varying(
                ParameterRow.read(in, name, true).declare(in, Scale.AS_WRITTEN), Variation.NONE));
      }
    }
    in.section("leading parameters");
    Condition start = controls.start();
    if (start != Condition.UNFISHED) {
      requireFixed(in, rows.get(UNFISHED).base());
    }
    if (start != Condition.FISHED && start != Condition.SCALED) {
      requireFixed(in, rows.get(INITIAL).base());
    }
    warnOfFishedStart(in, start);
    if (IntStream.range(0, rows.size())
        .anyMatch(row -> row != MEAN && !rows.get(row).variation().equals(Variation.NONE))) {
      in.warnOfFile(
          "of the leading parameters only log_rbar can vary in time; the others stay constant");
    }
    return new LeadingParameters(rows, controls);
  }

  /**
   * The counted rows that open a control file before 2.20: M by sex, then the leading parameters.
   * The initial condition comes later, so their count decides how errors name them.
   */
  static List<Declared> readCounted(Tokens in, Dimensions dimensions, PeriodRows rows) {
    in.section("leading parameters");
    int count = in.integer("number of rows") - dimensions.sexes();
    List<String> names = new ArrayList<>();
    for (int sex = 0; sex < dimensions.sexes(); sex++) {
      names.add("m[" + dimensions.stateName(sex, Dimensions.MATURE) + "]");
    }
    names.addAll(
        Stream.of(Condition.values())
            .map(start -> names(dimensions, start, 0))
            .filter(candidates -> candidates.size() == count)
            .findFirst()
            .orElseThrow(() -> in.error("number of rows", "that of an initial condition")));
    return names.stream().map(rows::withStatedPrior).toList();
  }

  /** Names the counted rows that follow those of M, now that the initial condition is known. */
  static LeadingParameters ofCounted(
      Tokens in, Dimensions dimensions, List<Declared> counted, GeneralControls controls) {
    List<String> names = names(dimensions, controls.start(), 0);
    if (names.size() != counted.size()) {
      throw in.error(
          "initial condition", "the one that the count of leading rows implies", "another");
    }
    warnOfFishedStart(in, controls.start());
    return new LeadingParameters(
        IntStream.range(0, names.size())
            .mapToObj(row -> new Varying(counted.get(row).named(names.get(row)), Variation.NONE))
            .toList(),
        controls);
  }

  /** {@code recruitClasses}, by sex, come from the growth section. */
  Recruitment recruitment(List<Integer> recruitClasses) {
    List<Declared> bases = rows.stream().map(Varying::base).toList();
    List<Sizes> sizes = new ArrayList<>();
    int next = FIRST_SIZE;
    for (int classes : recruitClasses) {
      sizes.add(new Sizes(bases.get(next), bases.get(next + 1), classes));
      next += 2;
    }
    return new Recruitment(
        rows,
        bases.get(UNFISHED),
        bases.get(INITIAL),
        rows.get(MEAN),
        bases.get(next),
        bases.get(next + 1),
        bases.get(next + 2),
        sizes,
        controls.recruitSizes(),
        controls.recruitmentYears(),
        controls.recruitmentPhase(),
        controls.maleShare(),
        controls.maleSharePhase(),
        controls.biasRamp(),
        controls.stockRecruit(),
        new Start(
            controls.start(), bases.subList(next + 3, bases.size()), controls.referenceClass()));
  }

  private static void warnOfFishedStart(Tokens in, Condition start) {
    if (start == Condition.FISHED) {
      in.warnOfFile(
          "as in GMACS, the fished equilibrium has no fishing: its initial Fs are never used");
    }
  }

  private static void requireFixed(Tokens in, Declared declared) {
    if (declared.parameter().isEstimated()) {
      throw in.error(
          "phase of " + declared.name(),
          "a negative phase under this initial condition",
          "" + declared.parameter().phase());
    }
  }

  private static List<String> names(Dimensions dimensions, Condition start, int referenceClass) {
    List<String> names =
        new ArrayList<>(
            List.of(
                "log_r0", "log_rinitial", "log_rbar", "recruit_size_mean", "recruit_size_scale"));
    if (dimensions.sexes() == 2) {
      names.addAll(List.of("recruit_size_mean_female_offset", "recruit_size_scale_female_offset"));
    }
    names.addAll(List.of("log_sigma_r", "steepness", "recruitment_rho"));
    switch (start) {
      case FISHED ->
          dimensions.fleetNames().forEach(fleet -> names.add("initial_f[" + fleet + "]"));
      case FREE -> names.addAll(cellNames("log_initial_n", dimensions));
      case SCALED -> {
        List<String> cells = cellNames("initial_n_offset", dimensions);
        cells.remove(referenceClass);
        names.addAll(cells);
      }
      case UNFISHED, EMPTY -> {}
    }
    return names;
  }

  private static List<String> cellNames(String stem, Dimensions dimensions) {
    List<String> names = new ArrayList<>();
    for (int sex = 0; sex < dimensions.sexes(); sex++) {
      for (int maturity = 0; maturity < dimensions.maturities(); maturity++) {
        for (String shell : dimensions.shells() == 1 ? List.of("") : List.of(",new", ",old")) {
          for (int size = 1; size <= dimensions.classes(); size++) {
            names.add(stem + "[" + dimensions.stateName(sex, maturity) + shell + "," + size + "]");
          }
        }
      }
    }
    return names;
  }
}
