package org.chela.model;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.chela.input.InputFile;

/**
 * A model in the layout of a newer version of its program, and what that version does to it.
 *
 * @param files the new files, by their names within one folder
 * @param point the parameter values at which the results are taken, in words
 * @param results those of the original files first and those of the new files last; between them,
 *     one for each version that moves the objective or the OFL
 * @param notes what else the author must know, in sentences
 */
public record Conversion(
    List<InputFile> files, String point, List<VersionResult> results, List<String> notes) {

  /**
   * The results under one version's arithmetic.
   *
   * @param change what this version changed; empty if the results did not move
   * @param components the weighted parts of the objective
   * @param ofl empty if the model computes no reference points
   */
  public record VersionResult(
      String version, String change, Map<String, Double> components, OptionalDouble ofl) {

    /** The sum of the components. */
    public double objective() {
      return components.values().stream().mapToDouble(Double::doubleValue).sum();
    }
  }
}
