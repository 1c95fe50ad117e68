package org.chela.gmacs.likelihood;

import static org.chela.gmacs.spec.Dimensions.FEMALE;
import static org.chela.gmacs.spec.Dimensions.MALE;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chela.autodiff.Scalar;
import org.chela.autodiff.Vector;
import org.chela.gmacs.parameters.FishedCells;
import org.chela.gmacs.population.Molt;
import org.chela.gmacs.population.Population;
import org.chela.gmacs.spec.Curve;
import org.chela.gmacs.spec.Dimensions;
import org.chela.gmacs.spec.Fleet;
import org.chela.gmacs.spec.Growth;
import org.chela.gmacs.spec.Growth.Probability;
import org.chela.gmacs.spec.Penalties.FleetWeights;
import org.chela.gmacs.spec.Penalties.MortalityChanges;
import org.chela.gmacs.spec.Penalties.PenaltyKind;
import org.chela.gmacs.spec.PeriodSection;
import org.chela.gmacs.spec.Revision;
import org.chela.gmacs.spec.Specification;
import org.chela.gmacs.spec.Varying;

/** The penalties, before their weights. */
public final class PenaltyCosts {
  private final Population population;
  private final Specification spec;
  private final Dimensions dimensions;
  private final EstimationPhase phase;

  public PenaltyCosts(Population population, EstimationPhase phase) {
    this.population = population;
    this.spec = population.spec();
    this.dimensions = spec.dimensions();
    this.phase = phase;
  }

  public Scalar of(PenaltyKind kind) {
    return switch (kind) {
      case F_DEVIATION_MEAN ->
          overFleets(
              fleet ->
                  meanSquared(fleet, MALE)
                      .times(weights(fleet).maleMean())
                      .plus(meanSquared(fleet, FEMALE).times(weights(fleet).femaleMean())));
      case MEAN_F -> overFleets(this::meanFishing);
      case MORTALITY_CHANGES -> mortalityChanges(spec.penalties().mortalityChanges());
      case RECRUITMENT_SMOOTHNESS ->
          phase.estimatesRecruitment()
                  && (!phase.isLast() || spec.has(Revision.RECRUITMENT_SMOOTHNESS_TO_THE_END))
              ? Normal.roughness(Vector.of(byYear(population.recruits()::deviation)))
              : Scalar.ZERO;
      case SEX_RATIO ->
          dimensions.sexes() == 1
              ? Scalar.ZERO
              : allRecruits(FEMALE).dividedBy(allRecruits(MALE)).log().squared();
      case MOLTING_SMOOTHNESS -> roughness(freeMolting());
      case SELECTIVITY_SMOOTHNESS ->
          roughness(freeSelectivity().stream().map(Vector::log).toList());
      case INITIAL_SMOOTHNESS -> roughness(population.initialLogs().groups());
      case F_DEVIATION_SIZE ->
          overFleets(
              fleet -> deviations(fleet, MALE).squared().sum().times(weights(fleet).maleSize()));
      case FEMALE_F_DEVIATION_SIZE ->
          overFleets(
              fleet ->
                  deviations(fleet, FEMALE).squared().sum().times(weights(fleet).femaleSize()));
      case PARAMETER_DEVIATIONS ->
          Scalar.sum(
                  phase.table().deviations().stream()
                      .map(series -> Normal.cost(population.values().of(series), series.sd()))
                      .toList())
              .plus(squaredCurveDeviations());
    };
  }

  private Scalar overFleets(IntFunction<Scalar> term) {
    return Scalar.sum(IntStream.range(0, dimensions.fleets()).mapToObj(term).toList());
  }

  private List<Scalar> byYear(IntFunction<Scalar> term) {
    return IntStream.rangeClosed(dimensions.firstYear(), dimensions.lastYear())
        .mapToObj(term)
        .toList();
  }

  private FleetWeights weights(int fleet) {
    return spec.penalties().fleets().get(fleet);
  }

  private Vector deviations(int fleet, int sex) {
    FishedCells cells = population.fishing().cells(fleet);
    return sex >= dimensions.sexes()
        ? Vector.zeros(1)
        : Vector.of(population.values().of(sex == MALE ? cells.maleNames() : cells.femaleNames()));
  }

