package org.chela.results.review;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Collects what the parts of a {@link Review} find. */
final class ReviewBuilder {
  final List<Notice> notices = new ArrayList<>();
  final Map<String, String> checks = new LinkedHashMap<>();
  final List<String> notRun = new ArrayList<>();

  void add(Notice.Kind kind, String text) {
    notices.add(new Notice(kind, text, List.of()));
  }

  void note(String text) {
    add(Notice.Kind.NOTE, text);
  }
}
