package org.chela.gmacs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.chela.fit.Estimate;
import org.chela.fit.Fitter;
import org.chela.input.LocalFolder;
import org.chela.model.Quantities;
import org.chela.model.RecordedModel;
import org.chela.model.SpatialSurvey.SurveyTotal;
import org.chela.surveyindex.NortonSoundHauls;
import org.chela.testing.Shared;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The six models of the 2026 Norton Sound report. It prints the figures of docs/published.md. */
class NortonSound2026Test {

  /** Tables 6, 7, 9 and 17. */
  @Test
  void model260ComesCloseToTheReport() {
    Estimate base = fit("26.0", NortonSound2026.base(), 230, 17);
    assertThat(base.components().get("Tagging_data")).isCloseTo(1689.52, within(0.1));
    assertThat(base.quantity(Quantities.BMSY)).isCloseTo(4420, withinPercentage(1));
    assertThat(biomassError(base, 17)).isLessThan(0.015);
  }

  @Test
  @Tag("slow")
  void theOtherFiveConvergeWithTheReportsParameters() {
    NortonSound2026 base = NortonSound2026.base();
    fit("26.5", base.withCatchability().withSeparateSelectivities(), 233, 17);
    List<SurveyTotal> index = new NortonSoundHauls().both().index();
    index.forEach(year -> System.out.println(year.gmacsRow()));
    NortonSound2026 indexed = base.withIndex(index);
    fit("26.1", indexed, 229, 18);
    NortonSound2026 freed = indexed.withCatchability();
    double ofl = fit("26.2", freed, 230, 19).quantity(Quantities.OFL);
    // Table 6 gives these three the same OFL, since every survey's selectivity goes to 1.
    assertThat(fit("26.3", freed.withSeparateSelectivities(), 232, 20).quantity(Quantities.OFL))
        .isCloseTo(ofl, withinPercentage(0.1));
    assertThat(fit("26.4", freed.withFullSelectivity(), 229, 21).quantity(Quantities.OFL))
        .isCloseTo(ofl, withinPercentage(0.1));
  }

  private static Estimate fit(String name, NortonSound2026 files, int parameters, int table) {
    RecordedModel model = new RecordedModel(files.model());
    Estimate estimate = Estimate.of(model, new Fitter().fit(model));
    assertThat(model.estimated()).as(name).hasSize(parameters);
    assertThat(estimate.fit().converged()).as(name + ": " + estimate.fit().cause()).isTrue();
    StringBuilder line = new StringBuilder(name + ": " + estimate.components());
    for (String each :
        List.of("mmb_projected", "bmsy", "status", "fofl", "ofl", "abc", "mmb[2025]")) {
      line.append(String.format(Locale.ROOT, "%n  %s %.5g", each, estimate.quantity(each)));
    }
    model.named(estimate.fit().point()).entrySet().stream()
        .filter(each -> each.getKey().matches("(log_)?q.*|.*catchab.*"))
        .forEach(each -> line.append(", ").append(each));
    System.out.println(line + ", biomass error " + biomassError(estimate, table));
    return estimate;
  }

  /** The mean absolute relative difference from a table's biomass, which is in million lb. */
  private static double biomassError(Estimate estimate, int table) {
    List<String> rows =
        new LocalFolder(Shared.path("sources"))
            .require("norton-sound-2026.txt")
            .text()
            .lines()
            .dropWhile(line -> !line.startsWith("Table " + table + ":"))
            .filter(line -> line.matches("\\d{4}\t.*"))
            .toList();
    return IntStream.rangeClosed(1976, 2025)
        .mapToDouble(
            year ->
                Math.abs(
                    estimate.quantity("mmb[" + year + "]")
                            / (1000 * Double.parseDouble(rows.get(year - 1976).split("\t", -1)[1]))
                        - 1))
        .average()
        .orElseThrow();
  }
}
