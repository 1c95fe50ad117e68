package org.chela.gmacs.output;

import static org.chela.gmacs.output.Reportables.upTo;
import static org.chela.gmacs.spec.Dimensions.sexName;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.chela.gmacs.reader.WrittenField;
import org.chela.gmacs.spec.Biology.OwnMortality;
import org.chela.gmacs.spec.Curve;
import org.chela.gmacs.spec.Dimensions;
import org.chela.gmacs.spec.Fleet;
import org.chela.gmacs.spec.Growth;
import org.chela.gmacs.spec.Growth.Increment;
import org.chela.gmacs.spec.Specification;
import org.chela.gmacs.spec.Variation;
import org.chela.gmacs.spec.Varying;

/** GMACS's names, from 2.20, for growth, mortality and curves, and for their changes over time. */
final class BlockNames {
  private static final String LOG_SCALE = "_(ln-scale)";

  private final Specification spec;
  private final ReportLayout layout;

  /** By the reader's name for the section that asks for them. */
  private final Map<String, Integer> blockGroups = new HashMap<>();

  private final Map<String, String> names = new HashMap<>();

  BlockNames(Specification spec, List<WrittenField> fields, ReportLayout layout) {
    this.spec = spec;
    this.layout = layout;
    fields.stream()
        .filter(field -> field.name().equals("block group"))
        .forEach(field -> blockGroups.put(field.section(), field.whole()));
  }

  /** By Chela's names. */
  Map<String, String> names() {
    Dimensions dimensions = spec.dimensions();
    for (int sex : upTo(dimensions.sexes())) {
      growth(spec.biology().growth().get(sex), sexName(sex));
      upTo(dimensions.maturities()).forEach(state -> mortality(sex, state));
      for (Fleet fleet : spec.fleets()) {
        curve("Sel", "selectivity", fleet.name(), sexName(sex), fleet.capture().get(sex));
        curve("Ret", "retention", fleet.name(), sexName(sex), fleet.retention().get(sex));
      }
    }
    return names;
  }

  /** How the name of a member of the set for growth, molting or maturing starts. */
  static String growthStem(String process, String member) {
    if (!process.equals("growth")) {
      return (process.equals("molting") ? "Molt_probability" : "Mature_probability")
          + (member.equals("midpoint") ? "_mu" : member.equals("cv") ? "_CV" : "");
    }
    return switch (member) {
      case "intercept", "log_intercept", "small_postmolt" -> "Alpha";
      case "slope", "exponent", "large_postmolt" -> "Beta";
      case "small_size" -> "Alpha0";
      case "large_size" -> "Beta0";
      case "scale", "log_scale" -> "Gscale";
      case "asymptote" -> "Linf";
      case "rate" -> "Kappa";
      case "asymptote_spread" -> "SigmaLinf";
      case "rate_spread" -> "SigmaKappa";
      default -> "Molt_increment";
    };
  }

  /** How a name ends if its member is one size class. */
  static String classOf(String member) {
    return member.startsWith("class") ? member.replace("class", "_class_") : "";
  }

  private void growth(Growth growth, String sex) {
    boolean byPeriod = growth.increment() == Increment.NONE;
    boolean twoPoints = growth.increment() == Increment.TWO_POINT_POWER_LAW;
    for (Varying parameter : growth.parameters()) {
      String member = member(parameter);
      String stem = growthStem("growth", member);
      boolean logged = member.startsWith("log_") || (twoPoints && member.equals("scale"));
      boolean marked =
          !layout.hasNewerNames()
              || byPeriod
              || growth.increment() == Increment.BY_CLASS
              || member.endsWith("_size");
      String end = classOf(member) + (logged ? LOG_SCALE : "");
      add(
          parameter,
          stem + (marked ? "_base_" : "_") + sex + (byPeriod ? "_period_1" : "") + end,
          stem + "_" + sex + end,
          "Env_link_" + sex);
    }
    probabilities("molting", growth.molting(), sex);
    probabilities("maturing", growth.maturing(), sex);
  }

