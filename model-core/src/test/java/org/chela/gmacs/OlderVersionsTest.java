package org.chela.gmacs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import org.chela.autodiff.Scalar;
import org.chela.fit.Fit;
import org.chela.fit.Fitter;
import org.chela.input.LocalFolder;
import org.chela.input.Settings;
import org.chela.model.Model;
import org.chela.model.RecordedModel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Assessments from before 2.20, with no version named, against their authors' results. */
class OlderVersionsTest {
  private static ReferenceCase reference(String name) {
    return new ReferenceCase(name, "optimum", Map.of());
  }

  private static Model model(ReferenceCase reference) {
    return new GmacsReader().read(new LocalFolder(reference.folder()), Settings.NONE);
  }

  /** The first number of a row of derived quantities in Gmacsall.out. */
  private static double derived(ReferenceCase reference, String label) {
    return ReferenceCase.lines(reference.folder().resolve("optimum/Gmacsall.out")).stream()
        .filter(line -> line.startsWith(label))
        .mapToDouble(line -> Double.parseDouble(line.replaceAll(".*:\\s*(\\S+).*", "$1")))
        .findFirst()
        .orElseThrow();
  }

  /** Snow crab's file has its reference points three rows too low, so its OFL has another label. */
  @ParameterizedTest
  @CsvSource({"bbrkc-m09, OFL(tot)", "smbkc-m09, OFL(tot)", "snow-m09, Fmsy (2)"})
  void theAuthorsEstimateGivesTheirResults(String name, String oflLabel) {
    ReferenceCase reference = reference(name);
    Model model = model(reference);
    double[] values =
        model.readValues(
            new LocalFolder(reference.folder().resolve("optimum")).require("gmacs.par"));
    Evaluated at = new Evaluated(model, values);
    assertThat(model.description().facts()).containsEntry("layout", "GMACS 2.01.M.09");
    assertThat(model.objective(Scalar.each(values), Integer.MAX_VALUE).total().value())
        .isCloseTo(reference.reported("Total"), within(1e-5));
    for (String component :
        List.of(
            "Catch_data", "Index_data", "Size_data", "Stock_recruitment", "Penalties", "Priors")) {
      assertThat(at.result(component))
          .as(component)
          .isCloseTo(reference.reported(component), within(1e-5));
    }
    assertThat(at.result("ofl")).isCloseTo(derived(reference, oflLabel), withinPercentage(0.01));
  }

  /** The authors keep no gmacs.par for this one. */
  @Test
  void fitOfTheAleutianModelGivesTheirResults() {
    ReferenceCase reference = reference("aigkc-east-bridge/1-previous");
    RecordedModel model = new RecordedModel(model(reference));
    Fit fit = new Fitter(1, () -> {}).fit(model);
    assertThat(fit.objective()).isCloseTo(reference.reported("Total"), within(1e-5));
    assertThat(model.quantities().named(fit.point()).get("ofl"))
        .isCloseTo(derived(reference, "OFL(tot)"), withinPercentage(0.01));
  }

  /** St Matthew's files with the fields that 2.01.E lacks taken out. */
  private static EditedCase inLayoutE() {
    String run = "gmacs.dat";
    String data = "sm_22_M09.dat";
    String control = "sm_22_M09.ctl";
    String projection = "sm_22_M09.prj";
    EditedCase model = EditedCase.of("smbkc-m09");
    Map<String, List<Integer>> later =
        Map.of(
            run, List.of(26, 28, 53, 56, 58, 60, 62),
            data, List.of(120, 257, 339, 472),
            control, List.of(115, 388, 573, 624),
            projection, List.of(44, 75, 76));
    for (Map.Entry<String, List<Integer>> file : later.entrySet()) {
      for (int line : file.getValue()) {
        model = model.without(file.getKey(), line);
      }
    }
    model =
        model
            .replaced(control, 581, "-3 0")
            .replaced(control, 590, "10 -1 1")
            .replaced(projection, 46, "0.18 0.18");
    return new EditedCase(
        model
            .files()
            .withFile(
                control,
                model.files().file(control).replaceAll("(\\s+0){3}\\s+1978\\s+1978\\s+0", "")));
  }

  /** The figures are those that the authors of GMACS publish for this model with 2.01.E. */
  @Test
  void versionEReadsItsOwnParameterFileAndHasItsOwnOfl() {
    String par =
        new LocalFolder(reference("smbkc-m09").folder().resolve("optimum"))
            .require("gmacs.par")
            .text()
            .replaceAll("# (slx_env_pars|sel_devs)\\[1]:\\s+\\S+", "");
    SimulatedStock files = inLayoutE().files().withFile("gmacs.pin", par);
    Evaluated at = Evaluated.of(files, "gmacs-version", "2.01.E");
    assertThat(at.model().description().facts()).containsEntry("layout", "GMACS 2.01.E to 2.01.I");
    assertThat(at.result("objective")).isCloseTo(-360.426011, within(1e-5));
    assertThat(at.result("ofl")).isCloseTo(49.3230937, withinPercentage(0.01));
  }
}
