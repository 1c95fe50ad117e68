package org.chela.surveyindex;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.chela.fit.Fit;
import org.chela.fit.Fitter;
import org.chela.input.InputFile;
import org.chela.input.MemoryFolder;
import org.chela.input.Settings;
import org.chela.model.Model;
import org.chela.model.ModelReader;
import org.chela.model.RecordedModel;
import org.chela.model.SpatialSurvey.SurveyTotal;

/** The files and settings of a survey index, in memory. */
public record IndexCase(Map<String, String> files, Map<String, String> settings) {

  IndexCase set(String key, String value) {
    Map<String, String> changed = new HashMap<>(settings);
    changed.put(key, value);
    return new IndexCase(files, changed);
  }

  IndexCase withFile(String name, String text) {
    Map<String, String> changed = new HashMap<>(files);
    changed.put(name, text);
    return new IndexCase(changed, settings);
  }

  Model model() {
    List<InputFile> all =
        files.entrySet().stream()
            .map(file -> InputFile.ofText(file.getKey(), file.getValue()))
            .toList();
    return ModelReader.of("survey-index")
        .read(new MemoryFolder("survey", all), Settings.of(settings));
  }

  /** The model's index by year, from a fit that must converge. */
  public List<SurveyTotal> index() {
    RecordedModel model = new RecordedModel(model());
    Fit fit = new Fitter().fit(model);
    assertThat(fit.converged()).as(fit.cause()).isTrue();
    return model
        .model()
        .spatialSurvey()
        .orElseThrow()
        .index(model, fit.point(), new Fitter().uncertainty(model, fit.point()).quantityErrors())
        .stream()
        .filter(total -> total.method().equals("model"))
        .toList();
  }
}
