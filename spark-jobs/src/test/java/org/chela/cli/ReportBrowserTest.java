package org.chela.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.chela.testing.Folders;
import org.chela.testing.Shared;
import org.chela.testing.SummaryKeys;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The pages as a reader's browser shows them. */
class ReportBrowserTest {
  /** The texts in figures that cross their figure's edge or one another. */
  private static final String CRAMPED =
      """
      [...document.querySelectorAll('svg')].flatMap(svg => {
        const frame = svg.getBoundingClientRect();
        const texts = [...svg.querySelectorAll('text')].map(t => [t.textContent, t.getBoundingClientRect()]);
        const meet = (a, b) => Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1
            && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 2;
        return texts.filter(([text, box]) => box.left < frame.left || box.right > frame.right
            || box.top < frame.top || box.bottom > frame.bottom
            || texts.some(([, other]) => other !== box && meet(box, other)))
          .map(([text]) => svg.firstChild.textContent + ': ' + text);
      })""";

  private static Browser browser;

  @TempDir Path folder;

  @BeforeAll
  static void start(@TempDir Path profile) throws Exception {
    browser = Browser.start(profile);
  }

  @AfterAll
  static void stop() throws Exception {
    if (browser != null) {
      browser.stop();
    }
  }

  @Test
  void theBrowserNoticesRequestsAndConsoleErrors() throws Exception {
    browser.open(
        Folders.write(
            folder.resolve("page.html"),
            "<img src=absent.png><script>console.error('wrong')</script>"));

    assertThat(browser.requests).anyMatch(address -> address.endsWith("absent.png"));
    assertThat(browser.console).anyMatch(line -> line.contains("wrong"));
  }

  @Test
  void aGmacsStockWithTooFewDrawsSaysSoBeforeAnyOfl() throws Exception {
    Path analysis =
        Folders.write(
            folder.resolve("short.toml"),
            """
            steps = ['mcmc', 'project']
            [model]
            folder = '%s'
            [mcmc]
            chains = 2
            warmup = 20
            draws = 20
            max-depth = 4
            [projection]
            replicates = 2
            state-strategy = 'norton-sound'
            pounds-per-unit = 1000
            """
                .formatted(conf("norton-sound")));
    Path out = folder.resolve("out");
    Reply.of("run", analysis, "--out", out).exits(Main.NOT_CONVERGED);

    SummaryKeys summary = open(out);
    assertHeadlines(summary, "ofl", "abc", "biomass", "status");
    assertThat(browser.text("#verdict strong")).startsWith("Not converged");
    assertThat(browser.evaluate("verdict.textContent"))
        .contains(summary.texts("mcmc.reasons").get(0));
    String page = browser.text("body");
    assertThat(page.indexOf("Not converged")).isBetween(0, page.indexOf("OFL"));
    assertThat(browser.text("nav")).contains("Posterior", "Projections");

    String[] tac =
        Files.readAllLines(out.resolve("report_files/state-tac.csv")).get(1).split(",", -1);
    String quantile =
        "select quantile_cont(state_limit, %s) from (select distinct draw, state_limit from {projections} where year = 2024)";
    assertThat(tac[0]).isEqualTo("2024");
    assertThat(Double.parseDouble(tac[1]))
        .isCloseTo(Folders.number(out, quantile.formatted("0.5")), within(1e-9));
    assertThat(Double.parseDouble(tac[3]))
        .isCloseTo(Folders.number(out, quantile.formatted("0.95")), within(1e-9));
  }

  @Test
  void theNortonSoundModelAfterAFitAloneAndBesideItsAlternative() throws Exception {
    for (String model : List.of("21.0", "23.0")) {
      Reply.of("fit", conf("norton-sound-" + model + ".toml"), "--out", folder.resolve(model))
          .exits(Main.DONE);
    }
    Reply.of("report", folder.resolve("21.0")).exits(Main.DONE);

    SummaryKeys base = open(folder.resolve("21.0"));
    assertHeadlines(base, "ofl", "abc", "biomass", "status");
    assertThat(browser.text("#checks")).contains("Not run", "MCMC, jitter, retrospective peels");
    assertThat(browser.text("nav")).doesNotContain("Posterior", "Jitter");

    Path out = folder.resolve("both");
    Reply.of("compare", folder.resolve("21.0"), folder.resolve("23.0"), "--out", out)
        .exits(Main.DONE);
    openCleanly(out);
    String row =
        browser.evaluate(
            "[...document.querySelectorAll('tr')].find(r => r.cells[0].innerText == 'OFL').innerText");
    String[] cells = row.split("\t", -1);
    assertRounds(cells[1], base.number("referencePoints.ofl"));
    assertRounds(cells[2], Folders.summary(folder.resolve("23.0")).number("referencePoints.ofl"));
  }

