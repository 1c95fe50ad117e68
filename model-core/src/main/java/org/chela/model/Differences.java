package org.chela.model;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.chela.input.InputException;

/** What differs between an older model and a newer one, and the models in between. */
public interface Differences {

  /**
   * Differences that can only be made together.
   *
   * @param topics by topic, such as "selectivity", each difference in words; no two changes share a
   *     topic
   * @param needs the topics of other changes that must be made first
   */
  record Change(Map<String, List<String>> topics, Set<String> needs) {}

  /** Every difference, in the usual order of a bridge; none if the models are the same. */
  List<Change> changes();

  /**
   * The older model with the changes of these topics. With all of them it equals the newer model.
   *
   * @throws InputException if those changes alone do not make a model
   */
  Model apply(Set<String> topics);
}
