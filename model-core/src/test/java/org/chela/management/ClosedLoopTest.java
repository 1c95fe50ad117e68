package org.chela.management;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.chela.autodiff.Scalar;
import org.chela.fit.Fitter;
import org.chela.fit.Streams;
import org.chela.fit.WarmStart;
import org.chela.gmacs.SimulatedStock;
import org.chela.input.LocalFolder;
import org.chela.input.Settings;
import org.chela.management.ClosedLoop.AdviceSource;
import org.chela.management.ClosedLoop.ManagedYear;
import org.chela.model.Fits;
import org.chela.model.Forecast;
import org.chela.model.Model;
import org.chela.model.ModelReader;
import org.chela.model.Monitoring;
import org.chela.model.Monitoring.SeriesSchedule;
import org.chela.model.Parameter;
import org.chela.model.RecordedModel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The loop with its refits, on simulated data. */
class ClosedLoopTest {
  private static final Path CONF = Path.of(System.getProperty("chela.root"), "conf");

  private record Fitted(RecordedModel model, double[] point) {
    static Fitted of(Model model) {
      RecordedModel recorded = new RecordedModel(model);
      return new Fitted(recorded, new Fitter().fit(recorded).point());
    }

    WarmStart start() {
      return WarmStart.at(new Fitter(), model, point);
    }

    List<ManagedYear> follow(
        Map<String, String> settings, Map<String, String> projection, int replicate) {
      return ClosedLoop.of(model, model.model(), Settings.of(settings), Settings.of(projection))
          .follow(0, point, this::start, 1, replicate);
    }
  }

  private static Model read(String kind, String folder) {
    return ModelReader.of(kind).read(new LocalFolder(CONF.resolve(folder)), Settings.NONE);
  }

  /** Past and future data are both nearly exact, and recruitment is random. */
  @Test
  void nearlyExactDataGiveTheTrueOfl() {
    Map<String, String> files = new HashMap<>(SimulatedStock.of().files());
    // GMACS centres an estimated sex ratio's logits on 0, which random recruits would contradict.
    // The survey's catchability is known, since eight years cannot tell it from M.
    files.computeIfPresent(
        "stock.ctl",
        (name, text) ->
            text.replace("0 2 3 0.5", "0 2 -1 0.5").replace("0.9 0.05 2", "0.9 0.05 -1"));
    Fitted truth = Fitted.of(new SimulatedStock(files).model());
    files.computeIfPresent("stock.dat", (name, text) -> nearlyExact(text));
    Model exact =
        new SimulatedStock(files)
            .model()
            .simulate(truth.model.values(truth.point), Streams.of(1, "past", 1));
    Fitted assessment = Fitted.of(exact);
    ClosedLoop loop =
        ClosedLoop.of(assessment.model, exact, Settings.of(Map.of("years", "6")), Settings.NONE);
    for (int replicate = 1; replicate <= 2; replicate++) {
      List<ManagedYear> path = loop.follow(0, truth.point, assessment::start, 1, replicate);
      assertThat(path.subList(1, 6))
          .extracting(ManagedYear::source)
          .containsOnly(AdviceSource.REFIT);
      assertThat(
              path.stream()
                  .mapToDouble(year -> Math.abs(year.estimatedOfl() / year.ofl() - 1))
                  .max()
                  .orElseThrow())
          .isLessThan(0.01);
    }
  }

  /** A hundredth of each CV, and sizes of 500,000 crab each year, whose values are to be drawn. */
  private static String nearlyExact(String data) {
    StringBuilder sizes = new StringBuilder("0 3 8 9 9 5 5 5\n");
    for (String kind : List.of("2 1 1 1", "1 3 1 0", "1 3 2 0")) {
      for (int year = 2001; year <= (kind.startsWith("2") ? 2008 : 2009); year++) {
        sizes.append(year + " " + kind + " 0 0 500000 1 1 1 1 1\n");
      }
    }
    return data.replaceAll("(?s)0 3 3 3 3 5 5 5.*(?=#\\[growth data)", sizes.toString())
        .replaceAll("(?m)^(200\\d( \\d){3} \\d+ 0\\.\\d) ", "$1e-2 ")
        .replaceAll("(?m)^(\\d 200\\d( \\d){4} \\S+ 0\\.\\d+) ", "$1e-2 ");
  }

