package org.chela.management;

import static org.chela.management.HarvestYear.BIOMASS;
import static org.chela.management.HarvestYear.DEAD;
import static org.chela.management.HarvestYear.LEAST_F;
import static org.chela.management.HarvestYear.MOST_EFFORT;
import static org.chela.management.HarvestYear.RETAINED;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.UniformRandomProvider;
import org.chela.fit.Streams;
import org.chela.fit.WarmStart;
import org.chela.input.InputException;
import org.chela.input.Settings;
import org.chela.management.HarvestPolicy.CatchAdvice;
import org.chela.model.Model;
import org.chela.model.RecordedModel;

/**
 * A management strategy evaluation. Each year the assessment is refitted to the data so far, a
 * strategy turns its estimate into a TAC, and that is taken from the true stock. Thread-safe.
 */
public final class ClosedLoop {
  /** The settings that {@link #of} reads. */
  public static final List<String> KEYS =
      Stream.concat(
              HarvestPolicy.KEYS.stream(),
              Stream.of(
                  "years",
                  "interval",
                  "implementation-cv",
                  "implementation-bias",
                  "max-effort",
                  "cv-multiplier",
                  "perfect-information"))
          .toList();

  private static final int USUAL_YEARS = 20;
  private static final int MOST_YEARS = 100;

  /** Where a year's advice comes from. */
  public enum AdviceSource {
    /** The fit to the real data, in the first year. */
    FIT,
    /** A refit to the longer data. */
    REFIT,
    /** The year before, since the refit failed. */
    FAILED,
    /** The year before, since no assessment was due. */
    CARRIED,
    /** The true stock, with perfect information. */
    TRUTH
  }

  /**
   * One year of one path. Catches are weights.
   *
   * @param year the model year
   * @param source where its advice comes from
   * @param biomass the true mature male biomass
   * @param status that biomass over the true BMSY
   * @param recruits the true recruits of both sexes
   * @param fishing the directed fleets' summed true F
   * @param retainedCatch the retained catch that was taken
   * @param deadCatch the dead catch of all fleets, discards included
   * @param ofl the OFL that the control rule gives for the true stock
   * @param estimatedBiomass the biomass that the assessment expected
   * @param estimatedOfl the assessment's OFL
   * @param abc the strategy's ABC
   * @param tac the retained catch that it allows; 0 if the directed fishery is closed
   * @param fellShort whether the stock could not give the catch that was sought
   */
  public record ManagedYear(
      int year,
      AdviceSource source,
      double biomass,
      double status,
      double recruits,
      double fishing,
      double retainedCatch,
      double deadCatch,
      double ofl,
      double estimatedBiomass,
      double estimatedOfl,
      double abc,
      double tac,
      boolean fellShort) {}

  private final RecordedModel truth;
  private final ProjectionPlan plan;
  private final List<HarvestPolicy> policies;
  private final int interval;
  private final double implementationSd;
  private final double implementationBias;
  private final double mostEffort;
  private final double cvMultiplier;
  private final boolean perfect;

  private ClosedLoop(
      RecordedModel truth, Model assessment, Settings settings, Settings projection) {
    this.truth = truth;
    int years = settings.integer("years", USUAL_YEARS, 2, MOST_YEARS);
    Map<String, String> values = new HashMap<>(projection.values());
    values.keySet().removeAll(Strategy.KEYS);
    values.putAll(Map.of("years", String.valueOf(years), "replicates", "1", "rules", "ofl"));
    this.plan = ProjectionPlan.of(truth, new Settings(values, projection.origins()));
    double abcShare = assessment.description().rule().orElseThrow().abcShare();
    this.policies = HarvestPolicy.of(settings, abcShare, plan.state.isPresent());
    this.interval = settings.integer("interval", 1, 1, years);
    double cv = within(settings, "implementation-cv", 0, 0, 2);
    this.implementationSd = Math.sqrt(StrictMath.log1p(cv * cv));
    this.implementationBias = within(settings, "implementation-bias", 0, -1, 10);
    this.mostEffort = within(settings, "max-effort", MOST_EFFORT, 1, 100);
    this.cvMultiplier = within(settings, "cv-multiplier", 1, 0.01, 10);
    this.perfect = settings.flag("perfect-information", false);
    for (String key : List.of("p-stars", "cv-multiplier")) {
      if (perfect && settings.text(key).isPresent()) {
        throw settings.invalid(key, "nothing, since perfect information has no assessment");
      }
    }
  }

  /**
   * Checks the settings, and records the true stock's dynamics.
   *
   * @param assessment a model with reference points and the same data as the true one
   * @param projection the settings of a projection, for recruitment, bycatch and the state's rule
   * @throws InputException for a bad setting, or a model that cannot be projected
   */
  public static ClosedLoop of(
      RecordedModel truth, Model assessment, Settings settings, Settings projection) {
    return new ClosedLoop(truth, assessment, settings, projection);
  }