  private Scalar meanSquared(int fleet, int sex) {
    Vector deviations = deviations(fleet, sex);
    return deviations.sum().dividedBy(deviations.size()).squared();
  }

  /** Each season's F, averaged over all years, against the control file's initial values. */
  private Scalar meanFishing(int fleet) {
    Fleet.Fishing options = spec.fleets().get(fleet).fishing();
    double sd = phase.isLast() ? options.lastSd() : options.earlySd();
    List<Scalar> terms = new ArrayList<>();
    int sexes = spec.has(Revision.FEMALE_MEAN_F) ? dimensions.sexes() : 1;
    for (int season : population.fishing().cells(fleet).seasons()) {
      for (int sex = 0; sex < sexes; sex++) {
        int ofSex = sex;
        double expected = sex == MALE ? options.expectedMale() : options.expectedFemale();
        if (expected > 0 && (season == 1 || spec.has(Revision.MEAN_F_IN_ALL_SEASONS))) {
          Scalar total =
              Scalar.sum(byYear(year -> population.fishing().rate(fleet, ofSex, year, season)));
          terms.add(Normal.each(total.dividedBy(dimensions.years() * expected).log(), sd));
        }
      }
    }
    return Scalar.sum(terms);
  }

  private Scalar mortalityChanges(MortalityChanges changes) {
    return Normal.cost(
        changes.changes().stream().map(population.values()::of).toList(), changes.sd());
  }

  /** Before 2.20, the deviations of selectivity are in units of their standard deviation. */
  private Scalar squaredCurveDeviations() {
    List<Scalar> deviations =
        spec.periodSections().getOrDefault(PeriodSection.DEVIATIONS, List.of()).stream()
            .map(population.values()::of)
            .toList();
    return Scalar.sumOfProducts(deviations, deviations);
  }

  private Scalar allRecruits(int sex) {
    return Scalar.sum(byYear(year -> population.recruits().number(sex, year)));
  }

  /** The molting curves that are free by class, once for each period. */
  private List<Vector> freeMolting() {
    boolean matures = dimensions.maturities() == 2 && !spec.has(Revision.SEPARATE_MATURATION);
    List<Vector> curves = new ArrayList<>();
    for (int sex = 0; sex < dimensions.sexes(); sex++) {
      Growth growth = population.molting().growth(sex);
      Probability molting = matures ? growth.maturing() : growth.molting();
      Set<List<String>> periods = new HashSet<>();
      for (int year = dimensions.firstYear(); year <= dimensions.lastOwnYear(); year++) {
        if (molting.form() == Probability.ProbabilityForm.BY_CLASS
            && periods.add(Varying.period(molting.parameters(), year, dimensions))) {
          Molt molt = population.molting().molt(sex, year);
          curves.add(matures ? molt.maturing() : molt.probability());
        }
      }
    }
    return curves;
  }

  /** Before 2.20, each period that is free by class counts its fleet's first capture curves. */
  private List<Vector> freeSelectivity() {
    if (spec.has(Revision.SMOOTHNESS_BY_PERIOD)) {
      return population.selectivity().freeCurves();
    }
    List<Vector> curves = new ArrayList<>();
    for (int fleet = 0; fleet < dimensions.fleets(); fleet++) {
      Fleet options = spec.fleets().get(fleet);
      int periods =
          Stream.concat(options.capture().stream(), options.retention().stream())
              .filter(curve -> curve instanceof Curve.Own own && own.form() == Curve.Form.BY_CLASS)
              .mapToInt(curve -> 1 + curve.parameters().get(0).variation().blocks().size())
              .sum();
      for (int sex = 0; periods > 0 && sex < dimensions.sexes(); sex++) {
        curves.addAll(
            Collections.nCopies(
                periods, population.selectivity().capture(fleet, sex, dimensions.firstYear())));
      }
    }
    return curves;
  }

  private static Scalar roughness(List<Vector> curves) {
    return Scalar.sum(curves.stream().map(Normal::roughness).toList());
  }
}
