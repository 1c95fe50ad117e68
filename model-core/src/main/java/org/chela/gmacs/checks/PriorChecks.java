package org.chela.gmacs.checks;

import java.util.Locale;
import org.chela.checks.Warnings;
import org.chela.gmacs.parameters.ParameterTable;
import org.chela.gmacs.spec.Prior;
import org.chela.gmacs.spec.Specification;

/** Looks for priors that have no density, and that GMACS therefore drops. */
final class PriorChecks {
  private PriorChecks() {}

  static void check(Specification spec, LocatedWarnings findings) {
    for (ParameterTable.ListedParameter entry : new ParameterTable(spec).entries()) {
      Prior prior = entry.prior().orElse(Prior.NONE);
      if (entry.parameter().isEstimated() && !hasDensity(prior)) {
        findings.add(
            prior,
            "parameter " + entry.parameter().name(),
            "the "
                + prior.family().name().toLowerCase(Locale.ROOT)
                + " prior is dropped, as in GMACS: it needs "
                + need(prior.family())
                + ", and on the scale of estimation its values are "
                + Warnings.number(prior.first())
                + " and "
                + Warnings.number(prior.second())
                + "; the prior's type or values may be mistyped");
      }
    }
  }

  private static boolean hasDensity(Prior prior) {
    return switch (prior.family()) {
      case UNIFORM, NONE -> true;
      case NORMAL -> prior.second() > 0;
      case LOGNORMAL, BETA, GAMMA -> prior.first() > 0 && prior.second() > 0;
    };
  }

  private static String need(Prior.Family family) {
    return family == Prior.Family.NORMAL ? "a positive standard deviation" : "two positive values";
  }
}