  private static double within(
      Settings settings, String key, double usual, double least, double most) {
    double value = settings.number(key, usual);
    if (value < least || value > most) {
      throw settings.invalid(key, "a number from " + least + " to " + most);
    }
    return value;
  }

  /** The names of the strategies. */
  public List<String> strategies() {
    return policies.stream().map(HarvestPolicy::name).toList();
  }

  /** The first managed year, which follows the last fitted year. */
  public int firstYear() {
    return plan.firstYear();
  }

  /** How many years are managed. */
  public int years() {
    return plan.years();
  }

  /** How many times one path refits the assessment. */
  public int refits() {
    return perfect ? 0 : (years() - 1) / interval;
  }

  /** Whether the advice comes from the true stock, with no assessment. */
  public boolean hasPerfectInformation() {
    return perfect;
  }

  /** Whether each assessment of a strategy needs a Hessian, for the OFL's standard error. */
  public boolean needsHessians(int strategy) {
    return policies.get(strategy).needsUncertainty();
  }

  /**
   * Follows one strategy. The random numbers depend on the seed and the replicate alone, so all
   * strategies share them. The recruits are those of that replicate of a projection from the fit.
   *
   * @param strategy its place among the {@link #strategies()}
   * @param point the true parameters
   * @param fit gives the assessment's fit to the real data; unused with perfect information
   * @param replicate counted from 1
   */
  public List<ManagedYear> follow(
      int strategy, double[] point, Supplier<WarmStart> fit, long seed, int replicate) {
    HarvestPolicy policy = policies.get(strategy);
    Projector projector = plan.newProjector();
    Baseline baseline = projector.hold(point);
    UniformRandomProvider recruitment = Streams.of(seed, "projection", 1);
    FutureRecruits future = projector.recruits(baseline, recruitment);
    for (int earlier = 1; earlier < replicate; earlier++) {
      future = projector.recruits(baseline, recruitment);
    }
    UniformRandomProvider errors = Streams.of(seed, "closed loop", replicate);
    Assessor assessor =
        perfect
            ? null
            : new Assessor(
                plan,
                policy,
                fit.get(),
                truth.model().monitoring(truth.values(point), plan.bycatch, cvMultiplier));
    double[] most =
        Arrays.stream(baseline.targetFishing()).map(rate -> mostEffort * rate).toArray();
    double[] numbers = baseline.numbers();
    double[] biomass = new double[years()];
    List<ManagedYear> path = new ArrayList<>();
    CatchAdvice advice = null;
    for (int year = 0; year < years(); year++) {
      double[] recruits = future.of(year, biomass);
      HarvestYear stock = projector.begin(year, numbers, recruits);
      AdviceSource source = AdviceSource.CARRIED;
      if (year % interval == 0 && assessor == null) {
        advice = policy.advise(stock, 0);
        source = AdviceSource.TRUTH;
      } else if (year % interval == 0 && assessor != null) {
        Optional<CatchAdvice> fresh = assessor.assess();
        advice = fresh.isPresent() ? fresh.get() : advice;
        source =
            year == 0
                ? AdviceSource.FIT
                : fresh.isPresent() ? AdviceSource.REFIT : AdviceSource.FAILED;
      }
      if (advice == null) {
        throw new InputException(
            policy.name()
                + ": the fit to the real data gives no OFL, or no standard error for a P*");
      }
      double sought = advice.tac() * implementationError(errors);
      double share = sought == 0 ? LEAST_F / mostEffort : stock.shareWithin(most, RETAINED, sought);
      double[] result = stock.advance(most, share);
      biomass[year] = result[BIOMASS];
      path.add(
          new ManagedYear(
              firstYear() + year,
              source,
              biomass[year],
              biomass[year] / baseline.bmsy(),
              StatUtils.sum(recruits),
              share * StatUtils.sum(most),
              result[RETAINED],
              result[DEAD],
              stock.ofl(),
              advice.biomass(),
              advice.ofl(),
              advice.abc(),
              advice.tac(),
              share == 1));
      long dataSeed = errors.nextLong();
      if (assessor != null && year < refits() * interval) {
        double[] fishing = Arrays.stream(most).map(rate -> share * rate).toArray();
        assessor.observe(numbers, recruits, fishing, dataSeed);
      }
      numbers = projector.next(result);
    }
    return path;
  }

  /** Lognormal, with a mean of 1 plus the bias. */
  private double implementationError(UniformRandomProvider random) {
    double deviation = implementationSd * FutureRecruits.normal(random);
    return (1 + implementationBias)
        * StrictMath.exp(deviation - implementationSd * implementationSd / 2);
  }
}
