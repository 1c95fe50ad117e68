package org.chela.gmacs.parameters;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.chela.gmacs.spec.Biology.Mortality;
import org.chela.gmacs.spec.Biology.OwnMortality;
import org.chela.gmacs.spec.Composition;
import org.chela.gmacs.spec.Curve;
import org.chela.gmacs.spec.Declared;
import org.chela.gmacs.spec.Fleet;
import org.chela.gmacs.spec.Growth;
import org.chela.gmacs.spec.Observations.IndexSeries;
import org.chela.gmacs.spec.Observations.Shared;
import org.chela.gmacs.spec.PeriodSection;
import org.chela.gmacs.spec.Prior;
import org.chela.gmacs.spec.Recruitment;
import org.chela.gmacs.spec.Specification;
import org.chela.gmacs.spec.Variation.Deviations;
import org.chela.gmacs.spec.Varying;
import org.chela.gmacs.spec.YearRange;
import org.chela.model.Parameter;

/** Every parameter of a specification, in the order of gmacs.par. */
public final class ParameterTable {
  public static final String LEADING_LABEL = "T_pars_est";
  public static final String RECRUITMENT_LABEL = "rec_dev_est";
  public static final String MALE_SHARE_LABEL = "logit_rec_prop_est";
  public static final String CATCHABILITY_LABEL = "survey_q";

  private static final double DEVIATION_BOUND = 12;
  private static final double FEMALE_DEVIATION_BOUND = 10;
  private static final double LOGIT_BOUND = 100;

  /** {@code label} is the heading in gmacs.par; the elements of a vector share one. */
  public record ListedParameter(String label, Parameter parameter, Optional<Prior> prior) {}

  private final Specification spec;
  private final List<ListedParameter> entries = new ArrayList<>();
  private final List<Deviations> deviations = new ArrayList<>();

  public ParameterTable(Specification spec) {
    this.spec = spec;
    if (spec.periodSections().isEmpty()) {
      declareByProcess();
    } else {
      declareBySection();
    }
  }

  /** The leading parameters come first. */
  public int leadingCount() {
    return (int)
        entries.stream()
            .takeWhile(
                entry ->
                    entry.label().startsWith(LEADING_LABEL)
                        || entry.label().startsWith(PeriodSection.LEADING.label()))
            .count();
  }

  public static String recruitmentName(int year) {
    return "rec_dev[" + year + "]";
  }

  public static String maleShareName(int year) {
    return "logit_rec_prop[" + year + "]";
  }

  /** A start that is not strictly inside its bounds moves to their midpoint, as in GMACS. */
  public static Parameter started(
      String name, double start, double lower, double upper, int phase) {
    boolean outside = start <= lower || start >= upper;
    return new Parameter(name, outside ? (lower + upper) / 2 : start, lower, upper, phase);
  }

  public List<ListedParameter> entries() {
    return List.copyOf(entries);
  }

  public List<Parameter> parameters() {
    return entries.stream().map(ListedParameter::parameter).toList();
  }

  /** Every series of annual deviations of a parameter. */
  public List<Deviations> deviations() {
    return List.copyOf(deviations);
  }

  /** The years that have recruitment deviations. */
  public static List<Integer> recruitmentYears(Specification spec) {
    YearRange range = spec.recruitment().years();
    List<Integer> years = new ArrayList<>();
    for (int year = range.first(); year <= range.last() - spec.dimensions().peel(); year++) {
      years.add(year);
    }
    return years;
  }

  private void declareByProcess() {
    declare(LEADING_LABEL, rowsOf(List.of(spec.recruitment().declared())));
    declare("G_pars_est", rowsOf(growthSets()));
    declare("M_pars_est", mortalityRows());
    declare("S_pars_est", rowsOf(curveSets()));
    addFishing();
    addRecruitment();
    declareObservations();
    declare(PeriodSection.EXTRA_CV.label(), rowsOf(indexSets(IndexSeries::logExtraCv)));
    addDeviations();
  }

  private void declareBySection() {
    declare(EnumSet.range(PeriodSection.LEADING, PeriodSection.DEVIATIONS));
    addFishing();
    declare(EnumSet.of(PeriodSection.INITIAL_RECRUITS));
    addRecruitment();
    declare(EnumSet.of(PeriodSection.MORTALITY_CHANGES, PeriodSection.IMMATURE_MORTALITY));
    declareObservations();
    declare(EnumSet.of(PeriodSection.EXTRA_CV));
  }

  private void declareObservations() {
    declare(
        "log_vn",
        spec.observations().compositions().stream().map(Composition::logMultiplier).toList());
    declare(CATCHABILITY_LABEL, rowsOf(indexSets(IndexSeries::catchability)));
  }

  private List<List<Varying>> growthSets() {
    List<List<Varying>> sets = new ArrayList<>();
    List<Growth> sexes = spec.biology().growth();
    sexes.forEach(sex -> sets.add(sex.parameters()));
    sexes.forEach(sex -> sets.add(sex.molting().parameters()));
    sexes.forEach(sex -> sets.add(sex.maturing().parameters()));
    return sets;
  }

