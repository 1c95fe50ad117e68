package org.chela.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.chela.benchmark.Microbenchmarks.Call;
import org.chela.diagnostics.Mixing;
import org.chela.fit.Fit;
import org.chela.fit.Fitter;
import org.chela.input.LocalFolder;
import org.chela.input.Settings;
import org.chela.model.Description;
import org.chela.model.ModelReader;
import org.chela.model.Parameter;
import org.chela.model.Quantities;
import org.chela.model.RecordedModel;
import org.chela.results.Results;
import org.chela.results.datasets.Datasets;
import org.chela.store.Frame;
import org.chela.store.Place;
import org.openjdk.jmh.runner.RunnerException;

/** Measures one assessment in Chela and, where it can read it, in GMACS. */
final class Case {
  private static final int PEELS = 10;

  /**
   * One line of the table. Where GMACS was not run its value is NaN.
   *
   * @param isRate whether more is better
   */
  record Row(String measure, double gmacs, double chela, boolean isRate, String note) {
    double ratio() {
      return isRate ? chela / gmacs : gmacs / chela;
    }
  }

  private final Path folder;
  private final Path work;
  private final Path launcher;
  private final RecordedModel model;
  private final Optional<Gmacs> gmacs;

  Case(Path folder, Path work, Path launcher, Optional<Path> executable)
      throws IOException, InterruptedException {
    this.folder = folder;
    this.work = work;
    this.launcher = launcher;
    this.model = open(folder);
    Fit fit = new Fitter().fit(model);
    this.gmacs =
        executable.isEmpty()
            ? Optional.empty()
            : Gmacs.on(executable.get(), folder, work.resolve("gmacs"), model, fit);
  }

  static RecordedModel open(Path folder) {
    return new RecordedModel(ModelReader.of("gmacs").read(new LocalFolder(folder), Settings.NONE));
  }

  List<Row> gradient() throws IOException, InterruptedException, RunnerException {
    List<Call> calls = List.copyOf(Microbenchmarks.ofModel(folder, 0));
    double peer = gmacs.isPresent() ? gmacs.get().gradientMicroseconds() : Double.NaN;
    return List.of(
        new Row(
            "gradient, microseconds",
            peer,
            calls.get(0).microseconds(),
            false,
            format("allocates %.0f B", calls.get(0).bytes())),
        new Row(
            "reference points of a draw, microseconds",
            Double.NaN,
            calls.get(1).microseconds(),
            false,
            ""));
  }

  /** The gradient with all years over that with a tenth of them. */
  List<Row> years() throws RunnerException {
    Description description = model.model().description();
    int years = description.lastYear() - description.firstYear() + 1;
    int kept = Math.max(3, years / 10);
    double all = Microbenchmarks.ofModel(folder, 0).iterator().next().microseconds();
    double few = Microbenchmarks.ofModel(folder, years - kept).iterator().next().microseconds();
    return List.of(
        new Row(
            format("gradient of %d years over that of %d", years, kept),
            Double.NaN,
            all / few,
            false,
            ""));
  }

  List<Row> check() throws IOException, InterruptedException {
    return List.of(timed("check, s", Optional.empty(), chela("check"), ""));
  }

  List<Row> fit() throws IOException, InterruptedException {
    Cost own = chela("fit", "--out", work.resolve("fit").toString());
    Optional<Cost> peer = gmacs.isPresent() ? Optional.of(gmacs.get().fit()) : Optional.empty();
    double objective = results("fit").summary().objective();
    String note =
        gmacs.isPresent()
            ? format("; objective %+.4f from GMACS's", objective - gmacs.get().objective("fit"))
            : "";
    return List.of(timed("fit with standard errors, s", peer, own, note));
  }

  List<Row> peels() throws IOException, InterruptedException {
    Cost own = chela("retro", "--peels", "" + PEELS, "--out", work.resolve("retro").toString());
    return List.of(
        timed(
            "ten peels, s",
            gmacs.isPresent() ? Optional.of(gmacs.get().peels(PEELS)) : Optional.empty(),
            own,
            ""));
  }

  /** Chela's cost is its whole process: the fit, Spark, warm-up and sampling. */
  List<Row> draws(int draws, int walkIterations) throws IOException, InterruptedException {
    Cost cost = chela("mcmc", "--draws", "" + draws, "--out", work.resolve("mcmc").toString());
    Frame frame = results("mcmc").read(Datasets.DRAWS, column -> true);
    int chains = results("mcmc").summary().mcmc().orElseThrow().chains().orElseThrow().chains();
    double[] own = rates(name -> split(frame.numbers(name), chains), cost);
    double[] peer = {Double.NaN, Double.NaN};
    String note =
        format(
            "%s in %.0f s, %.0f MB",
            results("mcmc").summary().mcmc().orElseThrow().verdict(),
            cost.seconds(),
            cost.megabytes());
    if (gmacs.isPresent()) {
      Gmacs.Walk walk = gmacs.get().walk(walkIterations, model);
      peer = rates(name -> new double[][] {column(walk.draws(), name)}, walk.cost());
      note += format("; GMACS %d iterations in %.0f s", walkIterations, walk.cost().seconds());
    }
    return List.of(
        new Row("effective draws of the OFL per CPU second", peer[0], own[0], true, note),
        new Row("the same, of the worst parameter", peer[1], own[1], true, ""));
  }

  /** Bulk ESS per CPU second, of the OFL and of the worst parameter. */
  private double[] rates(Function<String, double[][]> draws, Cost cost) {
    Function<String, Double> rate =
        name -> Mixing.of(name, draws.apply(name)).essBulk() / cost.cpuSeconds();
    double ofl =
        model.quantities().names().contains(Quantities.OFL)
            ? rate.apply(Quantities.OFL)
            : Double.NaN;
    return new double[] {
      ofl,
      model.estimated().stream().map(Parameter::name).mapToDouble(rate::apply).min().orElseThrow()
    };
  }

  private double[] column(List<double[]> points, String name) {
    int quantity = model.quantities().names().indexOf(name);
    if (quantity >= 0) {
      return points.stream()
          .map(model.quantities().evaluator())
          .mapToDouble(values -> values[quantity])
          .toArray();
    }
    int parameter = model.estimated().stream().map(Parameter::name).toList().indexOf(name);
    return points.stream().mapToDouble(point -> point[parameter]).toArray();
  }

  private static double[][] split(double[] column, int chains) {
    int length = column.length / chains;
    return IntStream.range(0, chains)
        .mapToObj(chain -> Arrays.copyOfRange(column, chain * length, (chain + 1) * length))
        .toArray(double[][]::new);
  }

  private Cost chela(String command, String... options) throws IOException, InterruptedException {
    List<String> line = new ArrayList<>(List.of(launcher.toString(), command, folder.toString()));
    line.addAll(List.of(options));
    Cost cost = Cost.of(line, work);
    if (cost.exitStatus() != 0 && cost.exitStatus() != 3) {
      throw new IOException("chela " + command + " failed; see " + work.resolve("benchmark.log"));
    }
    return cost;
  }

  private Results results(String name) {
    return new Results(Place.of(work.resolve(name).toString()));
  }

  private static Row timed(String measure, Optional<Cost> peer, Cost own, String note) {
    String costs =
        format("%.1f CPU s, %.0f MB", own.cpuSeconds(), own.megabytes())
            + peer.map(cost -> format("; GMACS %.0f MB", cost.megabytes())).orElse("");
    return new Row(
        measure, peer.map(Cost::seconds).orElse(Double.NaN), own.seconds(), false, costs + note);
  }

  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
