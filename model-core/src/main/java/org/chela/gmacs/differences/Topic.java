package org.chela.gmacs.differences;

import java.util.Locale;
import java.util.stream.Stream;

/**
 * What a difference is about, in an author's terms.
 *
 * @param series for new rows, the series that has them
 */
record Topic(Subject subject, String series) {
  /** In the usual order of a bridge, each with the fields that belong to it. */
  enum Subject {
    ARITHMETIC(
        "quirks", "revisions", "observations.growth.use", "fleets.fishing.loneFemaleDeviation"),
    STRUCTURE("dimensions"),
    SEASONS("dimensions.seasons"),
    REVISED_CATCHES,
    REVISED_INDICES,
    REVISED_COMPOSITIONS,
    GROWTH_DATA(
        "observations.growth.recaptures", "observations.growth.increments", "observations.ogives"),
    NEW_YEARS("dimensions.lastYear", "dimensions.dataLastYear"),
    NEW_CATCH,
    NEW_INDEX,
    NEW_COMPOSITION,
    CATCH_SERIES,
    INDEX_SERIES,
    COMPOSITION_SERIES,
    WEIGHT_AND_MATURITY(
        "biology.weights",
        "biology.mature",
        "biology.legal",
        "biology.functionalMaturity",
        "biology.spawningWeights"),
    GROWTH(
        "biology.growth",
        "biology.femalesGrowAsMales",
        "biology.terminalMolt",
        "biology.maturesByPremoltSize"),
    NATURAL_MORTALITY("biology.mortality", "penalties.mortalityChanges"),
    RECRUITMENT("recruitment"),
    INITIAL_STATE("recruitment.start", "recruitment.logInitial"),
    SELECTIVITY("fleets.capture", "fleets.retention", "fleets.retains", "fleets.within"),
    CATCHABILITY("observations.indices.catchability", "observations.indices.retainedOnly"),
    FISHING_MORTALITY("fleets.fishing", "observations.effortSetsF"),
    LIKELIHOODS(
        "observations.indices.logExtraCv",
        "observations.compositions.likelihood",
        "observations.compositions.frames",
        "observations.compositions.logMultiplier",
        "observations.growth.likelihood"),
    DATA_WEIGHTS(
        "observations.catches.emphasis",
        "observations.indices.emphasis",
        "observations.indices.precision",
        "observations.compositions.emphasis",
        "observations.compositions.sampleWeight",
        "observations.growth.tagEmphasis",
        "observations.ogives.emphasis"),
    PENALTIES("penalties"),
    FIXED_PARAMETERS("lastPhase", "penalties.deviationPhase"),
    OTHER_SETTINGS,
    STARTING_VALUES,
    REFERENCE_YEARS("management.referenceWindows"),
    CONTROL_RULE("management"),
    PROJECTIONS(
        "management.projection",
        "management.projectionWindows",
        "management.yearly",
        "dimensions.horizon"),
    LABELS("labels", "dimensions.fleetNames", "fleets.name");

    private final String fields;

    Subject(String... fields) {
      this.fields = String.join(" ", fields);
    }

    Topic topic() {
      return new Topic(this, "");
    }

    /** The length of the innermost of its fields that holds a place; 0 if none does. */
    private int closeness(FieldPath path) {
      return Stream.of(fields.split(" "))
          .filter(path::isUnder)
          .mapToInt(String::length)
          .max()
          .orElse(0);
    }
  }

  /** The topic whose field lies nearest around a place, or else the other settings. */
  static Topic of(FieldPath path) {
    Subject nearest = Subject.OTHER_SETTINGS;
    for (Subject subject : Subject.values()) {
      if (subject.closeness(path) > nearest.closeness(path)) {
        nearest = subject;
      }
    }
    return nearest.topic();
  }

  String name() {
    return (subject.name().toLowerCase(Locale.ROOT).replace('_', ' ') + " " + series).strip();
  }
}
