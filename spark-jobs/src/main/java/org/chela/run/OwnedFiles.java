package org.chela.run;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.chela.analysis.Analysis;
import org.chela.results.ReportFiles;
import org.chela.results.Results;
import org.chela.results.datasets.Timing;
import org.chela.steps.StepKind;
import org.chela.store.DatasetFolder;
import org.chela.store.Ledger;
import org.chela.store.Place;

/** The files that Chela writes in a result folder. It deletes these and never any other. */
record OwnedFiles(Place out) {
  /** A step's checkpoints and the files of its datasets, by their paths within the folder. */
  Map<String, Place> of(StepKind kind) {
    Map<String, Place> files = new LinkedHashMap<>();
    Place checkpoints = Ledger.checkpoints(out, kind.name());
    Pattern names = Pattern.compile("(" + kind.checkpointNames() + ")\\.(json|bin|tuning|parquet)");
    checkpoints.list().stream()
        .filter(names.asMatchPredicate())
        .forEach(
            name ->
                files.put(
                    String.join("/", Ledger.CHECKPOINTS, kind.name(), name),
                    checkpoints.resolve(name)));
    for (DatasetFolder dataset : kind.datasets()) {
      dataset.parts(out).forEach(part -> files.put(dataset.name() + "/" + part.name(), part));
    }
    return files;
  }

  /** How many files a step's datasets have. */
  int datasetFiles(StepKind kind) {
    return kind.datasets().stream().mapToInt(dataset -> dataset.parts(out).size()).sum();
  }

  /** Removes a step's files, and the folders that this leaves empty. */
  void delete(StepKind kind) {
    of(kind).values().forEach(Place::delete);
    Ledger.checkpoints(out, kind.name()).delete();
    kind.datasets().forEach(dataset -> dataset.delete(out));
  }

  /** Removes every result but the ledger, the summary first. */
  void deleteResults() {
    out.resolve(Results.SUMMARY).delete();
    new ReportFiles(out).delete();
    new GmacsFiles(out).delete();
    Steps.ALL.forEach(this::delete);
    Timing.DATASET.folder().delete(out);
    Replacement.discard(out);
  }

  /** What is in the way in a folder that has no ledger. Chela did not make it, so it must stay. */
  Optional<Place> foreign() {
    List<String> names =
        new ArrayList<>(
            List.of(
                Results.SUMMARY,
                Ledger.CHECKPOINTS,
                Analysis.GMACS_FILES,
                ReportFiles.PAGE,
                ReportFiles.FOLDER,
                Timing.DATASET.folder().name()));
    Steps.ALL.forEach(kind -> kind.datasets().forEach(dataset -> names.add(dataset.name())));
    return (Ledger.isAt(out) ? Stream.<String>empty() : out.list().stream())
        .filter(names::contains)
        .map(out::resolve)
        .filter(place -> !place.isFolder() || !place.list().isEmpty())
        .findFirst();
  }
}
