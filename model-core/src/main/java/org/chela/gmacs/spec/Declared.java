package org.chela.gmacs.spec;

import org.chela.model.Parameter;

/** A parameter that has a row, and so a prior, in the control file. */
public record Declared(Parameter parameter, Prior prior) {
  /** A constant that the files imply. */
  public static Declared fixed(String name, double value) {
    return new Declared(new Parameter(name, value, value, value, -1), Prior.NONE);
  }

  public Declared named(String name) {
    return new Declared(
        new Parameter(
            name, parameter.start(), parameter.lower(), parameter.upper(), parameter.phase()),
        prior);
  }

  public Declared fixed() {
    return new Declared(parameter.withPhase(-1), prior);
  }

  public String name() {
    return parameter.name();
  }

  /** Adds an index to a name: {@code q} gives {@code q[1]}, and that {@code q[1,1982]}. */
  public static String indexed(String name, Object index) {
    return name.endsWith("]")
        ? name.substring(0, name.length() - 1) + "," + index + "]"
        : name + "[" + index + "]";
  }
}
