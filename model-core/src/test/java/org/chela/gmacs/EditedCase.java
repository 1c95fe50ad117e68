package org.chela.gmacs;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.chela.input.LocalFolder;
import org.chela.model.Model;
import org.chela.testing.Shared;

/** A reference case with some of its lines changed in memory. */
record EditedCase(SimulatedStock files) {
  static EditedCase of(String name) {
    LocalFolder folder = new LocalFolder(Shared.path("reference/gmacs/" + name));
    Map<String, String> files = new LinkedHashMap<>();
    folder.names().forEach(file -> files.put(file, folder.require(file).text()));
    return new EditedCase(new SimulatedStock(files));
  }

  /** Replaces the first match in a line, whose white space is first reduced to single spaces. */
  EditedCase typed(String file, int line, String pattern, String replacement) {
    return edited(
        file,
        line,
        text -> {
          String plain = text.strip().replaceAll("\\s+", " ");
          assertThat(plain).containsPattern(pattern);
          return plain.replaceFirst(pattern, replacement);
        });
  }

  EditedCase replaced(String file, int line, String replacement) {
    return edited(file, line, text -> replacement);
  }

  /** Leaves the line empty, so that the others keep their numbers. */
  EditedCase without(String file, int line) {
    return edited(file, line, text -> "");
  }

  EditedCase doubled(String file, int line) {
    return edited(file, line, text -> text + "\n" + text);
  }

  Model model() {
    return files.model();
  }

  List<String> warnings() {
    return model().description().doubts();
  }

  private EditedCase edited(String file, int line, UnaryOperator<String> change) {
    List<String> lines = new ArrayList<>(files.file(file).lines().toList());
    lines.set(line - 1, change.apply(lines.get(line - 1)));
    return new EditedCase(files.withFile(file, String.join("\n", lines) + "\n"));
  }
}
