package org.chela.checks;

/** A line of an input file, counting from 1. */
public record FileLine(String file, int line) {
  @Override
  public String toString() {
    return file + ", line " + line;
  }
}
