package org.chela.execution;

/** Work could not be finished. The message says why; Spark's log has the rest. */
public final class WorkException extends RuntimeException {
  private static final long serialVersionUID = 1;

  WorkException(String message) {
    super(message);
  }

  WorkException(Exception cause) {
    super("Spark stopped the work: " + firstLine(cause), cause);
  }

  static String firstLine(Exception failure) {
    return String.valueOf(failure.getMessage()).lines().findFirst().orElse("");
  }
}