  private void probabilities(String process, Growth.Probability probability, String sex) {
    for (Varying parameter : probability.parameters()) {
      String member = member(parameter);
      String stem = growthStem(process, member);
      add(
          parameter,
          stem + "_base_" + sex + "_period_1" + classOf(member),
          stem + "_" + sex + classOf(member),
          "Env_link_" + sex);
    }
  }

  private void mortality(int sex, int state) {
    Dimensions dimensions = spec.dimensions();
    if (spec.biology().mortality().get(sex * dimensions.maturities() + state)
        instanceof OwnMortality own) {
      String owner = sexName(sex) + "_" + ProcessSections.maturity(state);
      names.put(own.rate().base().name(), "M_base_" + owner);
      addChanges(
          own.rate().variation(),
          "natural mortality of " + dimensions.stateName(sex, state),
          "M_" + owner,
          "M_" + owner + "_env_link");
    }
  }

  private void curve(String stem, String kind, String fleet, String sex, Curve curve) {
    if (!(curve instanceof Curve.Own own)) {
      return;
    }
    String owner = "_" + fleet + "_" + sex + "_";
    for (int i : upTo(own.parameters().size())) {
      Varying parameter = own.parameters().get(i);
      int number = i + 1;
      String member = curveMember(own.form(), member(parameter), number);
      add(
          parameter,
          stem + owner + "base_" + member,
          stem + owner + member,
          "Env_link" + owner + member);
      String series = "Selectivity_" + kind + "_" + sex + "_" + fleet + "_par_" + number;
      parameter
          .variation()
          .deviations()
          .ifPresent(
              deviations -> {
                for (String name : deviations.names(spec.dimensions())) {
                  String year = name.replaceFirst(".*,(\\d+)(,range\\d+)?]", "$1");
                  names.put(name, series + "_dev_for_year_" + year);
                }
              });
    }
  }

  /** GMACS calls both of the first two parameters of a declining logistic its CV. */
  private String curveMember(Curve.Form form, String member, int number) {
    if (member.equals("maximum")) {
      return member;
    }
    return switch (form) {
      case BY_CLASS, BY_CLASS_THEN_FLAT -> "class_" + number;
      case LOGISTIC, LOGISTIC_95 -> number == 1 ? "Logistic_mean" : "Logistic_cv";
      case ONE_PARAMETER_LOGISTIC -> "Dec_Logistic_mean";
      case DECLINING_LOGISTIC ->
          number <= 2 ? "Dec_Logistic_cv" : "Dec_Logistic_extra_par" + (number - 2);
      case ASCENDING_NORMAL ->
          "Ascending_normal_par_"
              + number
              + (!layout.hasNewerNames() ? "" : number == 1 ? "_asc_width" : "_size-at-1");
      case DOUBLE_NORMAL, FLAT_TOPPED_DOUBLE_NORMAL, DOUBLE_NORMAL_WITH_PLATEAU_SHARE ->
          "Double_normal_par_" + number;
      case SPLINE, LOGIT_SPLINE -> member.replaceFirst("(\\D+)", "Spline_$1_");
      case SPLINE_WITH_FLAT_ENDS -> member.replaceFirst("(\\D+)", "Spline_2_$1_");
      case STACKED_LOGISTIC -> "Stacked_logistic_par_" + number;
      case ZERO, ONE, TABLE -> member;
    };
  }

  private void add(Varying parameter, String base, String blockStem, String link) {
    String name = parameter.base().name();
    names.put(name, base);
    addChanges(parameter.variation(), "parameter " + name, blockStem, link);
  }

  private void addChanges(Variation variation, String section, String blockStem, String link) {
    Integer group = blockGroups.get(section);
    for (int block = 0; group != null && block < variation.blocks().size(); block++) {
      names.put(
          variation.blocks().get(block).value().name(),
          blockStem + "_block_group_" + group + "_block_" + (block + 1));
    }
    variation.link().stream()
        .flatMap(found -> found.covariates().stream())
        .forEach(covariate -> names.put(covariate.coefficient().name(), link));
  }

  /** The last index of Chela's name, such as midpoint. */
  private static String member(Varying parameter) {
    return parameter.base().name().replaceFirst(".*,(.*)]", "$1");
  }
}
