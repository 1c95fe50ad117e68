package org.chela.gmacs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.chela.autodiff.Scalar;
import org.chela.input.InputException;
import org.chela.model.Differences;
import org.chela.model.Differences.Change;
import org.chela.model.Model;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A model in between must equal the one that an author would write by hand in the files. */
class DifferencesTest {
  private static final SimulatedStock BASE = SimulatedStock.of();

  private static SimulatedStock changed(
      SimulatedStock stock, String section, String was, String is) {
    return stock.edit(section, text -> text.replace(was, is));
  }

  private static Differences between(SimulatedStock older, SimulatedStock newer) {
    return newer.model().differencesFrom(older.model()).orElseThrow();
  }

  private static List<String> topics(Differences differences) {
    return differences.changes().stream()
        .map(change -> String.join(" + ", change.topics().keySet()))
        .toList();
  }

  private static void assertSame(Model actual, Model expected) {
    assertThat(actual.parameters()).isEqualTo(expected.parameters());
    double[] point = SimulatedStock.point(expected);
    assertThat(SimulatedStock.results(actual, point))
        .isEqualTo(SimulatedStock.results(expected, point));
  }

  /** The stock with 2009 and its catch, and a survey of 2010 if asked. */
  private static SimulatedStock nextYear(SimulatedStock stock, boolean surveyed) {
    SimulatedStock longer =
        changed(stock.with("years", "2001 2009"), "recruitment controls", "2008", "2009")
            .edit("catch", text -> text.replace("8 4 4", "8 4 5"))
            .edit("bycatch", text -> text + "2009 1 2 0 40 0.3 0 1 1 0 0.8\n")
            .edit("windows", text -> text.replace("0 0  0 0  0 ", "2008 2008  2008 2008  2008 "))
            .edit("projection", text -> text.replace("2012", "2013"))
            .edit(
                "projection", text -> text.replace("0 0  0 0  0 ", "2001 2008  2001 2008  2008 "));
    return surveyed
        ? changed(longer, "indices", "13", "14")
            .edit("survey", text -> text + "1 2010 1 3 1 0 3100 0.15 1 0 1\n")
        : longer;
  }

