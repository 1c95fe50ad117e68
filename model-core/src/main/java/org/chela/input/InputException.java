package org.chela.input;

/** A fault in a user's files or settings. The message says all; no stack trace is shown. */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** A fault whose message is shown to the user as it stands. */
  public InputException(String message) {
    super(message);
  }

  /** "FILE, line N: FIELD: expected EXPECTED, found FOUND". */
  public static InputException at(
      String file, int line, String field, String expected, String found) {
    return new InputException(
        file + ", line " + line + ": " + field + ": expected " + expected + ", found " + found);
  }
}
