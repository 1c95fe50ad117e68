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
import org.chela.report.sections.assessment.ReportedModel;
import org.chela.results.Results;
import org.chela.results.datasets.Rows;
import org.chela.store.Place;

/** Writes report.html, with its tables and figures beside it, from result folders alone. */
public final class Report {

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
            ? ModelPage.of(new ReportedModel(results))
            : comparison(List.of(results)).page();
    return page.write(results.place());
  }

  /**
   * Writes the page that sets the folders' models side by side.
   *
   * @param areas present if the models are areas of one stock; it holds that stock's record, if any
   * @return the page's file
   * @throws InputException if there is one model only, or {@code out} holds results
   */
  public static Place compare(
      List<Results> folders, Optional<List<Rows.RecordYear>> areas, Place out) {
    if (folders.stream().mapToInt(folder -> models(folder).size()).sum() < 2) {
      throw new InputException("compare: expected two models or more, found one");
    }
    if (out.resolve(Results.SUMMARY).exists()) {
      throw new InputException(
          out
              + ": expected a folder for the comparison, found results, whose report it would replace");
    }
    ComparisonPage comparison = comparison(folders);
    return areas.map(comparison::pageWithSum).orElseGet(comparison::page).write(out);
  }

  private static ComparisonPage comparison(List<Results> folders) {
    List<Results> models = new ArrayList<>();
    folders.forEach(folder -> models.addAll(models(folder)));
    List<String> names = names(models.stream().map(model -> model.place().address()).toList());
    Map<String, ReportedModel> byName = new LinkedHashMap<>();
    for (int i = 0; i < models.size(); i++) {
      if (byName.put(names.get(i), new ReportedModel(models.get(i))) != null) {
        throw new InputException(
            models.get(i).place() + ": expected each folder once, found this twice");
      }
    }
    return new ComparisonPage(byName);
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
}
