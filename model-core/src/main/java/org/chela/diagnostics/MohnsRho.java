package org.chela.diagnostics;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.chela.fit.Estimate;
import org.chela.model.Quantities;

/**
 * Mohn's (1999) rho: the mean relative difference between each peel's last fitted year and the same
 * year of the full fit.
 *
 * @param rho the mean of the terms that are numbers; NaN if none is
 * @param terms one for each peel, shallowest first
 */
public record MohnsRho(double rho, List<Term> terms) {

  /**
   * One peel's part in the mean.
   *
   * @param peel how many years were removed
   * @param year the year that is compared
   * @param peeled the peel's estimate for that year
   * @param full the full fit's estimate for it
   * @param relativeDifference (peeled - full)/full; NaN if the peel did not converge
   */
  public record Term(int peel, int year, double peeled, double full, double relativeDifference) {}

  /**
   * Computes rho from each peel's better fit.
   *
   * @param quantity a yearly one, such as {@link Quantities#BIOMASS} or {@link Quantities#RECRUITS}
   * @param full the full fit's quantities
   */
  public static MohnsRho of(String quantity, Map<String, Double> full, List<Peel> peels) {
    return of(quantity, full, peels, Peel::best);
  }

  /** Computes rho from the chosen fit of each peel; {@link Peel#fromStart} is gmacsr's choice. */
  public static MohnsRho of(
      String quantity,
      Map<String, Double> full,
      List<Peel> peels,
      Function<Peel, Estimate> choice) {
    List<Term> terms =
        peels.stream()
            .sorted(Comparator.comparingInt(Peel::years))
            .map(peel -> term(quantity, full, peel, choice.apply(peel)))
            .toList();
    double rho =
        terms.stream()
            .mapToDouble(Term::relativeDifference)
            .filter(Double::isFinite)
            .average()
            .orElse(Double.NaN);
    return new MohnsRho(rho, terms);
  }

  private static Term term(String quantity, Map<String, Double> full, Peel peel, Estimate fit) {
    // A model that compares its forecast biomass has no recruits for that year.
    boolean known = fit.quantities().containsKey(Quantities.indexed(quantity, peel.lastYear()));
    int year = known ? peel.lastYear() : peel.lastYear() - 1;
    String name = Quantities.indexed(quantity, year);
    double peeled = fit.quantity(name);
    double reference = full.getOrDefault(name, Double.NaN);
    double difference = fit.fit().converged() ? (peeled - reference) / reference : Double.NaN;
    return new Term(peel.years(), year, peeled, reference, difference);
  }
}
