package org.chela.results.summary;

import java.util.List;

/**
 * The management record.
 *
 * @param judgedYears those that have both a total catch and an OFL
 * @param overfishingYears those among them whose total catch was above the OFL
 * @param earlierAssessments the names of those whose biomass is drawn beside this model's
 */
public record RecordSummary(
    List<Integer> judgedYears, List<Integer> overfishingYears, List<String> earlierAssessments) {}