  private List<Declared> mortalityRows() {
    List<Declared> rows = new ArrayList<>();
    for (Mortality mortality : spec.biology().mortality()) {
      if (mortality instanceof OwnMortality own) {
        rows.add(own.rate().base());
        own.steps().forEach(step -> rows.add(step.value()));
        rows.addAll(own.knots());
        rows.addAll(own.knotValues());
        rows.addAll(own.rate().variation().declared());
        own.rate().variation().deviations().ifPresent(deviations::add);
      }
    }
    spec.penalties().mortalityChanges().changes().stream()
        .filter(change -> change.parameter().isEstimated())
        .forEach(rows::add);
    return rows;
  }

  private List<List<Varying>> curveSets() {
    List<List<Varying>> sets = new ArrayList<>();
    for (Function<Fleet, List<Curve>> part :
        List.<Function<Fleet, List<Curve>>>of(Fleet::capture, Fleet::retention)) {
      for (int sex = 0; sex < spec.dimensions().sexes(); sex++) {
        for (Fleet fleet : spec.fleets()) {
          sets.add(part.apply(fleet).get(sex).parameters());
        }
      }
    }
    return sets;
  }

  private List<List<Varying>> indexSets(Function<IndexSeries, Shared> part) {
    return spec.observations().indices().stream()
        .map(part)
        .filter(shared -> !shared.mirror())
        .map(shared -> List.of(shared.value()))
        .toList();
  }

  /** The sets' rows; their deviations are kept for the end of the table. */
  private List<Declared> rowsOf(List<List<Varying>> sets) {
    List<Declared> rows = new ArrayList<>();
    for (List<Varying> set : sets) {
      rows.addAll(Varying.declared(set));
      set.forEach(member -> member.variation().deviations().ifPresent(deviations::add));
    }
    return rows;
  }

  private void addFishing() {
    List<FishedCells> cells = FishedCells.of(spec);
    List<Fleet.Fishing> fleets = spec.fleets().stream().map(Fleet::fishing).toList();
    for (int k = 0; k < fleets.size(); k++) {
      add(Declared.indexed("log_fbar", k + 1), fleets.get(k).logMean());
    }
    for (int k = 0; k < fleets.size(); k++) {
      Parameter like = fleets.get(k).deviation();
      for (String name : cells.get(k).maleNames()) {
        add(
            Declared.indexed("log_fdev", k + 1),
            new Parameter(name, like.start(), like.lower(), like.upper(), like.phase()));
      }
    }
    for (int k = 0; k < fleets.size(); k++) {
      add(Declared.indexed("log_foff", k + 1), fleets.get(k).logFemaleOffset());
    }
    for (int k = 0; k < fleets.size(); k++) {
      List<String> names = cells.get(k).femaleNames();
      boolean free = names.size() > 1 || fleets.get(k).loneFemaleDeviation();
      int phase = free ? fleets.get(k).logFemaleOffset().phase() : -1;
      for (String name : names) {
        add(Declared.indexed("log_fdov", k + 1), centred(name, 0, FEMALE_DEVIATION_BOUND, phase));
      }
    }
  }

  private void addRecruitment() {
    Recruitment recruitment = spec.recruitment();
    List<Integer> years = recruitmentYears(spec);
    for (int year : years) {
      add(
          RECRUITMENT_LABEL,
          centred(recruitmentName(year), 0, DEVIATION_BOUND, recruitment.phase()));
    }
    double logit = StrictMath.log(recruitment.maleShare() / (1 - recruitment.maleShare()));
    for (int year : years) {
      add(
          MALE_SHARE_LABEL,
          centred(maleShareName(year), logit, LOGIT_BOUND, recruitment.maleSharePhase()));
    }
  }

  /** These are exempt from the last phase. With none, one fixed placeholder stands. */
  private void addDeviations() {
    List<String> names = new ArrayList<>();
    deviations.forEach(series -> names.addAll(series.names(spec.dimensions())));
    int phase = names.isEmpty() ? -1 : spec.penalties().deviationPhase();
    int number = 0;
    for (String name : names.isEmpty() ? List.of("par_devs") : names) {
      Parameter parameter = centred(name, 0, DEVIATION_BOUND, phase);
      entries.add(
          new ListedParameter(Declared.indexed("par_devs", ++number), parameter, Optional.empty()));
    }
  }

  private static Parameter centred(String name, double start, double bound, int phase) {
    return started(name, start, -bound, bound, phase);
  }

  private void declare(Set<PeriodSection> sections) {
    sections.forEach(
        section ->
            declare(section.label(), spec.periodSections().getOrDefault(section, List.of())));
  }

  /** A row that several rates or curves share is declared once. */
  private void declare(String label, List<Declared> shared) {
    List<Declared> rows = shared.stream().distinct().toList();
    for (int i = 0; i < rows.size(); i++) {
      Declared row = rows.get(i);
      entries.add(
          new ListedParameter(
              Declared.indexed(label, i + 1), limited(row.parameter()), Optional.of(row.prior())));
    }
  }

  private void add(String label, Parameter parameter) {
    entries.add(new ListedParameter(label, limited(parameter), Optional.empty()));
  }

  private Parameter limited(Parameter parameter) {
    return parameter.phase() > spec.lastPhase() ? parameter.withPhase(-1) : parameter;
  }
}
