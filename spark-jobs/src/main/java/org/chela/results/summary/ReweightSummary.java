package org.chela.results.summary;

import java.util.Map;

/** The last fit of a Francis reweighting; {@code status} is B/BMSY. */
public record ReweightSummary(
    boolean converged,
    String cause,
    int refits,
    Map<String, Double> weights,
    double objective,
    double status,
    double ofl) {}
