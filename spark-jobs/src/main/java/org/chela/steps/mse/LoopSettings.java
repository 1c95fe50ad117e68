package org.chela.steps.mse;

import java.lang.ref.SoftReference;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import org.chela.input.Settings;
import org.chela.management.ClosedLoop;
import org.chela.model.RecordedModel;

/**
 * What an executor needs to make the closed loop.
 *
 * @param given the table [mse]
 * @param projection the part of [projection] that describes the stock's future
 * @param otherAssessment whether the assessment is another model than the true one
 */
record LoopSettings(Settings given, Settings projection, boolean otherAssessment) {
  private static final Map<RecordedModel, Map<List<Object>, SoftReference<ClosedLoop>>> LOOPS =
      new WeakHashMap<>();

  /** Recorded once in each process. Of the assessment, only its control rule tells loops apart. */
  ClosedLoop loop(RecordedModel truth, RecordedModel assessment) {
    List<Object> key = List.of(this, assessment.model().description().rule());
    synchronized (LOOPS) {
      Map<List<Object>, SoftReference<ClosedLoop>> known =
          LOOPS.computeIfAbsent(truth, absent -> new HashMap<>());
      ClosedLoop loop = known.containsKey(key) ? known.get(key).get() : null;
      if (loop == null) {
        loop = ClosedLoop.of(truth, assessment.model(), given, projection);
        known.put(key, new SoftReference<>(loop));
      }
      return loop;
    }
  }
}
