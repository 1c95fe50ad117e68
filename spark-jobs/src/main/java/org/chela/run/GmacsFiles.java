package org.chela.run;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.chela.analysis.Analysis;
import org.chela.analysis.Request;
import org.chela.input.InputException;
import org.chela.input.Settings;
import org.chela.model.OwnFormat;
import org.chela.model.Parameter;
import org.chela.model.RecordedModel;
import org.chela.results.datasets.Datasets;
import org.chela.steps.StoredSteps;
import org.chela.steps.projection.ProjectionKind;
import org.chela.store.FileChecksum;
import org.chela.store.Frame;
import org.chela.store.Json;
import org.chela.store.Ledger;
import org.chela.store.Place;
import org.chela.store.Sha256;

/**
 * The adopted fit and any stored draws in GMACS's own files, for the scripts that read those. A
 * manifest among the checkpoints tells the files that Chela wrote from any that the user added.
 */
record GmacsFiles(Place out) {
  /** Version 0.1.0 kept no manifest, and wrote only these. */
  private static final String FIRST_VERSION_NAMES =
      "gmacs\\.(par|std|psv)|Gmacsall\\.out|mcout(REF|SSB|REC|PROJSSB|PROJCAT|DIAG)?\\.rep";

  /** Refuses a request that could not be met, before any work is done. */
  static void check(Request request, RecordedModel model) {
    if (request.analysis().wantsGmacsFiles()) {
      var unused = model.model().ownFormat();
      if (request.goal() == Request.Goal.EVALUATE && request.out().isEmpty()) {
        throw new InputException("--gmacs-files: expected --out as well, found none");
      }
    }
  }

  /** Records a folder's files before its ledger ceases to show that version 0.1.0 wrote them. */
  void adoptFirstVersionFiles() {
    record(
        folder().list().stream()
            .filter(name -> name.matches(FIRST_VERSION_NAMES))
            .map(name -> new FileChecksum(name, Sha256.ofBytes(folder().resolve(name).read())))
            .toList());
  }

  /** Files from an earlier command are written afresh, so that they never outlive their fit. */
  void update(Request request, StoredSteps stored, Consumer<String> note) {
    if (request.goal() == Request.Goal.CHECK
        || !(request.analysis().wantsGmacsFiles() || !written().isEmpty())) {
      return;
    }
    Map<String, byte[]> files = contents(request, stored);
    if (files.isEmpty()) {
      note.accept("No GMACS files are written: the objective is undefined.");
    }
    delete();
    for (String name : folder().list()) {
      if (files.remove(name) != null) {
        note.accept(
            folder().resolve(name) + " is not as Chela wrote it, so it is kept and not updated.");
      }
    }
    List<FileChecksum> manifest = new ArrayList<>();
    files.forEach((name, bytes) -> manifest.add(new FileChecksum(name, Sha256.ofBytes(bytes))));
    record(manifest);
    files.forEach((name, bytes) -> folder().resolve(name).write(bytes));
  }

  /** Removes the files that are still as Chela wrote them. */
  void delete() {
    written().forEach(Place::delete);
    manifest().delete();
    if (folder().isFolder()) {
      folder().delete();
    }
  }

  private static Map<String, byte[]> contents(Request request, StoredSteps stored) {
    Map<String, byte[]> files = new LinkedHashMap<>();
    RecordedModel model = stored.model();
    boolean fitted = request.goal() != Request.Goal.EVALUATE;
    double[] point = fitted ? stored.optima().best().point() : model.start();
    if (!Double.isFinite(model.reportedObjective(point))) {
      return files;
    }
    OwnFormat format = model.model().ownFormat();
    files.putAll(format.ofEstimate(point, fitted));
    List<String> names = model.estimated().stream().map(Parameter::name).toList();
    Frame draws = stored.results().read(Datasets.DRAWS, Set.copyOf(names)::contains);
    if (draws.rowCount() > 0) {
      Settings projection = request.analysis().settings(ProjectionKind.KIND.table());
      files.putAll(
          format.ofDraws(
              draws.rows(names, 0, draws.rowCount()), projection, request.analysis().seed()));
    }
    return files;
  }

  private List<Place> written() {
    return Json.read(manifest(), FileChecksum[].class).stream()
        .flatMap(Stream::of)
        .filter(
            file -> {
              Place place = folder().resolve(file.name());
              return place.exists() && Sha256.ofBytes(place.read()).equals(file.sha256());
            })
        .map(file -> folder().resolve(file.name()))
        .toList();
  }

  private void record(List<FileChecksum> files) {
    if (!files.isEmpty()) {
      manifest().write(Json.encode(files));
    }
  }

  private Place folder() {
    return out.resolve(Analysis.GMACS_FILES);
  }

  private Place manifest() {
    return out.resolve(Ledger.CHECKPOINTS).resolve(Analysis.GMACS_FILES + ".json");
  }
}
