package org.chela.results.review;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.chela.results.summary.Summary;

/** Collects what the parts of a {@link Review} find. */
final class ReviewBuilder {
  final List<Notice> notices = new ArrayList<>();
  final Map<String, String> checks = new LinkedHashMap<>();
  final List<String> notRun = new ArrayList<>();

  void add(Notice.Severity kind, String text) {
    notices.add(new Notice(kind, text, List.of()));
  }

  /** What a step's check found, marked if that step must be repeated. */
  void check(Summary summary, String step, String name, String finding) {
    checks.put(name, (summary.outdated().contains(step) ? "OUTDATED: " : "") + finding);
  }

  void note(String text) {
    add(Notice.Severity.NOTE, text);
  }
}