  @Test
  void commentsAndSpacingAreNoDifference() {
    SimulatedStock spaced = BASE;
    for (String name : SimulatedStock.FILES) {
      spaced = spaced.withFile(name, "# A note.\n\n" + spaced.file(name).replace(" 0 ", "  0 "));
    }
    assertThat(between(BASE, spaced).changes()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          survey       | 3508 | 3600 | revised indices | index 1 (Survey), 2005 season 1 male, observed: 3508 to 3600
          catch        | 614  | 641  | revised catches | catch 1 (Pot), 2007 season 2 male, catch: 614 to 641
          pot sizes    | 50  0  1 | 60  0  1 | revised compositions | composition 1 (Pot), 2005 season 2 male, sample size: 50 to 60
          weights      | 2.2  | 2.3  | weight and maturity | 2.2 to 2.3
          mortality    | 0.25 0.1 3 | 0.25 0.2 3 | natural mortality | m[male], prior, second: 0.1 to 0.2
          male growth  | 1.5 0.2 | 1.6 0.2 | growth | growth[male,scale], start: 1.5 to 1.6
          mean recruitment | 6.7 | 6.9 | starting values | log_rbar, start: 6.7 to 6.9
          recruitment process | -0.5 | -0.4 | recruitment | log_sigma_r, start: -0.5 to -0.4
          block groups | 2004 2006 | 2004 2005 | natural mortality | 2004-2006 to 2004-2005
          calendar     | 3 3 3 1 | 2 3 3 1 | seasons | seasons, recruitment: 3 to 2
          emphasis     | 1 1 1 | 1 2 1 | data weights | catch 2 (Pot), emphasis: 1 to 2
          penalties    | 100 0.5 | 100 0.6 | penalties | mean f: 0.5 to 0.6
          windows      | 2005 2008 | 2006 2008 | reference years | fishing: 2005-2008 to 2006-2008
          rule         | 0.8  | 0.75 | control rule | abc share: 0.8 to 0.75
          equilibrium years | 200 | 100 | other settings | equilibrium years: 200 to 100
          """)
  void oneChangedValueIsOneChange(
      String section, String was, String is, String topic, String words) {
    SimulatedStock newer = changed(BASE, section, was, is);
    Differences differences = between(BASE, newer);
    assertThat(topics(differences)).containsExactly(topic);
    assertThat(differences.changes().get(0).topics().get(topic))
        .singleElement()
        .asString()
        .endsWith(words);
    assertSame(differences.apply(Set.of(topic)), newer.model());
  }

  @Test
  void eachChangeIsMadeWithoutTheOthers() {
    SimulatedStock revised = changed(BASE, "survey", "3508", "3600");
    SimulatedStock reweighted = changed(BASE, "emphasis", "1 1 1", "1 2 1");
    Differences differences = between(BASE, changed(revised, "emphasis", "1 1 1", "1 2 1"));
    assertSame(differences.apply(Set.of()), BASE.model());
    assertSame(differences.apply(Set.of("revised indices")), revised.model());
    assertSame(differences.apply(Set.of("data weights")), reweighted.model());
  }

  @Test
  void aYearComesWithItsCatchAndBeforeItsSurvey() {
    SimulatedStock revised =
        changed(changed(BASE, "survey", "3508", "3600"), "weights", "2.2", "2.3");
    Differences differences = between(BASE, nextYear(revised, true));
    String survey = "new index 1 (Survey)";
    assertThat(topics(differences))
        .containsExactly("revised indices", "new years", survey, "weight and maturity");
    assertSame(differences.apply(Set.of("new years")), nextYear(BASE, false).model());
    assertSame(differences.apply(Set.of("new years", survey)), nextYear(BASE, true).model());
    assertSame(
        differences.apply(Set.of("revised indices", "weight and maturity")), revised.model());
    assertThatThrownBy(() -> differences.apply(Set.of(survey))).isInstanceOf(InputException.class);
  }

  @Test
  void blocksThatEndWithTheOlderModelAreReplacedBeforeAYearIsAdded() {
    SimulatedStock unblocked =
        BASE.with("retention", "102 80 130 1 102 4 2 0 0 0 0 0 0 0\n4 1 20 0 0 0 -1 0 0 0 0 0 0 0");
    Differences differences = between(BASE, nextYear(unblocked, false));
    assertThat(topics(differences)).containsExactly("selectivity", "new years");
    assertThat(differences.changes().get(1).needs()).containsExactly("selectivity");
  }

  @Test
  void aBlockThatFollowsTheLastYearGoesWithIt() {
    SimulatedStock newer = changed(nextYear(BASE, false), "block groups", "2007 2008", "2007 2009");
    assertThat(topics(between(BASE, newer))).containsExactly("new years");
  }

  @Test
  void otherSizeClassesCannotBeSeparatedFromTheData() {
    SimulatedStock newer = changed(changed(BASE, "edges", "140", "150"), "survey", "3508", "3600");
    assertThat(topics(between(BASE, newer))).containsExactly("structure + revised indices");
  }

  @Test
  void anotherVersionIsTheArithmetic() {
    Model newer = BASE.model("gmacs-version", "2.20.37");
    Differences differences =
        newer.differencesFrom(BASE.model("gmacs-version", "2.20.32b")).orElseThrow();
    assertThat(topics(differences)).containsExactly("arithmetic");
    assertThat(differences.changes().get(0).topics().get("arithmetic"))
        .contains("GMACS version: 2.20.32b to 2.20.37");
    assertSame(differences.apply(Set.of("arithmetic")), newer);
  }

  /** 2.20.20 changed the weights of the sexes in a joined composition, which the reader applies. */
  @Test
  void anotherReadingOfTheSameDataIsTheArithmeticAndNoRevision() {
    SimulatedStock uneven = changed(BASE, "survey sizes", "40 28 27 27", "40 280 27 27");
    Model older = uneven.model("gmacs-version", "2.20.17");
    Model newer = changed(uneven, "survey", "3508", "3600").model("gmacs-version", "2.20.32b");
    Differences differences = newer.differencesFrom(older).orElseThrow();
    assertThat(topics(differences)).containsExactly("arithmetic", "revised indices");
    assertSame(differences.apply(Set.of()), older);
    assertSame(differences.apply(Set.of("arithmetic")), uneven.model("gmacs-version", "2.20.32b"));
  }

  @Test
  void aFixedValueOfAPinFileIsAChangeApartFromItsStartingValues() {
    Model base = BASE.model();
    double[] values = SimulatedStock.point(base);
    int sigma = base.parameters().stream().map(each -> each.name()).toList().indexOf("log_sigma_r");
    values[sigma] = -0.4;
    Differences differences = between(BASE, BASE.withFile("gmacs.pin", SimulatedStock.pin(values)));
    assertThat(differences.changes().get(0).topics())
        .isEqualTo(Map.of("fixed parameters", List.of("log_sigma_r, start: -0.5 to -0.4")));
    assertThat(topics(differences)).containsExactly("fixed parameters", "starting values");
    assertSame(
        differences.apply(Set.of("fixed parameters")),
        changed(BASE, "recruitment process", "-0.5", "-0.4").model());
  }

  @Test
  void bristolBayOf2024BecomesThatOf2025() {
    Model newer = ReferenceCase.of("bbrkc-2025").model();
    Differences differences =
        newer.differencesFrom(ReferenceCase.of("bbrkc-2024").model()).orElseThrow();
    assertThat(topics(differences))
        .containsSubsequence("revised catches", "new years", "new index 1 (NMFS_Trawl)");
    Set<String> all = new HashSet<>();
    differences.changes().forEach(change -> all.addAll(change.topics().keySet()));
    assertSame(differences.apply(all), newer);
  }

  /** The variants cover GMACS's options, so this finds any that is lost or goes unreported. */
  @Test
  void allChangesTogetherGiveTheNewerModelWhateverItsOptions() {
    Model older = BASE.model();
    for (String variant : OptionsTest.variants().toList()) {
      Model newer = SimulatedStock.of(variant).model();
      Differences differences = newer.differencesFrom(older).orElseThrow();
      Set<String> all = new HashSet<>();
      for (Change change : differences.changes()) {
        assertThat(change.topics().values()).as(variant).noneMatch(List::isEmpty);
        all.addAll(change.topics().keySet());
      }
      Model last = differences.apply(all);
      assertThat(last.parameters()).as(variant).isEqualTo(newer.parameters());
      assertThat(objective(last)).as(variant).isEqualTo(objective(newer));
    }
  }

  private static Double objective(Model model) {
    return model
        .objective(Scalar.each(SimulatedStock.point(model)), GmacsModel.LAST_PHASE)
        .total()
        .value();
  }
}
