package org.chela.preparation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.chela.input.InputFile;
import org.chela.input.Row;
import org.chela.input.Table;

/** The Norton Sound assessment's estimators of male discards in a pot fishery. */
public final class Discards {
  private static final int FEWEST_FOR_REGRESSION = 3;

  /** How the observed pots are raised to the fleet. */
  public enum RaisingMethod {
    /** Discards per lift times the fleet's lifts. */
    LNR,
    /** LNR, corrected for how well the observed vessels fish. */
    LNR2,
    /** Total catch per lift times the fleet's lifts, less the landings. */
    SUB,
    /** Sub, with the correction of LNR2. */
    SUB2,
    /** Discards over retained catch times the landings. */
    RATIO
  }

  /** Where the rates come from. The middle three serve years without observers. */
  public enum RateSource {
    OBSERVED_CRAB,
    OBSERVED_POUNDS,
    /** The observed years' mean rates, in pounds. */
    MEAN_RATES,
    /** Their mean of dead discards over landed weight. */
    MEAN_MORTALITY_RATIO,
    /** Their straight lines of pounds per observed lift on the fleet's landings per lift. */
    REGRESSION,
    /** A trawl survey's sizes, passed through the fishery's selectivity and retention. */
    TRAWL
  }

  /** {@code crab} counts all discards, where the source gives numbers. Sub can be negative. */
  public record YearlyDiscards(
      int year, RateSource source, RaisingMethod method, OptionalDouble crab, double deadPounds) {}

  private final List<Season> seasons;
  private final List<Season> observed;
  private final double handlingMortality;
  private final List<YearlyDiscards> estimates = new ArrayList<>();

  private Discards(List<Season> seasons, double handlingMortality) {
    this.seasons = seasons;
    this.observed = seasons.stream().filter(season -> season.observed().isPresent()).toList();
    this.handlingMortality = handlingMortality;
  }

  /** Every estimate that the tables allow, by year, source and method. */
  public static List<YearlyDiscards> estimate(
      InputFile landings,
      InputFile observers,
      Optional<InputFile> trawl,
      double handlingMortality) {
    Discards discards = new Discards(Season.read(landings, observers), handlingMortality);
    for (Season season : discards.seasons) {
      for (RaisingMethod method : RaisingMethod.values()) {
        if (season.observed().isPresent()) {
          discards.withObservers(season, method);
        } else {
          discards.withoutObservers(season, method);
        }
      }
    }
    trawl.ifPresent(discards::fromTrawl);
    return discards.estimates.stream()
        .sorted(Comparator.comparing(YearlyDiscards::year).thenComparing(YearlyDiscards::source))
        .toList();
  }

  private void withObservers(Season season, RaisingMethod method) {
    Season.Observed seen = season.observed().orElseThrow();
    double crab = seen.crab().discards(method, season.lifts(), season.crab());
    addCrab(season, RateSource.OBSERVED_CRAB, method, crab, crab * seen.discardWeight());
    addPounds(season, RateSource.OBSERVED_POUNDS, method, pounds(season, seen.pounds(), method));
  }

  private void withoutObservers(Season season, RaisingMethod method) {
    ObserverRates mean = ObserverRates.mean(observed.stream().map(Discards::poundRates).toList());
    addPounds(season, RateSource.MEAN_RATES, method, pounds(season, mean, method));
    double ratio =
        ObserverRates.mean(
            observed, year -> pounds(year, poundRates(year), method) / year.pounds());
    addPounds(season, RateSource.MEAN_MORTALITY_RATIO, method, ratio * season.pounds());
    // The report has no regression for the observed pots' retained catch, which Ratio needs.
    if (method != RaisingMethod.RATIO && observed.size() >= FEWEST_FOR_REGRESSION) {
      ObserverRates predicted =
          ObserverRates.of(
              regress(season, seen -> seen.pounds().discardsPerLift()),
              regress(season, seen -> seen.pounds().totalPerLift()),
              regress(season, Season.Observed::landedPoundsPerLift));
      addPounds(season, RateSource.REGRESSION, method, pounds(season, predicted, method));
    }
  }

  private double regress(Season target, ToDoubleFunction<Season.Observed> response) {
    SimpleRegression line = new SimpleRegression();
    for (Season season : observed) {
      line.addData(
          season.pounds() / season.lifts(),
          response.applyAsDouble(season.observed().orElseThrow()));
    }
    return line.predict(target.pounds() / target.lifts());
  }

  /** Discards over landings = sum of p*S*(1 - r) over sum of p*S*r. */
  private void fromTrawl(InputFile file) {
    Table table =
        Table.read(
            file, "year", "lower_mm", "weight_lb", "trawl_proportion", "selectivity", "retention");
    Map<Integer, List<Row>> years = new TreeMap<>();
    for (Row row :
        table.distinctRows("lower_mm", r -> List.of(r.year("year"), r.count("lower_mm")))) {
      years.computeIfAbsent(row.year("year"), year -> new ArrayList<>()).add(row);
    }
    years.values().forEach(this::fromTrawl);
  }

  private void fromTrawl(List<Row> classes) {
    Row first = classes.get(0);
    Season season =
        seasons.stream()
            .filter(each -> each.year() == first.year("year"))
            .findFirst()
            .orElseThrow(() -> first.invalid("year", "a year with landings"));
    double kept = 0;
    double discarded = 0;
    double discardedPounds = 0;
    for (Row row : classes) {
      double caught = row.nonNegative("trawl_proportion") * row.proportion("selectivity");
      double returned = caught * (1 - row.proportion("retention"));
      kept += caught - returned;
      discarded += returned;
      discardedPounds += returned * row.positive("weight_lb");
    }
    if (kept == 0) {
      throw first.invalid("year", "a year in which some surveyed crab would be retained");
    }
    double scale = season.crab() / kept;
    addCrab(
        season, RateSource.TRAWL, RaisingMethod.RATIO, scale * discarded, scale * discardedPounds);
  }

  private static ObserverRates poundRates(Season season) {
    return season.observed().orElseThrow().pounds();
  }

  private static double pounds(Season season, ObserverRates rates, RaisingMethod method) {
    return rates.discards(method, season.lifts(), season.pounds());
  }

  private void addCrab(
      Season season, RateSource source, RaisingMethod method, double crab, double pounds) {
    estimates.add(
        new YearlyDiscards(
            season.year(), source, method, OptionalDouble.of(crab), handlingMortality * pounds));
  }

  private void addPounds(Season season, RateSource source, RaisingMethod method, double pounds) {
    estimates.add(
        new YearlyDiscards(
            season.year(), source, method, OptionalDouble.empty(), handlingMortality * pounds));
  }
}
