package org.chela.gmacs.output;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.chela.gmacs.output.ReportedEstimate.ReportedParameter;
import org.chela.gmacs.parameters.ParameterTable;
import org.chela.gmacs.reader.GmacsInputs;
import org.chela.gmacs.spec.Quirk;
import org.chela.gmacs.spec.Specification;

/** GMACS's names for parameters. One that GMACS leaves without a name keeps Chela's. */
final class ReportNames {
  private static final String FEMALE_OFFSET = "Recruitment_r[ab]-females";

  private static final Pattern INITIAL =
      Pattern.compile(
          "(log_initial_n|initial_n_offset)\\[(\\w+)(?:,(\\w*mature))?(?:,(new|old))?,(\\d+)]");

  private static final NameRules RULES =
      new NameRules(
          "log_r0", "Log(R0)",
          "log_rinitial", "Log(Rinitial)",
          "log_rbar", "Log(Rbar)",
          "recruit_size_mean", "Recruitment_ra-males",
          "recruit_size_scale", "Recruitment_rb-males",
          "recruit_size_mean_female_offset", "Recruitment_ra-females",
          "recruit_size_scale_female_offset", "Recruitment_rb-females",
          "log_sigma_r", "log(SigmaR)",
          "steepness", "Steepness",
          "recruitment_rho", "Rho",
          "log_(fbar|foff)<(.+)>", "Log_$1_$2",
          "log_(fdev|fdov)<(.+),(\\d+),(\\d+)>", "Log_$1_$2_year_$3_season_$4",
          "rec_dev<(\\d+)>", "Rec_dev_est_$1",
          "logit_rec_prop<(\\d+)>", "Logit_rec_prop_est_$1",
          "log_vn<(\\d+)>", "Log_vn_size_comp_$1",
          "par_devs", "Dummy_dev_par");

  private ReportNames() {}

  /** By Chela's names, for the parameters that GMACS lists. */
  static Map<String, String> of(GmacsInputs inputs, ReportLayout layout, ReportedEstimate optimum) {
    List<ReportedParameter> rows = optimum.parameters();
    Specification spec = optimum.population().spec();
    Map<String, String> ofVersion =
        layout.hasPeriods()
            ? PeriodTables.names(rows)
            : new BlockNames(spec, inputs.fields().get(), layout).names();
    Map<String, String> names = new HashMap<>();
    for (ReportedParameter row : rows) {
      String name = row.parameter().name();
      if (row.parameter().isEstimated() || !(isPlaceholder(name) || PeriodTables.isUnlisted(row))) {
        names.put(
            name,
            PeriodTables.isUnlisted(row)
                ? name
                : ofVersion.getOrDefault(name, common(row, layout)));
      }
    }
    if (!layout.hasPeriods() && spec.has(Quirk.SHIFTED_NAMES)) {
      shift(names, rows, spec.observations().compositions().size());
    }
    return names;
  }

  /**
   * GMACS names the rows of M and of the curves from one list, in which the size steps and knots of
   * M have no place. The list goes on with names for the sample-size multipliers.
   */
  private static void shift(
      Map<String, String> names, List<ReportedParameter> rows, int multipliers) {
    List<String> own =
        rows.stream()
            .filter(row -> row.label().matches("[MS]_pars_est.*"))
            .map(row -> row.parameter().name())
            .toList();
    List<String> listed = new ArrayList<>();
    own.stream()
        .filter(name -> !name.matches("m_knot.*|m(_log_ratio)?\\[.*,class\\d+]"))
        .forEach(name -> listed.add(names.getOrDefault(name, name)));
    ProcessSections.numbers(multipliers)
        .forEach(i -> listed.add("Log_vn_aggregated_size_comp" + i));
    for (int i = 0; i < own.size(); i++) {
      names.put(own.get(i), i < listed.size() ? listed.get(i) : own.get(i));
    }
  }

  /** The names that do not depend on blocks or periods. */
  private static String common(ReportedParameter row, ReportLayout layout) {
    // These are numbered by their rows, among which are those of their blocks.
    if (row.label().startsWith(ParameterTable.CATCHABILITY_LABEL)) {
      return "Survey_q_survey_" + row.position();
    }
    if (row.label().startsWith("log_add_cv")) {
      return "Log_add_cvt_survey_" + row.position();
    }
    String name = row.parameter().name();
    String found = RULES.apply(name).or(() -> initialNumbers(name, layout)).orElse(name);
    return layout.hasNewerNames() && found.matches(FEMALE_OFFSET)
        ? found + " (ln-scale offset to males!)"
        : found;
  }

  private static Optional<String> initialNumbers(String name, ReportLayout layout) {
    Matcher parts = INITIAL.matcher(name);
    if (!parts.matches()) {
      return Optional.empty();
    }
    boolean immature = "immature".equals(parts.group(3));
    boolean old = "old".equals(parts.group(4));
    String group =
        layout.hasPeriods()
            ? (immature ? 2 : 1) + "_shell_" + (old ? 2 : 1)
            : (immature ? "immature_" : "mature_") + (old ? "oldshell" : "newshell");
    return Optional.of(
        (parts.group(1).equals("log_initial_n") ? "Initial_logN_for_sex_" : "Scaled_logN_for_")
            + parts.group(2)
            + "_mature_"
            + group
            + "_class_"
            + parts.group(5));
  }

  /** The deviation of a fleet that has none, which gmacs.par lists and the report does not. */
  private static boolean isPlaceholder(String name) {
    return name.matches("log_fd[eo]v\\[.*") && !name.matches(".*,\\d+,\\d+]");
  }
}
