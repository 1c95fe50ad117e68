package org.chela.execution;

/** Work could not be finished. The message says why; Spark's log has the rest. */
public final class WorkException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public WorkException(String message) {
    super(message);
  }

  WorkException(Throwable cause) {
    super("Spark stopped the work: " + firstLine(cause), cause);
  }

  static String firstLine(Throwable failure) {
    return String.valueOf(failure.getMessage()).lines().findFirst().orElse("");
  }
}
