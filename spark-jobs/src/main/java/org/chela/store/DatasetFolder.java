package org.chela.store;

import java.util.List;
import java.util.regex.Pattern;

/**
 * A folder of Parquet files that together are one table. Chela's files are named by a prefix and
 * numbers, such as chain-0001-00000001.parquet. Any other file there is the user's, and is neither
 * read nor deleted.
 */
public record DatasetFolder(String name, String prefix) {
  /** Chela's files, in the order of their rows; none if the dataset was not made. */
  public List<Place> parts(Place results) {
    Place folder = results.resolve(name);
    return folder.list().stream()
        .filter(namePattern().asMatchPredicate())
        .map(folder::resolve)
        .toList();
  }

  /** One of Chela's files, given its name without the extension. */
  public Place part(Place results, String part) {
    String file = part + ".parquet";
    if (!namePattern().matcher(file).matches()) {
      throw new IllegalArgumentException(file + " is not a name of the dataset " + name);
    }
    return results.resolve(name).resolve(file);
  }

  /** Removes Chela's files, and the folder if it held no others. */
  public void delete(Place results) {
    parts(results).forEach(Place::delete);
    if (results.resolve(name).isFolder()) {
      results.resolve(name).delete();
    }
  }

  private Pattern namePattern() {
    return Pattern.compile(prefix + "(-\\d+)*-\\d{5,}\\.parquet");
  }
}