  /** The forecast and the longer assessment must follow one stock, whatever varies in time. */
  @ParameterizedTest
  @ValueSource(
      strings = {"base", "moving-season", "mortality-deviations-3", "two-shells-terminal-molt"})
  void anAddedYearHasTheForecastsDynamics(String variant) {
    Model model = SimulatedStock.of(variant).model();
    double[] values = model.canonical(SimulatedStock.point(model));
    Forecast forecast = model.forecast(Scalar.each(values)).orElseThrow();
    Monitoring monitoring = model.monitoring(values, false, 1);
    Map<String, Double> known = new HashMap<>();
    for (int i = 0; i < values.length; i++) {
      known.put(model.parameters().get(i).name(), values[i]);
    }
    double[] fishing = {0.3};
    Model longer =
        monitoring.observe(
            model, constants(forecast.numbers()), constants(forecast.recruits(2008)), fishing, 1);
    double deviation = Math.log(fishing[0]) - known.get(fishingLevel(model));
    double[] same =
        longer.parameters().stream()
            .map(Parameter::name)
            .mapToDouble(
                name -> known.getOrDefault(name, name.startsWith("log_fdev") ? deviation : 0))
            .toArray();
    Forecast after = longer.forecast(Scalar.each(same)).orElseThrow();
    Scalar[] next =
        forecast
            .advance(forecast.numbers(), after.recruits(2009), Scalar.each(fishing), false)
            .next();
    assertThat(Arrays.stream(constants(after.numbers())).sum())
        .isCloseTo(Arrays.stream(constants(next)).sum(), withinPercentage(1e-6));
  }

  private static String fishingLevel(Model model) {
    return model.parameters().stream()
        .map(Parameter::name)
        .filter(name -> name.startsWith("log_fbar"))
        .findFirst()
        .orElseThrow();
  }

  private static double[] constants(Scalar[] scalars) {
    return Arrays.stream(scalars).mapToDouble(Scalar::value).toArray();
  }

  /** The stock's survey is yearly and a year ahead, and its CPUE comes every second open year. */
  @Test
  void aClosedFisheryGivesNoDataAndLeavesTheSurveysErrorsAlone() {
    Model model = SimulatedStock.of().model();
    List<Fits> fits = new ArrayList<>();
    for (double secondYear : new double[] {0.3, 1e-10}) {
      double[] values = SimulatedStock.point(model);
      Forecast forecast = model.forecast(Scalar.each(values)).orElseThrow();
      Monitoring monitoring = model.monitoring(values, true, 1);
      Model longer = model;
      for (double rate : new double[] {0.3, secondYear, 0.3}) {
        longer =
            monitoring.observe(
                longer,
                constants(forecast.numbers()),
                constants(forecast.recruits(2008)),
                new double[] {rate},
                7);
      }
      fits.add(longer.fits(SimulatedStock.point(longer)));
    }
    assertThat(years(fits.get(0).indices().get(0))).endsWith(2009, 2010, 2011, 2012);
    assertThat(years(fits.get(0).indices().get(1))).endsWith(2008, 2010);
    assertThat(years(fits.get(1).indices().get(1))).endsWith(2008, 2011);
    assertThat(years(fits.get(1).catches().get(0))).endsWith(2008, 2009, 2011);
    assertThat(fits.get(1).indices().get(0).points().get(11).observed())
        .isEqualTo(fits.get(0).indices().get(0).points().get(11).observed());
  }

  private static List<Integer> years(Fits.Series series) {
    return series.points().stream().map(Fits.Point::year).toList();
  }

  @Test
  void aSeriesKeepsItsRecentIntervalOrHasEnded() {
    List<Integer> all = IntStream.rangeClosed(2000, 2023).boxed().toList();
    SeriesSchedule triennial = SeriesSchedule.of("", List.of(2012, 2013, 2016, 2019, 2022), all);
    assertThat(IntStream.rangeClosed(1, 6).filter(triennial::isDue)).containsExactly(2, 5);
    assertThat(SeriesSchedule.of("", List.of(2018, 2019, 2021, 2022, 2023), all).interval())
        .isOne();
    assertThat(SeriesSchedule.of("", List.of(2013, 2014, 2015, 2016), all).interval()).isZero();
  }

