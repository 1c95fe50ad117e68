package org.chela.surveyindex;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.chela.fit.Streams;
import org.chela.model.SpatialSurvey.SurveyTotal;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Surveys of a known stock. Its fields have the exact Matérn covariance between 300 cells, and owe
 * nothing to the model's mesh.
 */
@Tag("slow")
class CoverageTest {
  private static final int REPLICATES = 50;
  private static final int YEARS = 4;
  private static final int HAULS = 60;
  private static final int COLUMNS = 20;
  private static final int CELLS = 300;
  private static final double SIDE = 10;
  private static final double RANGE = 80;
  private static final double KILOMETRES_IN_A_DEGREE = 111.195;

  private final RealMatrix root = root();

  @ParameterizedTest
  @CsvSource({"tweedie, independent", "tweedie, random-walk", "delta-gamma, independent"})
  void intervalsCoverTheTruth(String distribution, String spatiotemporal) {
    int covered = 0;
    double corrected = 0;
    double uncorrected = 0;
    for (int replicate = 0; replicate < REPLICATES; replicate++) {
      double[] truth = new double[YEARS];
      UniformRandomProvider random = Streams.of(1, distribution + spatiotemporal, replicate);
      String hauls =
          hauls(
              distribution.equals("tweedie"), spatiotemporal.equals("random-walk"), truth, random);
      IndexCase survey =
          new IndexCase(
              Map.of("hauls.csv", hauls, "grid.csv", grid()),
              Map.of("grid", "grid.csv", "area-unit", "km2", "reference-survey", "A"));
      for (SurveyTotal year :
          survey.set("distribution", distribution).set("spatiotemporal", spatiotemporal).index()) {
        double real = truth[year.year() - 2001];
        covered += year.lower() <= real && real <= year.upper() ? 1 : 0;
        corrected += year.estimate() / real / (REPLICATES * YEARS);
        uncorrected += year.uncorrected() / real / (REPLICATES * YEARS);
      }
    }
    System.out.printf(
        "%s, %s: %d of %d covered; index over truth %.3f, uncorrected %.3f%n",
        distribution, spatiotemporal, covered, REPLICATES * YEARS, corrected, uncorrected);
    assertThat(covered / (double) (REPLICATES * YEARS)).isBetween(0.90, 0.99);
    assertThat(corrected).isBetween(0.95, 1.05);
  }

  /** One haul in three is of a survey that catches less. Fills in each year's true total. */
  private String hauls(
      boolean tweedie, boolean walks, double[] truth, UniformRandomProvider random) {
    StringBuilder hauls = new StringBuilder("year,survey,latitude,longitude,area_swept,catch\n");
    double[] spatial = field(random);
    double[] presence = field(random);
    double[] yearly = new double[CELLS];
    for (int year = 0; year < YEARS; year++) {
      double[] step = field(random);
      double[] presenceStep = field(random);
      double[] mean = new double[CELLS];
      double[] chance = new double[CELLS];
      for (int i = 0; i < CELLS; i++) {
        yearly[i] = (walks ? yearly[i] : 0) + 0.5 * step[i];
        mean[i] = Math.exp(4 + 0.3 * year + spatial[i] + yearly[i]);
        chance[i] = tweedie ? 1 : 1 / (1 + Math.exp(-0.5 - presence[i] - 0.5 * presenceStep[i]));
        truth[year] += SIDE * SIDE * chance[i] * mean[i];
      }
      for (int haul = 0; haul < HAULS; haul++) {
        int cell = random.nextInt(CELLS);
        boolean other = haul % 3 == 0;
        double m = mean[cell] * (other ? 0.7 : 1);
        double density =
            tweedie
                ? tweedie(m, random)
                : random.nextDouble() < chance[cell] ? gamma(2, m / 2, random) : 0;
        hauls.append(
            "%d,%s,%s,0.04,%s\n"
                .formatted(2001 + year, other ? "B" : "A", place(cell), 0.04 * density));
      }
    }
    return hauls.toString();
  }

  /** With a power of 1.5 and a dispersion of 12, about a third of the hauls are empty. */
  private static double tweedie(double mean, UniformRandomProvider random) {
    int clumps = PoissonSampler.of(random, Math.sqrt(mean) / 6).sample();
    return clumps == 0 ? 0 : gamma(clumps, 6 * Math.sqrt(mean), random);
  }

  private static double gamma(double shape, double scale, UniformRandomProvider random) {
    return AhrensDieterMarsagliaTsangGammaSampler.of(random, shape, scale).sample();
  }

  private double[] field(UniformRandomProvider random) {
    return root.operate(ZigguratSampler.NormalizedGaussian.of(random).samples(CELLS).toArray());
  }

  private static String grid() {
    StringBuilder grid = new StringBuilder("latitude,longitude,area\n");
    IntStream.range(0, CELLS).forEach(cell -> grid.append(place(cell)).append(",100\n"));
    return grid.toString();
  }

  /** At the equator, where a degree is as long each way. */
  private static String place(int cell) {
    int row = cell / COLUMNS;
    return row * SIDE / KILOMETRES_IN_A_DEGREE
        + ","
        + cell % COLUMNS * SIDE / KILOMETRES_IN_A_DEGREE;
  }

  /** The correlation at x = sqrt(8) d/range is x K1(x), the integral of x exp(-x cosh t) cosh t. */
  private static RealMatrix root() {
    double[][] correlation = new double[CELLS][CELLS];
    for (int i = 0; i < CELLS; i++) {
      correlation[i][i] = 1;
      for (int j = 0; j < i; j++) {
        int rows = i / COLUMNS - j / COLUMNS;
        double x = Math.sqrt(8) * SIDE * Math.hypot(rows, i % COLUMNS - j % COLUMNS) / RANGE;
        for (int k = 0; k < 40; k++) {
          double cosh = Math.cosh(0.2 * (k + 0.5));
          correlation[i][j] += 0.2 * x * Math.exp(-x * cosh) * cosh;
        }
        correlation[j][i] = correlation[i][j];
      }
    }
    return new CholeskyDecomposition(MatrixUtils.createRealMatrix(correlation)).getL();
  }
}
