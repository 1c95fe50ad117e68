package org.chela.results.datasets;

import org.chela.store.Dataset;
import org.chela.store.DatasetFolder;
import org.jspecify.annotations.Nullable;

/** The datasets that test a retrospective pattern. docs/retrospective.md explains each column. */
public final class RetroRows {
  public static final Dataset<SimulatedRho> NULL =
      new Dataset<>(new DatasetFolder("retro_null", "part"), SimulatedRho.class);
  public static final Dataset<TermWithout> LEFT_OUT =
      new Dataset<>(new DatasetFolder("retro_left_out", "part"), TermWithout.class);
  public static final Dataset<PeelBand> POSTERIOR =
      new Dataset<>(new DatasetFolder("retro_posterior", "part"), PeelBand.class);

  private RetroRows() {}

  /** Mohn's rho of one simulated data set; NaN unless all of its fits converged. */
  public record SimulatedRho(int replicate, String status, double rho) {}

  /** One peel, or with peel 0 the full fit, of the model without one series. */
  public record TermWithout(
      String series,
      String label,
      int peel,
      String status,
      boolean plausible,
      double biomassTerm,
      double ofl) {}

  /** The posterior quantiles of one derived quantity of one peel. */
  public record PeelBand(
      int peel,
      String verdict,
      String name,
      String quantity,
      @Nullable Integer year,
      double q05,
      double median,
      double q95) {}
}
