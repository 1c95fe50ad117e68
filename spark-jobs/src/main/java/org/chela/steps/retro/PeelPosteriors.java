package org.chela.steps.retro;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.chela.diagnostics.Convergence;
import org.chela.diagnostics.Convergence.Verdict;
import org.chela.diagnostics.Peel;
import org.chela.execution.Outcome;
import org.chela.execution.UnitContext;
import org.chela.execution.WorkUnit;
import org.chela.fit.Streams;
import org.chela.input.Settings;
import org.chela.mcmc.Sample;
import org.chela.mcmc.Sampler;
import org.chela.mcmc.SamplerSettings;
import org.chela.model.Quantities;
import org.chela.model.RecordedModel;
import org.chela.results.datasets.QuantityName;
import org.chela.results.datasets.RetroRows;
import org.chela.results.summary.RetroSummary.PeelVerdict;
import org.chela.results.summary.RetroSummary.RhoPosterior;
import org.chela.steps.SortedValues;

/**
 * Samples the posterior of the full model and of each peel. A sampler's tuning belongs to one set
 * of parameters, and a peel has fewer, so each warms up from its own estimate and curvature.
 *
 * @param draws those of each chain, or 0 for as many as convergence needs
 */
record PeelPosteriors(int warmup, int draws, long seed) {
  /** A unit holds all of its draws in memory. */
  private static final int MOST_DRAWS = 5000;

  private static final int MOST_WARMUP = 100_000;

  /** So many evenly spaced draws of each peel make the interval of rho. */
  private static final int PAIRED_DRAWS = 1000;

  /** One peel's posterior; {@code biomass} holds the draws of the years that rho compares. */
  record SampledPeel(
      PeelVerdict verdict, List<RetroRows.PeelBand> bands, Map<String, double[]> biomass) {
    boolean isUsable() {
      return !verdict.verdict().equals(Verdict.UNUSABLE.word());
    }
  }

  /** All chains of one peel; peel 0 is the full model. */
  record PeelSampling(PeelPosteriors settings, int years, List<double[]> optima)
      implements WorkUnit<SampledPeel> {
    @Override
    public String id() {
      String seed = Long.toUnsignedString(settings.seed);
      return WorkUnit.numbered(
          "posterior-" + seed + "-" + settings.warmup + "-" + settings.draws, years);
    }

    @Override
    public SampledPeel run(UnitContext context) {
      RecordedModel model = new RecordedModel(context.model().model().peel(years));
      long ownSeed = Streams.of(settings.seed, "peel's posterior", years).nextLong();
      Sample sample =
          new Sampler(model, settings.sampler()).run(optima, ownSeed, 1, context.poll());
      Convergence found = sample.convergence();
      String verdict = found.verdict().word();
      String compared = Quantities.indexed(Quantities.BIOMASS, model.model().retrospectiveYear());
      List<RetroRows.PeelBand> bands = new ArrayList<>();
      Map<String, double[]> biomass = new LinkedHashMap<>();
      for (String name : model.quantities().names()) {
        double[] all = SortedValues.joined(sample.column(name));
        SortedValues values = SortedValues.of(all);
        QuantityName parts = QuantityName.of(name);
        bands.add(
            new RetroRows.PeelBand(
                years,
                verdict,
                name,
                parts.quantity(),
                parts.year(),
                values.quantile(0.05),
                values.quantile(0.5),
                values.quantile(0.95)));
        if (name.equals(compared) || (years == 0 && parts.quantity().equals(Quantities.BIOMASS))) {
          double[] thinned = new double[PAIRED_DRAWS];
          Arrays.setAll(thinned, i -> all[(int) ((long) i * all.length / PAIRED_DRAWS)]);
          biomass.put(name, thinned);
        }
      }
      return new SampledPeel(
          new PeelVerdict(
              years,
              verdict,
              found.findings(),
              found.maxRhat(),
              found.minEssBulk(),
              found.minEssTail(),
              found.divergences()),
          bands,
          biomass);
    }
  }

  /** Empty unless the settings ask for posteriors. */
  static Optional<PeelPosteriors> of(Settings settings, RecordedModel model, long seed) {
    if (!settings.flag("posterior", false)) {
      for (String key : List.of("warmup", "draws")) {
        if (settings.text(key).isPresent()) {
          throw settings.invalid(key, "nothing without posterior");
        }
      }
      return Optional.empty();
    }
    PeelPosteriors asked =
        new PeelPosteriors(
            settings.integer("warmup", SamplerSettings.DEFAULT.warmup(), 0, MOST_WARMUP),
            settings.text("draws").isPresent() ? settings.integer("draws", 0, 1, MOST_DRAWS) : 0,
            seed);
    var unused = new Sampler(model, asked.sampler());
    return Optional.of(asked);
  }

  static PeelPosteriors of(RhoPosterior stored) {
    return new PeelPosteriors(stored.warmup(), stored.draws(), stored.seed());
  }

  SamplerSettings sampler() {
    SamplerSettings usual = SamplerSettings.DEFAULT;
    return new SamplerSettings(
        usual.chains(),
        warmup,
        draws == 0 ? usual.draws() : draws,
        draws == 0 ? MOST_DRAWS : draws,
        usual.targetEss(),
        usual.targetAcceptance(),
        usual.maxDepth());
  }

  /** Samples the peels whose fits converged. */
  RhoPosterior run(RetroUnits work, List<Peel> peels) {
    List<PeelSampling> units = new ArrayList<>();
    units.add(new PeelSampling(this, 0, work.context().stored().optima().competitive()));
    for (Peel peel : peels) {
      if (peel.best().fit().converged()) {
        units.add(new PeelSampling(this, peel.years(), List.of(peel.best().fit().point())));
      }
    }
    List<SampledPeel> sampled = new ArrayList<>();
    for (Outcome<SampledPeel> outcome : work.run("peels' posteriors", units, SampledPeel.class)) {
      int years = units.get(sampled.size()).years();
      sampled.add(outcome.result().orElseGet(() -> unsampled(years, outcome.cause())));
    }
    work.context()
        .results()
        .write(RetroRows.POSTERIOR, sampled.stream().flatMap(each -> each.bands.stream()).toList());
    SortedValues rho = SortedValues.of(rho(sampled.get(0), sampled.subList(1, sampled.size())));
    return new RhoPosterior(
        rho.quantile(0.5),
        rho.quantile(0.05),
        rho.quantile(0.95),
        warmup,
        draws,
        seed,
        sampled.stream().map(SampledPeel::verdict).toList());
  }

  private static SampledPeel unsampled(int years, String cause) {
    double none = Double.NaN;
    return new SampledPeel(
        new PeelVerdict(years, Verdict.UNUSABLE.word(), List.of(cause), none, none, none, 0),
        List.of(),
        Map.of());
  }

  /** Rho from one draw of the full model and one of each usable peel, for each of the draws. */
  private static double[] rho(SampledPeel full, List<SampledPeel> peels) {
    List<SampledPeel> usable = peels.stream().filter(SampledPeel::isUsable).toList();
    if (!full.isUsable() || usable.isEmpty()) {
      return new double[0];
    }
    double[] rho = new double[PAIRED_DRAWS];
    for (SampledPeel peel : usable) {
      peel.biomass.forEach(
          (name, peeled) -> {
            double[] whole = Objects.requireNonNull(full.biomass.get(name), name);
            Arrays.setAll(rho, i -> rho[i] + (peeled[i] / whole[i] - 1) / usable.size());
          });
    }
    return rho;
  }
}
