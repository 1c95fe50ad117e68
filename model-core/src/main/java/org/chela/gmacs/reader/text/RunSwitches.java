package org.chela.gmacs.reader.text;

/** The last phase and the reference-point switch, of the run file or of an older control file. */
public record RunSwitches(int lastPhase, boolean referencePoints) {
  public static RunSwitches read(Tokens in) {
    return new RunSwitches(lastPhase(in), referencePoints(in));
  }

  /** Also reads the limit on function calls, which follows it. */
  public static int lastPhase(Tokens in) {
    int lastPhase = in.integer("maximum phase");
    if (in.integer("maximum function calls") > 0) {
      in.warn(
          "the limit on function calls does not apply; use the evaluate command to stop at once");
    }
    return lastPhase;
  }

  public static boolean referencePoints(Tokens in) {
    return in.integer("reference-point switch") != 0;
  }
}
