package org.chela.gmacs.reader.data;

import java.util.Map;
import java.util.OptionalInt;
import org.chela.gmacs.reader.text.Tokens;
import org.chela.gmacs.spec.Dimensions;
import org.chela.gmacs.spec.Observations.Fate;
import org.chela.gmacs.spec.Observations.Sample;
import org.chela.gmacs.spec.Observations.Sexes;

/** The columns and keywords that say what an observation is of. */
public record Labelling(Tokens in, Dimensions dimensions, boolean hasLayoutFlags) {
  private static final Map<String, Sexes> SEXES =
      Map.of(
          "undetermined",
          Sexes.BOTH,
          "male",
          Sexes.MALE,
          "males",
          Sexes.MALE,
          "female",
          Sexes.FEMALE,
          "females",
          Sexes.FEMALE);
  private static final Map<String, Fate> FATES =
      Map.of(
          "total",
          Fate.TOTAL,
          "retained",
          Fate.RETAINED,
          "discard",
          Fate.DISCARDED,
          "discarded",
          Fate.DISCARDED);

  boolean usesKeywords() {
    return hasLayoutFlags && in.flag("layout flag");
  }

  /** Whether a row could count in some run; the others are read without checks. */
  boolean mayCount(int year) {
    return year >= dimensions.firstYear() && year <= dimensions.dataLastYear() + 1;
  }

  /** Reads the year and season of a row whose fleet and sex are in its frame's heading. */
  public Sample sample(int fleet, Sexes sexes) {
    int year = in.integer("year");
    return in.located(new Sample(year, season(year), fleet, sexes));
  }

  /** Reads a row's year, season, fleet and sex. */
  public Sample sample() {
    int year = in.integer("year");
    return in.located(new Sample(year, season(year), fleet(), sexes()));
  }

  /** Reads the year, season and fleet of a row of males. */
  Sample maleSample() {
    int year = in.integer("year");
    return in.located(new Sample(year, season(year), fleet(), Sexes.MALE));
  }

  private int season(int year) {
    return mayCount(year)
        ? in.index("season", dimensions.seasons().count())
        : in.integer("season") - 1;
  }

  /** Notes a survey row that would not count even without a peel. */
  void warnIfOutside(Sample sample) {
    if (!dimensions.peeled(-dimensions.peel()).isObserved(sample.year(), sample.season())) {
      in.warn(
          "season "
              + (sample.season() + 1)
              + " of "
              + sample.year()
              + " is outside the model, so the row is not fitted");
    }
  }

  public int fleet() {
    return in.index("fleet", dimensions.fleets());
  }

  int fleetWord() {
    int fleet = dimensions.fleetNames().indexOf(in.word("fleet"));
    if (fleet < 0) {
      throw in.error("fleet", "one of " + String.join(", ", dimensions.fleetNames()));
    }
    return fleet;
  }

  public Sexes sexes() {
    return present(in.code("sex", Sexes.values()));
  }

  Sexes sexesWord() {
    return present(in.keyword("sex", SEXES));
  }

  public Fate fate() {
    return in.code("catch type", Fate.values());
  }

  Fate fateWord() {
    return in.keyword("catch type", FATES);
  }

  boolean inWeightWord() {
    return in.keyword("units", Map.of("biomass", true, "abundance", false));
  }

  /** A maturity or shell code: 0 for both. */
  public OptionalInt state(String field) {
    return optional(in.integer(field, 0, 2));
  }

  OptionalInt maturityWord() {
    return optional(in.keyword("maturity", Map.of("undetermined", 0, "mature", 1, "immature", 2)));
  }

  OptionalInt shellWord() {
    return optional(in.keyword("shell", Map.of("undetermined", 0, "new_shell", 1, "old_shell", 2)));
  }

  /** A number from 1, or 0 for none, as an index from 0. */
  public static OptionalInt optional(int number) {
    return number == 0 ? OptionalInt.empty() : OptionalInt.of(number - 1);
  }

  private Sexes present(Sexes sexes) {
    if (sexes == Sexes.FEMALE && dimensions.sexes() == 1) {
      throw in.error("sex", "males or both, in a model of one sex");
    }
    return sexes;
  }
}
