package org.chela.results.review;

import java.util.ArrayList;
import java.util.List;
import org.chela.results.summary.BridgeSummary;

/** What the closing table and the page both say of a bridge. */
public final class BridgeReview {
  /** What a reader must know of any bridge of several changes. */
  public static final String ORDER_MATTERS =
      "The effect of a change depends on those made before it, so another order divides the same total differently.";

  private final BridgeSummary bridge;
  private final ReviewBuilder found;

  BridgeReview(BridgeSummary bridge, ReviewBuilder found) {
    this.bridge = bridge;
    this.found = found;
  }

  /** "+12.3 (+0.25%)", for a change that led to this OFL; empty if it is not known. */
  public static String change(double change, double ofl) {
    if (!Double.isFinite(change)) {
      return "";
    }
    double before = ofl - change;
    // The change has the decimals of the larger OFL at five significant digits.
    double size = Math.max(Math.abs(before), Math.abs(ofl));
    int decimals = size == 0 ? 0 : Math.max(0, 4 - (int) Math.floor(Math.log10(size)));
    return signed(change, decimals)
        + (before > 0 ? " (" + signed(100 * change / before, 2) + "%)" : "");
  }

  private static String signed(double value, int decimals) {
    String text = NumberText.fixed(value, decimals);
    return value > 0 && !text.matches("[0.]+") ? "+" + text : text;
  }

  void add() {
    List<String> failures = new ArrayList<>();
    List<String> warnings = new ArrayList<>();
    for (int number = 0; number < bridge.steps().size(); number++) {
      BridgeSummary.StepResult step = bridge.steps().get(number);
      String label = "Step " + number + " (" + step.name() + "): ";
      if (!step.converged()) {
        failures.add(label + NumberText.sentenceEnd(step.cause()));
      }
      step.warnings().forEach(warning -> warnings.add(label + NumberText.sentenceEnd(warning)));
    }
    list("Some steps of the bridge did not converge, so their effects are not known.", failures);
    list("Some steps of the bridge need care.", warnings);
  }

  private void list(String text, List<String> details) {
    if (!details.isEmpty()) {
      found.notices.add(new Notice(Notice.Severity.WARNING, text, details));
    }
  }
}
