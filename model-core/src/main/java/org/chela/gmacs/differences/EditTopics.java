package org.chela.gmacs.differences;

import java.util.Optional;
import org.chela.gmacs.differences.Topic.Subject;
import org.chela.gmacs.parameters.ParameterTable;
import org.chela.gmacs.spec.Declared;
import org.chela.gmacs.spec.Quirk;
import org.chela.gmacs.spec.Specification;
import org.chela.gmacs.spec.YearRange;
import org.chela.model.Parameter;

/** Gives an edit its topic: by what changed in it, or else by the field that it lies in. */
record EditTopics(Specification older, Specification newer) {
  /** Whether a field lists parameters again that other fields put to use. */
  static boolean repeatsParameters(FieldPath path) {
    return path.isUnder(
        "recruitment.declared", "periodSections", "penalties.mortalityChanges.changes");
  }

  int addedYears() {
    return newer.dimensions().dataLastYear() - older.dimensions().dataLastYear();
  }

  /** Whether a table of this length has a row for each of the older model's years. */
  boolean spansTheYears(int length) {
    int years = older.dimensions().dataLastYear() - older.dimensions().firstYear() + 1;
    return length == years || length == years + 1;
  }

  boolean growsWithTheYears(int lengthBefore, int lengthAfter) {
    return addedYears() > 0
        && older.dimensions().firstYear() == newer.dimensions().firstYear()
        && spansTheYears(lengthBefore)
        && lengthAfter == lengthBefore + addedYears();
  }

  Topic of(FieldPath path, Object before, Object after) {
    if (addedYears() > 0 && followsTheLastYear(path, before, after)) {
      return Subject.NEW_YEARS.topic();
    }
    if (path.last().equals("reused")) {
      return Subject.ARITHMETIC.topic();
    }
    return ofParameter(before, after).orElseGet(() -> Topic.of(path));
  }

  /**
   * The years over which reference points are averaged are a choice, and so have their own step.
   */
  private boolean followsTheLastYear(FieldPath path, Object before, Object after) {
    if (before instanceof YearRange one && after instanceof YearRange other) {
      return !path.isUnder("management")
          && one.first() == other.first()
          && other.last() == one.last() + addedYears()
          && (one.last() >= older.dimensions().dataLastYear() || path.isUnder("recruitment.years"));
    }
    return path.last().equals("uncoveredYears")
        || path.isUnder("dimensions.lastYear", "dimensions.dataLastYear");
  }

  private Optional<Topic> ofParameter(Object before, Object after) {
    if (before instanceof Declared one && after instanceof Declared other) {
      return one.prior().equals(other.prior())
          ? ofParameter(one.parameter(), other.parameter())
          : Optional.empty();
    }
    if (!(before instanceof Parameter one && after instanceof Parameter other)) {
      return Optional.empty();
    }
    if (one.lower() != other.lower() || one.upper() != other.upper()) {
      return Optional.empty();
    }
    if (one.name().equals(other.name()) && isEstimated(one) && isEstimated(other)) {
      return Optional.of(Subject.STARTING_VALUES.topic());
    }
    boolean fleetRenamed =
        !older.dimensions().fleetNames().equals(newer.dimensions().fleetNames())
            && one.start() == other.start()
            && one.phase() == other.phase();
    return fleetRenamed ? Optional.of(Subject.LABELS.topic()) : Optional.empty();
  }

  private boolean isEstimated(Parameter parameter) {
    return parameter.isActive(Math.min(older.lastPhase(), newer.lastPhase()));
  }

  /** For a parameter that a pin file or the analysis sets. The annual deviations have no field. */
  Topic ofOverride(Parameter before, Parameter after) {
    String name = after.name();
    Subject subject = Subject.FIXED_PARAMETERS;
    if (name.startsWith("log_fdev") || name.startsWith("log_fdov")) {
      subject = Subject.FISHING_MORTALITY;
    } else if (ParameterTable.recruitmentYears(newer).stream()
        .anyMatch(
            year ->
                name.equals(ParameterTable.recruitmentName(year))
                    || name.equals(ParameterTable.maleShareName(year)))) {
      subject = Subject.RECRUITMENT;
    }
    return ofParameter(before, after).orElse(subject.topic());
  }

  /** A few quirks come and go with the model's own options, whatever the version. */
  Topic ofArithmetic(Object rule) {
    if (rule == Quirk.IMMATURE_SHELLS
        && older.dimensions().groups() != newer.dimensions().groups()) {
      return Subject.STRUCTURE.topic();
    }
    if (rule == Quirk.DOUBLED_RECRUITMENT
        && older.dimensions().sexes() != newer.dimensions().sexes()) {
      return Subject.STRUCTURE.topic();
    }
    boolean ofMolt =
        rule == Quirk.TERMINAL_MOLT_RECRUITMENT
            && older.biology().terminalMolt() != newer.biology().terminalMolt();
    return (ofMolt ? Subject.GROWTH : Subject.ARITHMETIC).topic();
  }
}
