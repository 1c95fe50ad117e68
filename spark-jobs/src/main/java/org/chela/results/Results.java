package org.chela.results;

import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import java.util.List;
import java.util.function.Predicate;
import org.chela.input.InputException;
import org.chela.results.datasets.Datasets;
import org.chela.results.datasets.Rows;
import org.chela.results.summary.ModelIndex;
import org.chela.results.summary.Summary;
import org.chela.store.Dataset;
import org.chela.store.DatasetFolder;
import org.chela.store.Frame;
import org.chela.store.Json;
import org.chela.store.Parquet;
import org.chela.store.Place;
import org.chela.store.Release;
import org.chela.store.StandardJson;
import org.chela.store.StoreException;

/** One model's result folder: summary.json, and a folder of Parquet files for each dataset. */
public record Results(Place place) {
  public static final String SUMMARY = "summary.json";

  /** Loads the Parquet writer's classes, so that a thread can do so while another fits. */
  public static void prepareWriter() {
    Parquet.encode(Datasets.QUANTITIES.frame(List.of(new Rows.Quantity("", "", 0, 0, 0))));
  }

  /**
   * Reads a model's summary.json.
   *
   * @throws InputException if there is none, or it has a newer format
   */
  public Summary summary() {
    Summary summary = readSummary(Summary.class);
    if (summary.model().kind().isEmpty()) {
      throw new InputException(
          place.resolve(SUMMARY) + ": expected the summary of a model, found no key model");
    }
    return summary;
  }

  /**
   * The folders of an analysis's several models; none if this is a model's own folder.
   *
   * @throws InputException if there is no summary, or it has a newer format
   */
  public List<Results> models() {
    return readSummary(ModelIndex.class).models().stream()
        .map(model -> new Results(place.resolve(model.folder())))
        .toList();
  }

  private <T> T readSummary(Class<T> type) {
    Place file = place.resolve(SUMMARY);
    JsonObject tree =
        Json.read(file, JsonObject.class)
            .orElseThrow(
                () ->
                    new InputException(
                        place + ": expected a result folder, found no " + SUMMARY + " in it"));
    try {
      int format = StandardJson.fromTree(tree, FormatStamp.class).formatVersion();
      if (format < 1 || format > Release.FORMAT_VERSION) {
        throw new InputException(
            "%s: formatVersion: expected %d at most, found %s"
                .formatted(file, Release.FORMAT_VERSION, format == 0 ? "none" : format));
      }
      return StandardJson.fromTree(tree, type);
    } catch (JsonParseException damaged) {
      throw new StoreException(file + ": expected JSON that Chela wrote, found a damaged file");
    }
  }

  /** The one key that a summary of any format has. */
  public record FormatStamp(int formatVersion) {}

  public void write(Summary summary) {
    place.resolve(SUMMARY).write(StandardJson.toBytes(summary));
  }

  public void write(ModelIndex index) {
    place.resolve(SUMMARY).write(StandardJson.toBytes(index));
  }

  /** All rows; none if the dataset was not made. */
  public <R extends Record> List<R> read(Dataset<R> dataset) {
    return dataset.folder().parts(place).stream()
        .flatMap(part -> dataset.rows(Parquet.read(part, column -> true)).stream())
        .toList();
  }

  /** Some columns of any dataset, such as the wide {@link Datasets#DRAWS}. */
  public Frame read(DatasetFolder dataset, Predicate<String> columns) {
    return Frame.join(
        dataset.parts(place).stream().map(part -> Parquet.read(part, columns)).toList());
  }

  /** Writes a dataset that is one file. */
  public <R extends Record> void write(Dataset<R> dataset, List<R> rows) {
    write(dataset, "part-00000", rows);
  }

  /** Writes one file of a dataset. */
  public <R extends Record> void write(Dataset<R> dataset, String part, List<R> rows) {
    Parquet.write(dataset.folder().part(place, part), dataset.frame(rows));
  }
}
