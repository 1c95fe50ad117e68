package org.chela.gmacs;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.chela.gmacs.reader.text.Lexer;
import org.chela.gmacs.reader.text.Lexer.Token;
import org.chela.input.InputFile;

/** Moves a model from the layout of 2.20.37 into later ones, value by value. */
final class NewerLayouts {
  /** The heading that follows the rows of natural mortality, in a real and a simulated stock. */
  private static final Pattern SELECTIVITY =
      Pattern.compile("(?m)^(## SELECTIVITY CONTROLS|#\\[capture options)");

  private final SimulatedStock stock;
  private final List<String> run;
  private final List<String> data;
  private final List<String> projection;

  private NewerLayouts(SimulatedStock stock) {
    this.stock = stock;
    this.run = values(stock.file("gmacs.dat"));
    this.data = values(stock.file(run.get(0)));
    this.projection = values(stock.file(run.get(2)));
  }

  /** Into 2.20.40 to 2.20.47; {@code economics} stands after the state's parameters. */
  static SimulatedStock withEconomics(SimulatedStock stock, int computeMey, String economics) {
    NewerLayouts files = new NewerLayouts(stock);
    files.projection.add(files.projection.indexOf("9999") - 2, economics);
    files.projection.add(1, "" + computeMey);
    return stock.withFile(files.run.get(2), lines(files.projection));
  }

  static SimulatedStock inVersion41(SimulatedStock stock) {
    return withEconomics(stock, 0, "");
  }

  /** From 2.20.41 into 3.00.01. */
  static SimulatedStock inVersion3(SimulatedStock stock, int evaluatesStrategies) {
    return new NewerLayouts(stock).rearranged(evaluatesStrategies);
  }

  private SimulatedStock rearranged(int evaluatesStrategies) {
    int lastYear = Integer.parseInt(data.get(1));
    int years = lastYear - Integer.parseInt(data.get(0)) + 1;
    int seasons = Integer.parseInt(data.get(2));
    int fleets = Integer.parseInt(data.get(3));
    int sexes = Integer.parseInt(data.get(4));
    int classes = Integer.parseInt(data.get(7));
    String time = take(data, 3);
    take(data, 1);
    String structure = take(data, 4);
    String calendar = take(data, 4);
    String classesBySex = take(data, sexes);
    String edges = take(data, classes + 1);
    String shares = take(data, 1 + seasons * (data.get(0).equals("2") ? years : 1));
    String namesAndTypes = take(data, fleets + seasons);
    int projected = Integer.parseInt(projection.remove(2 + fleets + 20)) - lastYear;
    List<String> moved =
        List.of(
            run.get(5),
            lines(run.subList(0, 3)),
            time,
            structure,
            edges,
            classesBySex,
            "" + fleets,
            namesAndTypes,
            calendar,
            lines(run.subList(3, 5)),
            lines(run.subList(15, 17)),
            lines(run.subList(18, 20)),
            run.get(14),
            projected + " " + evaluatesStrategies + " none",
            lines(run.subList(6, 9)),
            run.get(17),
            lines(run.subList(9, 14)),
            "9999");
    return stock
        .withFile("gmacs.dat", lines(moved))
        .withFile(run.get(0), lines(data))
        .withFile(run.get(1), control(shares))
        .withFile(run.get(2), lines(projection));
  }

  /** For a model without environmental treatments. */
  private String control(String shares) {
    List<String> control =
        values(SELECTIVITY.matcher(stock.file(run.get(1))).replaceFirst(shares + "\n$1"));
    int groups = Integer.parseInt(control.get(0));
    int blocks = control.subList(1, 1 + groups).stream().mapToInt(Integer::parseInt).sum();
    int first = 1 + groups + 2 * blocks + 1;
    control.add(first + 17, control.remove(first + 2));
    return lines(control);
  }

  private static String take(List<String> values, int count) {
    String taken = lines(values.subList(0, count));
    values.subList(0, count).clear();
    return taken;
  }

  private static List<String> values(String text) {
    return new ArrayList<>(
        Lexer.split(InputFile.ofText("", text)).tokens().stream().map(Token::text).toList());
  }

  private static String lines(List<String> values) {
    return String.join("\n", values);
  }
}
