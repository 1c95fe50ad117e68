package org.chela.surveyindex;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.chela.input.Folder;
import org.chela.input.InputException;
import org.chela.input.InputFile;
import org.chela.input.Settings;
import org.chela.model.Model;
import org.chela.model.ModelReader;
import org.chela.model.Parameter;

/** Opens a table of hauls, and a grid or a polygon. */
public final class SurveyIndexReader implements ModelReader {
  private static final String REFERENCE = "reference-survey";

  /** Their covariance matrix then takes 200 MB. */
  private static final int MOST_EFFECTS = 5000;

  /** For the service loader. */
  public SurveyIndexReader() {}

  @Override
  public String kind() {
    return SurveyIndexModel.KIND;
  }

  @Override
  public Model read(Folder folder, Settings given) {
    List<String> keys = new ArrayList<>(IndexSettings.KEYS);
    keys.addAll(List.of("hauls", "grid", "polygon", "knots", REFERENCE));
    given.allowOnly(keys);
    IndexSettings settings = IndexSettings.read(given);
    int knots = given.integer("knots", 50, 10, 500);
    InputFile file = folder.require(given.text("hauls").orElse("hauls.csv"));
    List<Haul> hauls = Haul.read(file);
    boolean isGrid = given.text("grid").isPresent();
    if (isGrid == given.text("polygon").isPresent()) {
      throw new InputException(
          "expected the file of the prediction area as either grid or polygon, found "
              + (isGrid ? "both" : "neither"));
    }
    InputFile outline = folder.require(given.text(isGrid ? "grid" : "polygon").orElseThrow());
    PredictionArea area =
        isGrid
            ? PredictionArea.grid(outline, settings.squareKilometres())
            : PredictionArea.polygon(outline);
    DesignChecks.refuseDistant(hauls, area);
    SurveyDesign design = SurveyDesign.of(hauls, reference(hauls, given), area, knots);
    DesignChecks.refuseUnidentified(design, file.name());
    List<Parameter> parameters = SurveyIndexModel.declare(design, settings);
    long effects = parameters.stream().filter(Parameter::random).count();
    if (effects > MOST_EFFECTS) {
      throw new InputException(
          "expected at most %d random effects, found %d; use fewer knots or years"
              .formatted(MOST_EFFECTS, effects));
    }
    return new SurveyIndexModel(
        design, settings, parameters, DesignChecks.warnings(design, settings, isGrid));
  }

  /** The survey whose catchability the index has: by default, that with the most hauls. */
  private static String reference(List<Haul> hauls, Settings given) {
    List<String> all = hauls.stream().map(Haul::survey).toList();
    List<String> surveys = all.stream().distinct().sorted().toList();
    if (given.text(REFERENCE).isEmpty()) {
      return Collections.max(
          surveys, Comparator.comparing(each -> Collections.frequency(all, each)));
    }
    return surveys.stream()
        .filter(given.text(REFERENCE).get()::equalsIgnoreCase)
        .findFirst()
        .orElseThrow(() -> given.invalid(REFERENCE, "one of " + String.join(", ", surveys)));
  }
}
