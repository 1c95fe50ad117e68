package org.chela.gmacs;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.chela.gmacs.parameters.ParameterTable;
import org.chela.gmacs.spec.Penalties.PenaltyKind;
import org.chela.gmacs.spec.Quirk;
import org.chela.gmacs.spec.Recruitment;
import org.chela.gmacs.spec.Revision;
import org.chela.gmacs.spec.Specification;
import org.chela.input.InputException;
import org.chela.model.Parameter;

/** Which of GMACS's parameters have a proper density in its objective, and so can be random. */
record RandomEffectRules(Specification spec, ParameterTable table, List<Parameter> parameters) {

  /** As {@link org.chela.model.Model#varianceParameters}. */
  Set<String> varianceParameters() {
    Set<String> penalised = new HashSet<>();
    if (spec.penalties().weight(PenaltyKind.PARAMETER_DEVIATIONS) > 0) {
      table.deviations().stream()
          .filter(series -> series.sd() > 0)
          .forEach(series -> penalised.addAll(series.names(spec.dimensions())));
    }
    Set<String> recruitment = labelled(ParameterTable.RECRUITMENT_LABEL);
    Set<String> centred = labelled(ParameterTable.MALE_SHARE_LABEL);
    for (String name : random()) {
      if (centred.contains(name)) {
        throw refusal(name, "the male-share logits are constrained to sum to zero");
      }
      if (!recruitment.contains(name) && !penalised.contains(name) && !isFishing(name)) {
        throw refusal(
            name,
            "GMACS's objective gives it no proper density; rec_dev, log_fdev and log_fdov can be random,"
                + " as can the annual deviations of a parameter whose penalty has a weight");
      }
    }
    if (!integratesRecruitment()) {
      return Set.of();
    }
    checkRecruitment();
    return Set.of(spec.recruitment().logSd().name(), spec.recruitment().autocorrelation().name());
  }

  /**
   * A user who asks for random recruitment most likely wants its variance too. While F is held,
   * each precise catch seems to measure the stock, so the recruits look better known than they are.
   */
  List<String> warnings() {
    if (!integratesRecruitment()) {
      return List.of();
    }
    List<String> warnings = new ArrayList<>();
    String sd = spec.recruitment().logSd().name();
    if (parameters.stream().anyMatch(each -> each.name().equals(sd) && !each.isEstimated())) {
      warnings.add(
          "rec_dev is random, but its standard deviation is fixed; free = [\"%s\"] estimates it"
              .formatted(sd));
    }
    List<String> fishing =
        parameters.stream()
            .filter(each -> isFishing(each.name()) && each.isEstimated() && !each.random())
            .map(each -> '"' + each.name().substring(0, each.name().indexOf('[')) + '"')
            .distinct()
            .toList();
    if (!fishing.isEmpty()) {
      warnings.add(
          "rec_dev is random but the deviations of F are not, which tends to make its standard"
              + " deviation too low; add %s to random".formatted(String.join(" and ", fishing)));
    }
    return warnings;
  }

  private void checkRecruitment() {
    for (Quirk quirk : List.of(Quirk.TERMINAL_MOLT_RECRUITMENT, Quirk.MALE_RECRUITMENT)) {
      if (spec.has(quirk)) {
        throw refusal(
            "rec_dev",
            "this version of GMACS does not give the deviations a normal density about 0;"
                + " arithmetic = \"corrected\" does");
      }
    }
    if (spec.has(Revision.RECRUITMENT_SMOOTHNESS_TO_THE_END)
        && spec.penalties().weight(PenaltyKind.RECRUITMENT_SMOOTHNESS) != 0) {
      throw refusal(
          "rec_dev",
          "with the penalty on their first differences the deviations have no proper density;"
              + " set the sixth of the penalty weights at the end of the control file to 0");
    }
    Recruitment recruitment = spec.recruitment();
    String first = ParameterTable.recruitmentName(spec.dimensions().firstYear());
    if (recruitment.stockRecruit() && random().contains(first)) {
      throw refusal(
          first,
          "under a stock-recruit curve the first year has no density; add fix = [\"%s\"]"
              .formatted(first));
    }
  }

  /**
   * A deviation of F has a flat prior, or a penalty that no parameter shapes, and its year's catch
   * bounds it. So its integral is finite, and is that of the posterior.
   */
  private static boolean isFishing(String name) {
    return name.startsWith("log_fdev[") || name.startsWith("log_fdov[");
  }

  private boolean integratesRecruitment() {
    return random().stream().anyMatch(labelled(ParameterTable.RECRUITMENT_LABEL)::contains);
  }

  private List<String> random() {
    return parameters.stream().filter(Parameter::random).map(Parameter::name).toList();
  }

  private Set<String> labelled(String label) {
    return table.entries().stream()
        .filter(entry -> entry.label().equals(label))
        .map(entry -> entry.parameter().name())
        .collect(Collectors.toSet());
  }

  private static InputException refusal(String name, String reason) {
    return new InputException("random: " + name + " cannot be integrated out: " + reason);
  }
}