  /** The 2024 assessment's own model. Its year's advice is the fit's, and its refits are close. */
  @Test
  void theLengthBasedModelIsRefittedToo() {
    Fitted stock = Fitted.of(read("norton-sound", "norton-sound-2024"));
    List<ManagedYear> path =
        stock.follow(Map.of("years", "5", "interval", "2", "cv-multiplier", "0.1"), Map.of(), 1);
    assertThat(path)
        .extracting(ManagedYear::source)
        .containsExactly(
            AdviceSource.FIT,
            AdviceSource.CARRIED,
            AdviceSource.REFIT,
            AdviceSource.CARRIED,
            AdviceSource.REFIT);
    assertThat(path.get(0).estimatedOfl())
        .isCloseTo(stock.model.quantities().named(stock.point).get("ofl"), withinPercentage(1e-6));
    assertThat(path.get(3).tac()).isEqualTo(path.get(2).tac());
    assertThat(path.get(4).estimatedBiomass())
        .isCloseTo(path.get(4).biomass(), withinPercentage(5));
  }

  /**
   * z(0.25) is -0.67449. The example's two sets of windows agree, so the OFL is the reported one.
   */
  @Test
  void aPStarAbcIsALognormalQuantile() {
    Fitted stock = Fitted.of(read("gmacs", "norton-sound"));
    ManagedYear first = stock.follow(Map.of("years", "2", "p-stars", "0.25"), Map.of(), 1).get(0);
    double error = new Fitter().uncertainty(stock.model, stock.point).quantityErrors().get("ofl");
    assertThat(first.abc())
        .isCloseTo(first.ofl() * Math.exp(-0.67449 * error / first.ofl()), withinPercentage(0.001));
  }

  /** Log errors have an sd of sqrt(ln 1.09) = 0.294. The bounds are 3.5 errors of 1,000 years. */
  @Test
  void implementationErrorIsLognormalAboutTheBiasedTac() {
    Fitted stock = Fitted.of(SimulatedStock.of("tier-4").model());
    Map<String, String> settings =
        Map.of(
            "years",
            "100",
            "buffers",
            "0.5",
            "perfect-information",
            "true",
            "implementation-cv",
            "0.3",
            "implementation-bias",
            "0.1");
    double[] ratios =
        IntStream.rangeClosed(1, 10)
            .mapToObj(replicate -> stock.follow(settings, Map.of(), replicate))
            .flatMap(List::stream)
            .mapToDouble(year -> year.retainedCatch() / year.tac())
            .toArray();
    assertThat(StatUtils.mean(ratios)).isCloseTo(1.1, within(0.037));
    assertThat(Math.sqrt(StatUtils.variance(Arrays.stream(ratios).map(Math::log).toArray())))
        .isCloseTo(0.294, within(0.023));
  }

  @Test
  void aFailedRefitCarriesOverTheAdvice() {
    Fitted stock = Fitted.of(SimulatedStock.of().model());
    Model model = stock.model.model();
    Model blind =
        (Model)
            Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {Model.class},
                (proxy, method, arguments) -> {
                  Object result = method.invoke(model, arguments);
                  return result instanceof Monitoring real ? new Emptied(real) : result;
                });
    List<ManagedYear> path =
        ClosedLoop.of(
                new RecordedModel(blind), model, Settings.of(Map.of("years", "3")), Settings.NONE)
            .follow(0, stock.point, stock::start, 1, 1);
    assertThat(path)
        .extracting(ManagedYear::source)
        .containsExactly(AdviceSource.FIT, AdviceSource.FAILED, AdviceSource.FAILED);
    assertThat(path).extracting(ManagedYear::tac).containsOnly(path.get(0).tac());
  }

  /** Finds no crab at all. An index of 0 has no likelihood, so no fit to it converges. */
  private record Emptied(Monitoring real) implements Monitoring {
    @Override
    public List<SeriesSchedule> schedules() {
      return real.schedules();
    }

    @Override
    public Model observe(
        Model assessment, double[] numbers, double[] recruits, double[] fishing, long seed) {
      return real.observe(
          assessment, new double[numbers.length], new double[recruits.length], fishing, seed);
    }
  }
}
