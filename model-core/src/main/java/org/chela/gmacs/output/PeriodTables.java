package org.chela.gmacs.output;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.chela.gmacs.output.ReportedEstimate.ReportedParameter;
import org.chela.gmacs.reader.WrittenField;
import org.chela.gmacs.spec.PeriodSection;

/** What Gmacsall.out has for the periods of a model before 2.20: their names and their years. */
final class PeriodTables {
  /**
   * A process, its owner, a member of its set, and the period's first year unless it is the first.
   */
  private static final Pattern MEMBER =
      Pattern.compile("(\\w+)\\[((?:.+,)?(?:male|female)),([^,]+)(,.*)?]");

  /** A curve's row has its fleet, its running number, eight other values, then phase and years. */
  private static final int FIRST_SHOWN = 10;

  private static final int SHOWN = 11;

  private static final NameRules RULES =
      new NameRules(
          "m<male.*>", "M-base",
          "m(_log_ratio)?<female.*>", "M-female",
          "high_grading<(.+),(male|female),(\\d+).*>", "AsympRet_fleet_$1_sex_$2_year_$3",
          "slx_env_pars", "Dummy_sel_env_par",
          "sel_devs", "Dummy_sel_dev_par",
          "rec_ini<(\\d+)>", "Rec_ini_size_class_$1",
          "log_vn<(\\d+)>", "Log_vn_comp_$1");

  private PeriodTables() {}

  /** GMACS's names, by Chela's, for the parameters that later versions name otherwise or lack. */
  static Map<String, String> names(List<ReportedParameter> rows) {
    Map<String, String> names = new HashMap<>();
    Map<String, List<String>> seen = new HashMap<>();
    for (ReportedParameter row : rows) {
      String name = row.parameter().name();
      Matcher parts = MEMBER.matcher(name);
      if (isIn(row, PeriodSection.MORTALITY_CHANGES)) {
        names.put(name, "M_dev_est_par_" + row.position());
      } else if ((isIn(row, PeriodSection.GROWTH) || isIn(row, PeriodSection.SELECTIVITY))
          && parts.matches()) {
        List<String> members =
            seen.computeIfAbsent(parts.group(1) + parts.group(2), first -> new ArrayList<>());
        members.add(parts.group(3));
        names.put(name, name(parts.group(1), parts.group(2).replace(',', '_'), members));
      } else {
        RULES.apply(name).ifPresent(found -> names.put(name, found));
      }
    }
    return names;
  }

  /** GMACS does not list the multiples for immature M. */
  static boolean isUnlisted(ReportedParameter row) {
    return isIn(row, PeriodSection.IMMATURE_MORTALITY);
  }

  /** The first row of each period of a curve, from which gmacsr labels its blocks. */
  static void writeCurvePeriods(Text text, List<WrittenField> fields) {
    text.line("# Select_control");
    text.line(
        "# Selex_no first_par_no Phase Start_block End_block Env_Link Env_Link_Var Rand_Walk Start_year_RW End_year_RW Sigma_RW");
    for (int i = 0; i < fields.size(); i++) {
      WrittenField first = fields.get(i);
      if (first.name().equals("fleet") && first.section().startsWith("parameter log_")) {
        List<WrittenField> row =
            fields.stream()
                .skip(i)
                .takeWhile(next -> next.section().equals(first.section()))
                .toList();
        List<Object> cells = new ArrayList<>(List.of(first.whole(), row.get(1).whole()));
        for (int column = FIRST_SHOWN; cells.size() < SHOWN; column++) {
          boolean written = column < row.size() && !row.get(column).name().equals("fleet");
          cells.add(written ? row.get(column).token().text() : 0);
          row = written ? row : List.of();
        }
        text.line(cells);
      }
    }
  }

  /** The name of the last of an owner's members so far; each period repeats the first one's. */
  private static String name(String process, String owner, List<String> members) {
    String member = members.get(members.size() - 1);
    String period = "_" + owner + "_period_" + members.stream().filter(member::equals).count();
    return switch (process) {
      case "log_selectivity" -> "Sel" + period + "_par_" + (members.indexOf(member) + 1);
      case "log_retention" -> "Ret" + period + "_par_" + (members.indexOf(member) + 1);
      // With a terminal molt, GMACS holds the chance of maturing in the rows for molting.
      default ->
          BlockNames.growthStem(process.equals("growth") ? process : "molting", member)
              + period
              + BlockNames.classOf(member);
    };
  }

  private static boolean isIn(ReportedParameter row, PeriodSection section) {
    return row.label().startsWith(section.label());
  }
}