  @Test
  void tier5HasABootstrapAndNoStockStatus() throws Exception {
    Reply.of("run", conf("pribilof-tier5.toml"), "--out", folder).exits(Main.DONE);

    assertHeadlines(open(folder), "ofl", "abc");
    assertThat(browser.text("#verdict strong")).isEqualTo("The checks found no problem");
    assertThat(browser.text("#advice")).doesNotContain("BMSY", "OFL for");
    assertThat(browser.text("body")).contains("Distribution of the OFL", "from the bootstrap");
  }

  @Test
  void everyKindOfRefitHasItsSection() throws Exception {
    Path analysis =
        Folders.write(
            folder.resolve("refits.toml"),
            """
            steps = ['jitter', 'retro', 'profile', 'selftest']
            model = {kind = 'random-walk', natural-mortality = 0.22, folder = '%s'}
            jitter = {runs = 3}
            retro = {peels = 2}
            profile = {parameter = 'sigma', from = 0.05, to = 0.4, steps = 3}
            selftest = {runs = 3}
            """
                .formatted(conf("pribilof-2023")));
    Path out = folder.resolve("out");
    Reply.of("run", analysis, "--out", out).exits(Main.DONE);

    SummaryKeys summary = open(out);
    assertThat(browser.text("nav")).contains("Retrospective", "Jitter", "Profile", "self-test");
    assertThat(browser.text("#checks"))
        .contains(String.format(Locale.ROOT, "biomass is %.3f", summary.number("retro.mohnsRho")));
    assertThat(Files.readAllLines(out.resolve("report_files/jitter-runs.csv"))).hasSize(1 + 3);
  }

  @Test
  void aNameWithMarkupStaysText() throws Exception {
    String name = "</title><img src=absent.png><script>console.error(1)</script> &amp; crab";
    Path analysis =
        Folders.write(
            folder.resolve("named.toml"),
            "[model]\nkind = 'random-walk'\nnatural-mortality = 0.22\nname = '%s'\nfolder = '%s'"
                .formatted(name, conf("pribilof-2023")));
    Reply.of("fit", analysis, "--out", folder.resolve("out")).exits(Main.DONE);
    Reply.of("report", folder.resolve("out")).exits(Main.DONE);

    open(folder.resolve("out"));
    assertThat(browser.text("h1")).isEqualTo(name);
    assertThat(browser.evaluate("document.querySelectorAll('img, script').length")).isEqualTo("0");
  }

  private static SummaryKeys open(Path out) throws Exception {
    openCleanly(out);
    return Folders.summary(out);
  }

  private static void openCleanly(Path out) throws Exception {
    Path page = out.resolve("report.html");
    browser.open(page);
    assertThat(browser.evaluate(CRAMPED)).isEmpty();
    assertThat(browser.evaluate("document.documentElement.scrollWidth <= innerWidth"))
        .isEqualTo("true");
    assertThat(browser.text("body")).doesNotContain("NaN", "Infinity", "null");
    assertThat(browser.evaluate("document.querySelectorAll('svg').length"))
        .isEqualTo(String.valueOf(Folders.files(out, ".svg").size()))
        .isNotEqualTo("0");
    assertThat(browser.console).isEmpty();
    assertThat(browser.requests).containsExactly(page.toUri().toString());
  }

  private static void assertHeadlines(SummaryKeys summary, String... keys) throws Exception {
    for (String key : keys) {
      assertRounds(browser.text("#" + key + " b"), summary.number("referencePoints." + key));
      if (summary.has("mcmc")) {
        String[] words = browser.text("#" + key + " .interval").split(" ", -1);
        assertRounds(words[2], summary.number("mcmc." + key + ".q05"));
        assertRounds(words[4], summary.number("mcmc." + key + ".q95"));
        assertRounds(
            browser.text("#" + key + " .median").replace("Median ", ""),
            summary.number("mcmc." + key + ".median"));
      }
    }
    assertThat(browser.evaluate("advice.getBoundingClientRect().bottom < innerHeight"))
        .isEqualTo("true");
  }

  /** Right to its last digit, and with three digits at least. */
  private static void assertRounds(String shown, double value) {
    BigDecimal number = new BigDecimal(shown.replace(",", ""));
    assertThat(number.precision()).isGreaterThanOrEqualTo(3);
    assertThat(number.doubleValue()).isCloseTo(value, within(number.ulp().doubleValue() / 2));
  }

  private static Path conf(String name) {
    return Shared.root().resolve("conf").resolve(name);
  }
}
