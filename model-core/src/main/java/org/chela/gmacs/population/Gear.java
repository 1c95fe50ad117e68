package org.chela.gmacs.population;

import org.chela.autodiff.Vector;

/**
 * What one unit of a fleet's F does to each size.
 *
 * @param retention the share of the captured that is kept
 * @param lethal capture*(retention + (1 - retention)*discard mortality)
 */
public record Gear(Vector capture, Vector retention, Vector lethal) {
  public static Gear of(Vector capture, Vector retention, double discardMortality) {
    return new Gear(
        capture,
        retention,
        capture.times(retention.times(1 - discardMortality).plus(discardMortality)));
  }
}
