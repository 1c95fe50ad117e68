package org.chela.report.sections;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.StringReader;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.chela.report.chart.Axis;
import org.chela.report.chart.Figure;
import org.chela.report.chart.Histogram;
import org.chela.report.chart.Interval;
import org.chela.report.chart.Palette;
import org.chela.report.chart.Panel;
import org.chela.report.html.ReportTable;
import org.chela.results.review.NumberText;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.xml.sax.InputSource;

/** Tables, numbers and figures, apart from any result. */
class PresentationTest {
  @ParameterizedTest
  @ValueSource(strings = {"=1+1", "+A1", "-A1", "@SUM(A1)", " =1", "\tA1"})
  void aNameCannotBecomeAFormulaButANumberStaysANumber(String name) {
    assertThat(new ReportTable("", "", name, "Value").row(name, -1.23456789).csv())
        .isEqualTo("'%1$s,Value\r\n'%1$s,-1.23456789\r\n", name);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "5851.79|5,852",
        "18524.4|18,524",
        "44|44.00",
        "0.099996|0.1000",
        "-0.5|-0.5000",
        "0|0",
        "NaN|–"
      })
  void numbersKeepFourDigitsAndTheirWholePart(double value, String shown) {
    assertThat(NumberText.significant(value)).isEqualTo(shown);
  }

  @Test
  void aSmallRiskIsNotShownAsNone() {
    assertThat(List.of(0.0, 0.002, 0.5, 0.998, 1.0).stream().map(NumberText::percent))
        .containsExactly("0%", "under 1%", "50%", "over 99%", "100%");
  }

  /** A lognormal whose log has sd 1 has the CV sqrt(e - 1), and its 95% point at 5.1803 medians. */
  @Test
  void anIntervalFromAStandardErrorIsLognormal() {
    Interval interval = Interval.around(10, 10 * Math.sqrt(Math.E - 1));

    assertThat(interval.high()).isCloseTo(51.803, within(1e-3));
    assertThat(interval.low()).isCloseTo(10 / 5.1803, within(1e-4));
    assertThat(Interval.around(10, Double.NaN).exists()).isFalse();
  }

  @Test
  void theHistogramOfAUniformSampleHasItsDensity() {
    Histogram bins = Histogram.of(IntStream.range(0, 100_000).mapToDouble(i -> 4e-5 * i).toArray());

    assertThat(bins.density()).hasSize(100);
    for (double density : bins.density()) {
      assertThat(density).isCloseTo(0.25, within(1e-3));
    }
  }

  @Property(tries = 100, seed = "1")
  void anyNameAndAnyValuesGiveWellFormedSvg(
      @ForAll String name, @ForAll double first, @ForAll double second) throws Exception {
    double[] xs = {1, 2, 3, 4};
    double[] ys = {first, Double.NaN, second, Double.POSITIVE_INFINITY};
    Panel panel =
        new Panel(name, Axis.years(), Axis.of(name))
            .line(name, Palette.pen(0), xs, ys)
            .points("points", Palette.INK, xs, ys)
            .band("band", Palette.SKY, xs, new double[4], ys)
            .histogram("histogram", Palette.SKY, ys);
    String svg = Figure.of(name, "", panel).draw().svg();

    var document =
        DocumentBuilderFactory.newDefaultInstance()
            .newDocumentBuilder()
            .parse(new InputSource(new StringReader(svg)));
    assertThat(document.getElementsByTagName("circle").getLength()).isPositive();
  }
}
