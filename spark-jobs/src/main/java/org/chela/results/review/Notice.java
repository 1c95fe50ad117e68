package org.chela.results.review;

import java.util.List;

/**
 * One thing that a reader must know before using some results.
 *
 * @param text whole sentences
 * @param details further sentences, such as what to try
 */
public record Notice(Severity kind, String text, List<String> details) {
  /** From the gravest to the least grave. */
  public enum Severity {
    NOT_CONVERGED("NOT CONVERGED", true),
    OUTDATED("OUTDATED", true),
    NOT_READY("NOT READY", true),
    /** The model was not fitted. An evaluation asks for just that. */
    NOT_FITTED("NOT FITTED", true),
    BETTER_OPTIMUM("BETTER OPTIMUM", false),
    WARNING("WARNING", false),
    NOTE("Note", false);

    private final String label;
    private final boolean failure;

    Severity(String label, boolean failure) {
      this.label = label;
      this.failure = failure;
    }

    public String label() {
      return label;
    }

    /** Whether it rules the figures out for advice. */
    public boolean isFailure() {
      return failure;
    }
  }
}
