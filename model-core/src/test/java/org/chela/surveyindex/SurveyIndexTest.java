package org.chela.surveyindex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.chela.autodiff.Graph;
import org.chela.autodiff.Replay;
import org.chela.autodiff.Scalar;
import org.chela.input.InputException;
import org.chela.input.InputFile;
import org.chela.input.LocalFolder;
import org.chela.input.Row;
import org.chela.input.Table;
import org.chela.model.Model;
import org.chela.model.Parameter;
import org.chela.model.RecordedModel;
import org.chela.model.SpatialSurvey.SurveyTotal;
import org.chela.testing.Shared;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class SurveyIndexTest {
  private static final String HAULS =
      """
      year,survey,latitude,longitude,area_swept,catch
      2001,a,60.2,-165.8,0.02,2
      2001,a,60.8,-165.1,0.02,6
      2001,b,60.5,-164.5,0.04,1
      2003,a,60.3,-164.3,0.02,0
      2003,a,60.7,-165.5,0.02,3
      2004,a,60.7,-165.5,0.02,3
      """;

  private final IndexCase small =
      new IndexCase(
          Map.of(
              "hauls.csv",
              HAULS,
              "area.csv",
              "latitude,longitude\n60,-166\n60,-164\n61,-164\n61,-166\n"),
          Map.of("polygon", "area.csv", "area-unit", "km2", "knots", "10"));

  @Test
  void theNoaaIndexLiesWithinSdmTmbsLimits() {
    assertThat(yearsOutsideLimits(new NortonSoundHauls().noaaWithRepeats().index(), 0)).isEmpty();
  }

  @Test
  @Tag("slow")
  void withoutTheRepeatedCrabOnly2022Differs() {
    assertThat(yearsOutsideLimits(new NortonSoundHauls().noaa().index(), 2022)).containsOnly(2022);
  }

  /** On each of sdmTMB's meshes, with both series scaled by their means over all years but one. */
  private static List<Integer> yearsOutsideLimits(List<SurveyTotal> index, int leftOut) {
    List<Integer> outside = new ArrayList<>();
    for (int knots : new int[] {30, 50, 100}) {
      String text =
          new LocalFolder(Shared.path("data/norton-sound-hauls"))
              .require("nbs_index_rw_tw_" + knots + "kn.csv")
              .text();
      List<Row> rows =
          Table.read(
                  InputFile.ofText("sdmTMB", text.replace("\"\",", "row,")),
                  "year",
                  "est",
                  "lwr",
                  "upr")
              .rows();
      double scale =
          rows.stream()
                  .filter(r -> r.year("year") != leftOut)
                  .mapToDouble(r -> r.positive("est"))
                  .sum()
              / index.stream()
                  .filter(y -> y.year() != leftOut)
                  .mapToDouble(SurveyTotal::estimate)
                  .sum();
      assertThat(index).hasSameSizeAs(rows);
      for (int i = 0; i < rows.size(); i++) {
        double scaled = scale * index.get(i).estimate();
        if (!(rows.get(i).positive("lwr") < scaled && scaled < rows.get(i).positive("upr"))) {
          outside.add(index.get(i).year());
        }
      }
    }
    return outside;
  }

  @Test
  void theFieldIsAMaternDensity() {
    List<double[]> places = new ArrayList<>();
    for (int i = 0; i < 400; i++) {
      int row = i / 20;
      places.add(new double[] {10 * (i % 20) - 95, 10 * row - 95});
    }
    Mesh mesh = new Mesh(places, 400);
    int size = mesh.size();
    Graph graph = new Graph();
    Scalar[] x = graph.inputs(size);
    MaternField field = new MaternField(mesh);
    Scalar range = Scalar.of(8 * mesh.spacing);
    Scalar misfit = field.misfit(List.of(x), range, Scalar.of(4));
    Replay gradient = graph.compile(x, graph.gradient(misfit, x)).newReplay();
    double[][] precision = new double[size][size];
    RealMatrix identity = MatrixUtils.createRealIdentityMatrix(size);
    for (int i = 0; i < size; i++) {
      gradient.run(identity.getRow(i), precision[i]);
    }
    LUDecomposition factors = new LUDecomposition(MatrixUtils.createRealMatrix(precision));
    double logDeterminant =
        IntStream.range(0, size)
            .mapToDouble(i -> Math.log(Math.abs(factors.getU().getEntry(i, i))))
            .sum();
    assertThat(field.misfit(List.of(Scalar.each(new double[size])), range, Scalar.of(4)).value())
        .isCloseTo((size * Math.log(2 * Math.PI) - logDeterminant) / 2, within(1e-8));
    RealMatrix covariance = factors.getSolver().getInverse();
    int left = mesh.at(new double[] {-1.99 * mesh.spacing, 0.01}).knots().get(0);
    int right = mesh.at(new double[] {2.01 * mesh.spacing, 0.01}).knots().get(0);
    assertThat(covariance.getEntry(left, left)).isCloseTo(4, withinPercentage(10));
    // At half the range the correlation is sqrt(2) K1(sqrt(2)).
    assertThat(covariance.getEntry(left, right) / 4).isCloseTo(0.444, withinPercentage(10));
  }

  @Test
  void theDeltaGammaIsAChanceTimesAGamma() {
    List<Scalar> predictors = List.of(Scalar.of(Math.log(3)), Scalar.of(Math.log(8)));
    List<Scalar> shape = List.of(Scalar.of(Math.log(2)));
    GammaDistribution gamma = new GammaDistribution(2, 4);
    DeltaGamma delta = new DeltaGamma();
    assertThat(delta.misfit(0, predictors, shape).value())
        .isCloseTo(-Math.log(0.25), within(1e-12));
    assertThat(delta.misfit(5, predictors, shape).value())
        .isCloseTo(-Math.log(0.75 * gamma.density(5)), within(1e-10));
    assertThat(delta.cumulative(5, predictors, shape))
        .isCloseTo(0.25 + 0.75 * gamma.cumulativeProbability(5), within(1e-10));
    assertThat(delta.mean(predictors).value()).isCloseTo(6, within(1e-12));
  }

  @Test
  void aDesignBasedTotalIsTheMeanDensityTimesTheAreaOnTheSphere() {
    double area =
        Math.pow(6371.007, 2)
            * Math.toRadians(2)
            * (Math.sin(Math.toRadians(61)) - Math.sin(Math.toRadians(60)));
    IndexCase acrossTheDateLine =
        small
            .withFile("hauls.csv", HAULS.replace("-165.", "179.").replace("-164.", "-179."))
            .withFile("area.csv", "latitude,longitude\n60,179\n60,-179\n61,-179\n61,179\n");
    for (IndexCase survey : List.of(small, acrossTheDateLine)) {
      RecordedModel model = new RecordedModel(survey.model());
      SurveyTotal first =
          model.model().spatialSurvey().orElseThrow().index(model, model.start(), Map.of()).get(3);
      assertThat(first.estimate()).isCloseTo(200 * area, withinPercentage(1e-3));
      assertThat(first.cv()).isCloseTo(0.5, within(1e-12));
      assertThat(model.quantities().named(model.start()).get("index[2004]"))
          .isCloseTo(150 * area, withinPercentage(1e-3));
    }
  }

  @Test
  void aPeelDropsYearsAndKeepsTheMesh() {
    Model full = small.model();
    Model peeled = full.peel(1);
    assertThat(peeled.description().lastYear()).isEqualTo(2003);
    assertThat(peeled.parameters())
        .extracting(Parameter::name)
        .containsExactlyElementsOf(
            full.parameters().stream()
                .map(Parameter::name)
                .filter(n -> !n.contains("2004"))
                .toList());
    assertThatThrownBy(() -> full.peel(2)).hasMessageContaining("expected at most 1");
  }

  @Test
  void inputsThatCannotGiveAnIndexAreRefused() {
    refused(
        small.withFile("hauls.csv", HAULS.replace("-165.1", "165.1")),
        "line 3: expected a haul near");
    refused(small.withFile("hauls.csv", HAULS.replace("0.04,1", "0,1")), "line 4");
    refused(small.withFile("hauls.csv", HAULS.replace("0.02,3", "0.02,0")), "found none in 2003");
    refused(small.withFile("hauls.csv", HAULS.replace("2001,b", "2002,b")), "that B shares with A");
    refused(
        small.withFile("area.csv", "latitude,longitude\n60,-166\n61,-164\n60,-164\n61,-166\n"),
        "a side that crosses");
    refused(small.set("grid", "area.csv"), "found both");
    refused(small.set("reference-survey", "c"), "expected one of A, B");
    refused(small.set("distribution", "lognormal"), "one of tweedie, delta-gamma");
    refused(new IndexCase(small.files(), Map.of("polygon", "area.csv")), "area-unit");
  }

  @Test
  void aGridInAnotherUnitIsDoubted() {
    String grid = "latitude,longitude,area\n60.2,-165.8,124\n60.3,-165.8,124\n60.4,-165.8,124\n";
    IndexCase gridded =
        new IndexCase(
            Map.of("hauls.csv", HAULS, "grid.csv", grid),
            Map.of("grid", "grid.csv", "area-unit", "km2"));
    assertThat(gridded.model().description().doubts())
        .noneMatch(each -> each.contains("area-unit"));
    assertThat(gridded.set("area-unit", "nm2").model().description().doubts())
        .anyMatch(each -> each.contains("3.4 times the square of its spacing"));
  }

  private static void refused(IndexCase survey, String message) {
    assertThatThrownBy(survey::model)
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
