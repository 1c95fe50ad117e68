package org.chela.testing;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.chela.gmacs.SimulatedStock;
import org.chela.store.Json;
import org.chela.store.Place;

/** Makes analyses, and looks into result folders with DuckDB, an independent reader. */
public final class Folders {
  /** Simulated. Their geometric mean is 100. */
  public static final String SURVEY = "100\n50\n200\n100\n80\n125\n160\n62.5\n";

  private Folders() {}

  /** An analysis of the {@link Toy}; {@code more} follows the keys of its [model] table. */
  public static Path toy(Path folder, String more) {
    write(folder.resolve("survey.txt"), SURVEY);
    return write(folder.resolve("toy.toml"), "[model]\nkind = 'toy'\n" + more);
  }

  /** The simulated GMACS stock, written to a folder. */
  public static Path stock(Path folder, String... variants) {
    SimulatedStock.of(variants).files().forEach((name, text) -> write(folder.resolve(name), text));
    return folder;
  }

  public static Path write(Path file, String text) {
    try {
      Files.createDirectories(file.getParent());
      return Files.writeString(file, text);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  public static SummaryKeys summary(Path out) {
    return new SummaryKeys(
        Json.read(Place.of(out.resolve("summary.json").toString()), JsonObject.class)
            .orElseThrow());
  }

  /**
   * Every file whose name ends so, by its path within the folder. Timings never repeat, and are
   * left out.
   */
  public static Map<String, ByteBuffer> files(Path folder, String ending) {
    Map<String, ByteBuffer> files = new TreeMap<>();
    try (Stream<Path> paths = Files.walk(folder)) {
      for (Path file : paths.filter(Files::isRegularFile).toList()) {
        if (file.toString().endsWith(ending) && !file.getParent().endsWith("timings")) {
          files.put(folder.relativize(file).toString(), ByteBuffer.wrap(Files.readAllBytes(file)));
        }
      }
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
    return files;
  }

  /** Every dataset's rows, in the order of its files. Doubles compare bit for bit. */
  public static Map<String, List<List<Object>>> datasets(Path out) {
    Map<String, List<List<Object>>> datasets = new TreeMap<>();
    for (String file : files(out, ".parquet").keySet()) {
      datasets.computeIfAbsent(
          Path.of(file).getParent().toString(), name -> query(out, "select * from {" + name + "}"));
    }
    return datasets;
  }

  /** The rows of a query in which {NAME} stands for a dataset. */
  public static List<List<Object>> query(Path out, String sql) {
    String located = sql.replaceAll("\\{([^}]+)}", "read_parquet('" + out + "/$1/*.parquet')");
    try (Connection connection = DriverManager.getConnection("jdbc:duckdb:");
        Statement statement = connection.createStatement();
        ResultSet results = statement.executeQuery(located)) {
      List<List<Object>> rows = new ArrayList<>();
      int columns = results.getMetaData().getColumnCount();
      while (results.next()) {
        List<Object> row = new ArrayList<>();
        for (int column = 1; column <= columns; column++) {
          row.add(results.getObject(column));
        }
        rows.add(row);
      }
      return rows;
    } catch (SQLException failure) {
      throw new AssertionError(located, failure);
    }
  }

  public static double number(Path out, String sql) {
    return ((Number) query(out, sql).get(0).get(0)).doubleValue();
  }

  public static List<Object> column(Path out, String sql) {
    return query(out, sql).stream().map(row -> row.get(0)).toList();
  }
}
