package org.chela.datalimited;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.chela.checks.Warnings;
import org.chela.input.Folder;
import org.chela.input.Settings;
import org.chela.model.Model;
import org.chela.model.ModelReader;

/** Tier 4 from a random walk through survey biomass. */
public final class RandomWalkReader implements ModelReader {
  private static final String MORTALITY = "natural-mortality";
  private static final String MATING = "years-to-mating";
  private static final String REPLACED_CV = "replace-cv";
  private static final String PRIOR = "log-sigma-prior";
  private static final String PENALTY = "log-sigma-penalty";

  /** For the service loader. */
  public RandomWalkReader() {}

  @Override
  public String kind() {
    return "random-walk";
  }

  @Override
  public Model read(Folder folder, Settings settings) {
    Basics basics =
        Basics.read(
            kind(),
            settings,
            List.of("survey", "first-year", MORTALITY, MATING, REPLACED_CV, PRIOR, PENALTY));
    double mortality = settings.number(MORTALITY, 0);
    if (mortality <= 0 || mortality > 2) {
      throw settings.invalid(MORTALITY, "a rate per year, above 0 and at most 2");
    }
    double yearsToMating = settings.number(MATING, 0.625);
    if (yearsToMating < 0 || yearsToMating > 1) {
      throw settings.invalid(MATING, "a fraction of a year");
    }
    Optional<RandomWalkModel.SigmaPrior> prior = prior(settings);
    Warnings warnings = new Warnings();
    List<Survey> surveys = Survey.read(folder, settings, warnings);
    return RandomWalkModel.of(
        new RandomWalkModel.WalkOptions(basics, mortality, yearsToMating, prior),
        withReplacedCvs(surveys, settings),
        warnings.list());
  }

  private static Optional<RandomWalkModel.SigmaPrior> prior(Settings settings) {
    if (settings.text(PENALTY).isPresent()) {
      if (settings.text(PRIOR).isPresent()) {
        throw settings.invalid(PENALTY, "nothing where " + PRIOR + " is set");
      }
      return Optional.of(
          new RandomWalkModel.SigmaPrior(settings.number(PENALTY, 0), Math.sqrt(0.5), false));
    }
    if (settings.text(PRIOR).isEmpty()) {
      return Optional.empty();
    }
    List<Double> prior = settings.numbers(PRIOR, List.of());
    if (prior.size() != 2 || prior.get(1) <= 0) {
      throw settings.invalid(PRIOR, "[mean, positive standard deviation]");
    }
    return Optional.of(new RandomWalkModel.SigmaPrior(prior.get(0), prior.get(1), true));
  }

  private static List<Survey> withReplacedCvs(List<Survey> surveys, Settings settings) {
    List<Double> pairs = settings.numbers(REPLACED_CV, List.of());
    List<Double> years = surveys.stream().map(survey -> (double) survey.year()).toList();
    List<Survey> replaced = new ArrayList<>(surveys);
    for (int i = 0; i < pairs.size(); i += 2) {
      int position = years.indexOf(pairs.get(i));
      if (position < 0 || i + 1 == pairs.size() || pairs.get(i + 1) <= 0 || pairs.get(i + 1) >= 3) {
        throw settings.invalid(REPLACED_CV, "pairs of a fitted survey's year and a CV below 3");
      }
      Survey survey = surveys.get(position);
      replaced.set(position, new Survey(survey.year(), survey.biomass(), pairs.get(i + 1)));
    }
    return List.copyOf(replaced);
  }
}
