package org.chela.gmacs.parameters;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.chela.gmacs.spec.Observations.CatchRow;
import org.chela.gmacs.spec.Observations.CatchSeries;
import org.chela.gmacs.spec.Observations.Sample;
import org.chela.gmacs.spec.Observations.Sexes;
import org.chela.gmacs.spec.Specification;

/**
 * When one fleet fishes: in each year and season that any catch row names, even a row of zeros.
 *
 * @param male the cells that own a deviation of F
 * @param female those that own a deviation for females, since they have a row of females alone
 * @param discardMortality by year, for the years with rows
 */
public record FishedCells(
    String fleet,
    SortedSet<YearSeason> all,
    SortedSet<YearSeason> male,
    SortedSet<YearSeason> female,
    Map<Integer, Double> discardMortality) {

  private static final Comparator<YearSeason> IN_TIME =
      Comparator.comparingInt(YearSeason::year).thenComparingInt(YearSeason::season);

  public record YearSeason(int year, int season) {}

  /** By fleet. Where effort sets F, a cell owns a deviation only if its first row has a catch. */
  public static List<FishedCells> of(Specification spec) {
    List<FishedCells> fleets = new ArrayList<>();
    for (String name : spec.dimensions().fleetNames()) {
      fleets.add(
          new FishedCells(
              name,
              new TreeSet<>(IN_TIME),
              new TreeSet<>(IN_TIME),
              new TreeSet<>(IN_TIME),
              new HashMap<>()));
    }
    Set<Sample> femaleRows = new HashSet<>();
    for (CatchSeries series : spec.observations().catches()) {
      for (CatchRow row : series.rows()) {
        Sample sample = row.sample();
        if (spec.dimensions().isFitted(sample.year())) {
          FishedCells cells = fleets.get(sample.fleet());
          YearSeason cell = new YearSeason(sample.year(), sample.season());
          boolean deviates = !spec.observations().effortSetsF() || row.observed() > 0;
          if (cells.all.add(cell) && deviates) {
            cells.male.add(cell);
          }
          if (sample.sexes() == Sexes.FEMALE && femaleRows.add(sample) && deviates) {
            cells.female.add(cell);
          }
          cells.discardMortality.put(sample.year(), row.discardMortality());
        }
      }
    }
    return fleets;
  }

  public String maleName(YearSeason cell) {
    return name("log_fdev", cell);
  }

  public String femaleName(YearSeason cell) {
    return name("log_fdov", cell);
  }

  /** A fleet that never fishes still owns one placeholder. */
  public List<String> maleNames() {
    return names("log_fdev", male);
  }

  public List<String> femaleNames() {
    return names("log_fdov", female);
  }

  /** The seasons in which it ever fishes. */
  public List<Integer> seasons() {
    return all.stream().map(YearSeason::season).distinct().sorted().toList();
  }

  public List<Integer> seasons(int year) {
    return all.subSet(new YearSeason(year, 0), new YearSeason(year + 1, 0)).stream()
        .map(YearSeason::season)
        .toList();
  }

  private List<String> names(String stem, SortedSet<YearSeason> cells) {
    return cells.isEmpty()
        ? List.of(stem + "[" + fleet + "]")
        : cells.stream().map(cell -> name(stem, cell)).toList();
  }

  private String name(String stem, YearSeason cell) {
    return stem + "[" + fleet + "," + cell.year() + "," + (cell.season() + 1) + "]";
  }
}
