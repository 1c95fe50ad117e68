package org.chela.steps.record;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.chela.analysis.Analysis;
import org.chela.analysis.Request;
import org.chela.input.InputException;
import org.chela.input.Settings;
import org.chela.model.RecordedModel;
import org.chela.results.datasets.Datasets;
import org.chela.results.datasets.Rows;
import org.chela.results.summary.RecordSummary;
import org.chela.steps.Step;
import org.chela.steps.StepContext;
import org.chela.steps.StepKind;
import org.chela.steps.StoredSteps;
import org.chela.store.DatasetFolder;
import org.chela.store.Findings;
import org.chela.store.Sha256;

/** Copies the record into the result folder, so that the report needs no other file. */
public record RecordStep(List<Rows.RecordYear> years, List<Rows.EarlierBiomass> earlier)
    implements Step {
  private static final String SPECIFICATIONS = "specifications";
  private static final String EARLIER = "earlier";

  public static final StepKind KIND = new RecordKind();

  private static final class RecordKind implements StepKind {
    @Override
    public String name() {
      return "record";
    }

    @Override
    public void checkKeys(Settings given) {
      given.allowOnly(List.of(SPECIFICATIONS, EARLIER));
    }

    @Override
    public List<DatasetFolder> datasets() {
      return List.of(Datasets.RECORD.folder(), Datasets.EARLIER_BIOMASS.folder());
    }

    @Override
    public String checkpointNames() {
      return "";
    }

    @Override
    public void checkApplies(RecordedModel model) {
      // Any stock has a record.
    }

    @Override
    public Step plan(Request request, RecordedModel model) {
      return of(request.analysis(), request.analysis().settings(table()));
    }

    @Override
    public String basis(StoredSteps stored, Map<String, String> settings) {
      return "";
    }
  }

  private static RecordStep of(Analysis analysis, Settings settings) {
    if (settings.values().isEmpty()) {
      throw new InputException(
          "record: expected --specifications or --earlier, or either in [record], found neither");
    }
    List<Rows.RecordYear> years =
        settings
            .text(SPECIFICATIONS)
            .map(
                path -> RecordFiles.specifications(analysis.locate(settings, SPECIFICATIONS, path)))
            .orElse(List.of());
    List<Rows.EarlierBiomass> earlier = new ArrayList<>();
    for (String path :
        settings.text(EARLIER).map(list -> list.split(",", -1)).orElse(new String[0])) {
      List<Rows.EarlierBiomass> more =
          RecordFiles.earlierBiomass(analysis.locate(settings, EARLIER, path));
      if (!Collections.disjoint(names(earlier), names(more))) {
        throw settings.invalid(EARLIER, "assessments with different names");
      }
      earlier.addAll(more);
    }
    return new RecordStep(years, earlier);
  }

  private static List<String> names(List<Rows.EarlierBiomass> rows) {
    return rows.stream().map(Rows.EarlierBiomass::assessment).distinct().toList();
  }

  @Override
  public Map<String, String> settings() {
    return Map.of();
  }

  /** The files are not among the settings, so a changed record simply replaces the stored one. */
  @Override
  public Map<String, String> limits() {
    return Map.of("checksum", Sha256.ofValues(years, earlier));
  }

  @Override
  public Findings run(StepContext context, int size) {
    context.results().write(Datasets.RECORD, years);
    context.results().write(Datasets.EARLIER_BIOMASS, earlier);
    RecordSummary summary =
        new RecordSummary(
            years(year -> !Double.isNaN(year.totalCatch() + year.ofl())),
            years(year -> year.totalCatch() > year.ofl()),
            names(earlier));
    return context.findings(summary, true, true);
  }

  private List<Integer> years(Predicate<Rows.RecordYear> test) {
    return years.stream().filter(test).map(Rows.RecordYear::year).toList();
  }
}
