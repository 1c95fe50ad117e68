package org.chela.gmacs.likelihood;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.chela.gmacs.parameters.ParameterTable;
import org.chela.model.Parameter;

/** An estimation phase, with the names of the parameters that it estimates and integrates out. */
public record EstimationPhase(
    ParameterTable table, Set<String> active, Set<String> random, boolean isLast) {
  public static EstimationPhase of(ParameterTable table, List<Parameter> parameters, int number) {
    Set<String> active =
        parameters.stream()
            .filter(parameter -> parameter.isActive(number))
            .map(Parameter::name)
            .collect(Collectors.toSet());
    Set<String> random =
        parameters.stream()
            .filter(Parameter::random)
            .map(Parameter::name)
            .collect(Collectors.toSet());
    return new EstimationPhase(
        table,
        active,
        random,
        parameters.stream().allMatch(parameter -> parameter.phase() <= number));
  }

  public boolean estimatesRecruitment() {
    return estimates(ParameterTable.RECRUITMENT_LABEL);
  }

  public boolean estimatesMaleShare() {
    return estimates(ParameterTable.MALE_SHARE_LABEL);
  }

  private boolean estimates(String label) {
    return table.entries().stream()
        .anyMatch(
            entry -> entry.label().equals(label) && active.contains(entry.parameter().name()));
  }
}
