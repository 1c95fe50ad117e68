package org.chela.gmacs.standin;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.chela.gmacs.output.ReportLayout;
import org.chela.gmacs.reader.GmacsInputs;
import org.chela.gmacs.reader.VersionLabels;
import org.chela.gmacs.reader.WrittenField;
import org.chela.input.Folder;

/**
 * The copies of the run file and the control file that gmacsr's reweighting edits and then writes
 * over the originals. It finds the former's values by line number and the latter's by a comment.
 */
final class EchoFiles {
  private static final String MARK = "# Lambda for effective sample size";

  private EchoFiles() {}

  static Map<String, byte[]> of(Folder folder, GmacsInputs inputs) {
    Map<String, List<WrittenField>> byFile =
        inputs.fields().get().stream()
            .collect(
                Collectors.groupingBy(WrittenField::file, LinkedHashMap::new, Collectors.toList()));
    List<List<WrittenField>> files = List.copyOf(byFile.values());
    List<WrittenField> control = files.get(1);
    String heading = VersionLabels.heading(ReportLayout.of(inputs).label(), inputs);
    return Map.of(
        "gmacs_files_in.dat",
        bytes(runFile(heading, files.get(0))),
        "gmacs_in.ctl",
        bytes(controlFile(heading, folder.require(control.get(0).file()).text(), control)));
  }

  /** Each value has its name on the line above; from the last phase on, it has it beside it. */
  private static List<String> runFile(String heading, List<WrittenField> fields) {
    List<String> lines = new ArrayList<>(List.of("# TheHeader", heading));
    boolean beside = false;
    for (WrittenField field : fields) {
      beside |= field.name().equals("maximum phase");
      String value = field.token().text();
      lines.addAll(
          beside ? List.of(value + " # " + field.name()) : List.of("# " + field.name(), value));
    }
    return lines;
  }

  /** The user's own text, with the sample-size multipliers alone on one marked line. */
  private static List<String> controlFile(String heading, String text, List<WrittenField> fields) {
    Predicate<WrittenField> isMultiplier = field -> field.name().equals("sample-size multiplier");
    List<String> lines = new ArrayList<>(text.replace(MARK, "# Lambda").lines().toList());
    List<Integer> used =
        fields.stream().filter(isMultiplier).map(field -> field.token().line()).toList();
    if (!used.isEmpty()) {
      int first = used.get(0);
      int last = used.get(used.size() - 1);
      List<WrittenField> there =
          fields.stream()
              .filter(field -> field.token().line() >= first && field.token().line() <= last)
              .toList();
      List<WrittenField> before = there.stream().takeWhile(isMultiplier.negate()).toList();
      int end = before.size() + used.size();
      List<String> replaced = lines.subList(first - 1, last);
      replaced.clear();
      replaced.addAll(
          List.of(
              joined(before),
              joined(there.subList(before.size(), end)) + " " + MARK,
              joined(there.subList(end, there.size()))));
      replaced.removeIf(String::isEmpty);
    }
    lines.removeIf(VersionLabels::isHeading);
    lines.add(0, heading);
    return lines;
  }

  private static String joined(List<WrittenField> fields) {
    return fields.stream().map(field -> field.token().text()).collect(Collectors.joining(" "));
  }

  private static byte[] bytes(List<String> lines) {
    return (String.join("\n", lines) + "\n").getBytes(StandardCharsets.UTF_8);
  }
}
