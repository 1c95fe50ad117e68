package org.chela.cli;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.chela.analysis.Request.Goal;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

/** Every command, with its own options and an example. */
final class Commands {
  /** By name, in the order of the help. */
  static final Map<String, Supplier<CommandLine>> ALL = new LinkedHashMap<>();

  private static final String FILE = "FILE";

  /** The label of an option that takes no value, and sets its key to true. */
  private static final String SWITCH = "SWITCH";

  /** One of a command's own options, as the help shows it. */
  private record OwnOption(String name, String label, String description) {}

  static {
    add(
        "check",
        Goal.CHECK,
        "",
        "Reads the inputs; prints what it found, and warns of likely slips.",
        "my-stock");
    add(
        "evaluate",
        Goal.EVALUATE,
        "",
        "The objective and reference points at one point.",
        "my-stock --par my-stock/gmacs.par",
        new OwnOption("par", FILE, "The point. Default: the starting values."));
    addStep(
        "fit",
        "Estimates, standard errors and reference points.",
        "my-stock --out results/my-stock",
        new OwnOption("par", FILE, "Values to start from."));
    addStep(
        "jitter",
        "Refits from scattered starting values, to look for a better optimum.",
        "my-stock --runs 100",
        new OwnOption("runs", "N", "Default: 20."),
        new OwnOption("sd", "X", "The scale of the scatter. Default: 0.1."),
        new OwnOption("method", "NAME", "scaled (the default), gmacs1, gmacs2 or gmacs3."),
        new OwnOption(
            "adopt",
            "RULE",
            "auto (the default) adopts a better optimum unless that would change the advice for little gain; always; or never."));
    addStep(
        "retro",
        "Retrospective peels and Mohn's rho.",
        "my-stock --peels 7 --replicates 200",
        new OwnOption("peels", "N", "Default: 10, or a quarter of the years if that is fewer."),
        new OwnOption("replicates", "N", "Simulated data sets that show what rho is by chance."),
        new OwnOption("leave-out", SWITCH, "Repeats the peels without each series of data."),
        new OwnOption("posterior", SWITCH, "Samples each peel's posterior."),
        new OwnOption("warmup", "N", "With --posterior: iterations that are not kept."),
        new OwnOption("draws", "N", "With --posterior: kept from each chain."));
    addStep(
        "profile",
        "A likelihood profile, by component.",
        "my-stock --parameter log_rbar --from 5 --to 8",
        new OwnOption("parameter", "NAME", "As the estimates dataset names it."),
        new OwnOption("from", "X", "The first value, on the scale on which it is estimated."),
        new OwnOption("to", "X", "The last value."),
        new OwnOption("steps", "N", "How many values. Default: 11."));
    addStep(
        "reweight",
        "Francis weights for the compositions, refitted until they settle.",
        "my-stock");
    addStep(
        "selftest",
        "Refits to data simulated from the fit: bias and coverage.",
        "my-stock --runs 200",
        new OwnOption("runs", "N", "Default: 100."),
        new OwnOption("truth", "MODEL", "Another model, whose fit the data are simulated from."));
    addStep(
        "mcmc",
        "Posterior draws and the OFL distribution.",
        "my-stock --target-ess 1000 --minutes 20",
        new OwnOption(
            "searches", "N", "Jitter runs that look for other optima first. Default: 20."),
        new OwnOption("chains", "N", "Default: 4."),
        new OwnOption("warmup", "N", "Iterations before any is kept. Over four chains share them."),
        new OwnOption("draws", "N", "Kept from each chain. More than are stored extends the run."),
        new OwnOption("max-draws", "N", "The most that a chain may grow to while not converged."),
        new OwnOption("target-ess", "N", "Goes on until bulk and tail ESS reach this."),
        new OwnOption("minutes", "X", "Starts no more sampling after this long."),
        new OwnOption(
            "target-acceptance", "X", "Higher gives smaller steps and fewer divergences."),
        new OwnOption("max-depth", "N", "A trajectory has at most 2^N steps."),
        new OwnOption("p-star", "X", "The OFL quantile that is the P* ABC. Default: 0.49."),
        new OwnOption("replicates", "N", "For a model that is bootstrapped. Default: 10000."));
    addStep(
        "project",
        "Projections from stored draws, a .psv file or the fit.",
        "my-stock --psv my-stock/gmacs.psv",
        new OwnOption("psv", FILE, "Draws from GMACS's own MCMC."));
    addStep(
        "mse",
        "Tests harvest strategies in a closed loop, refitting the assessment each year.",
        "my-stock --buffers 0.1,0.3 --years 20",
        new OwnOption("buffers", "LIST", "Shares of the OFL that the ABC holds back."),
        new OwnOption("p-stars", "LIST", "Quantiles of the OFL that are the ABC."),
        new OwnOption("rules", "LIST", "Of abc, ofl and state. Default: all that apply."),
        new OwnOption("years", "N", "Default: 20."),
        new OwnOption("replicates", "N", "True stocks that each strategy meets. Default: 100."),
        new OwnOption(
            "true-states", "SOURCE", "draws (the default), sampled if none are stored; or fit."),
        new OwnOption("assessment", "MODEL", "Another model, refitted in place of the true one."),
        new OwnOption("interval", "N", "Years between assessments. Default: 1."),
        new OwnOption("implementation-cv", "X", "Of the catch about the TAC. Default: 0."),
        new OwnOption("implementation-bias", "X", "0.1 takes a tenth more than the TAC."),
        new OwnOption(
            "max-effort", "X", "The highest F, over FMSY, spent on the TAC. Default: 20."),
        new OwnOption("cv-multiplier", "X", "Scales the errors of future data. Default: 1."),
        new OwnOption("perfect-information", SWITCH, "Takes the advice from the true stock."));
    addStep(
        "record",
        "Adds past years' specifications and earlier assessments to the report.",
        "my-stock --specifications record.csv --earlier results/2024,results/2025",
        new OwnOption("specifications", "CSV", "Past years' OFL, ABC, TAC, catch and so on."),
        new OwnOption(
            "earlier", "LIST", "Result folders, or CSV files of biomass, joined by commas."));
    ALL.put("bridge", () -> new CommandLine(new BridgeCommand()));
    add("run", Goal.RUN, "", "Everything that the analysis asks for.", "conf/norton-sound.toml");
    ALL.put("report", () -> new CommandLine(new ReportCommand()));
    ALL.put("compare", () -> new CommandLine(new CompareCommand()));
    ALL.put("convert", () -> new CommandLine(new ConvertCommand()));
    ALL.put("cpue", () -> new CommandLine(new CpueCommand()));
    ALL.put("discards", () -> new CommandLine(new DiscardsCommand()));
    ALL.put("nightly", () -> new CommandLine(new NightlyCommand()));
  }

  private Commands() {}

  static boolean isSetting(OptionSpec option) {
    return option.userObject() == null && !option.paramLabel().equals(FILE);
  }

  private static void addStep(String step, String purpose, String example, OwnOption... options) {
    add(step, Goal.STEP, step, purpose, example, options);
  }

  private static void add(
      String name, Goal goal, String step, String purpose, String example, OwnOption... options) {
    ALL.put(
        name,
        () -> {
          CommandLine command = new CommandLine(new ModelCommand(goal, step));
          command
              .getCommandSpec()
              .usageMessage()
              .description(purpose)
              .footer("", "Example: chela " + name + " " + example);
          for (OwnOption own : options) {
            command
                .getCommandSpec()
                .addOption(
                    OptionSpec.builder("--" + own.name())
                        .type(own.label().equals(SWITCH) ? Boolean.class : String.class)
                        .paramLabel(own.label())
                        .description(own.description())
                        .build());
          }
          return command;
        });
  }
}
