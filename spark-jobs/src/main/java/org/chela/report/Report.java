package org.chela.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.chela.input.InputException;
import org.chela.report.html.Page;
import org.chela.report.sections.ComparisonPage;
import org.chela.report.sections.ModelPage;
import org.chela.report.sections.ReportedModel;
import org.chela.report.units.WeightUnit;
import org.chela.results.ReportFiles;
import org.chela.results.Results;
import org.chela.store.Json;
import org.chela.store.Place;
import org.chela.store.Release;

/** Writes report.html, with its tables and figures beside it, from result folders alone. */
public final class Report {
  private record StatedUnit(int formatVersion, String weightUnit) {}

  static {
    // Shapes and colours need no display, even where DISPLAY names one.
    System.getProperties().putIfAbsent("java.awt.headless", "true");
  }

  private Report() {}

  /** The folders of an analysis's several models, or else the folder itself. */
  public static List<Results> models(Results results) {
    List<Results> several = results.models();
    return several.isEmpty() ? List.of(results) : several;
  }

  /**
   * Writes a model's page or, in the folder that holds several models, their comparison.
   *
   * @return the page's file
   */
  public static Place write(Results results) {
    Page page =
        results.models().isEmpty()
            ? ModelPage.of(assessment(results))
            : comparison(List.of(results));
    return page.write(results.place());
  }

  /**
   * Records the unit that a model's weights are really in, for this folder's later reports too.
   *
   * @throws InputException if it names no known unit
   */
  public static void stateUnit(Results results, String unit) {
    StatedUnit stated = new StatedUnit(Release.FORMAT_VERSION, WeightUnit.stated(unit).word());
    new ReportFiles(results.place()).statedUnit().write(Json.encode(stated));
  }

  /**
   * Writes the page that sets the folders' models side by side.
   *
   * @return the page's file
   * @throws InputException if there is one model only, or {@code out} holds results
   */
  public static Place compare(List<Results> folders, Place out) {
    if (folders.stream().mapToInt(folder -> models(folder).size()).sum() < 2) {
      throw new InputException("compare: expected two models or more, found one");
    }
    if (out.resolve(Results.SUMMARY).exists()) {
      throw new InputException(
          out
              + ": expected a folder for the comparison, found results, whose report it would replace");
    }
    return comparison(folders).write(out);
  }

  private static Page comparison(List<Results> folders) {
    List<Results> models = new ArrayList<>();
    folders.forEach(folder -> models.addAll(models(folder)));
    List<String> names = names(models.stream().map(model -> model.place().address()).toList());
    Map<String, ReportedModel> byName = new LinkedHashMap<>();
    for (int i = 0; i < models.size(); i++) {
      if (byName.put(names.get(i), assessment(models.get(i))) != null) {
        throw new InputException(
            models.get(i).place() + ": expected each folder once, found this twice");
      }
    }
    return new ComparisonPage(byName).page();
  }

  /** The folders' names, with as many of their parents as it takes to tell them apart. */
  private static List<String> names(List<String> addresses) {
    List<List<String>> paths =
        addresses.stream().map(address -> List.of(address.split("[/\\\\]", 0))).toList();
    for (int depth = 1; ; depth++) {
      int kept = depth;
      List<String> names =
          paths.stream()
              .map(
                  path ->
                      String.join("/", path.subList(Math.max(0, path.size() - kept), path.size())))
              .toList();
      if (names.stream().distinct().count() == paths.stream().distinct().count()) {
        return names;
      }
    }
  }

  private static ReportedModel assessment(Results results) {
    Optional<WeightUnit> stated =
        Json.read(new ReportFiles(results.place()).statedUnit(), StatedUnit.class)
            .flatMap(file -> WeightUnit.named(file.weightUnit()));
    return new ReportedModel(results, stated);
  }
}
