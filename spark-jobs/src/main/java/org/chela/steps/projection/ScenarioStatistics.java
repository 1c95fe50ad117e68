package org.chela.steps.projection;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.chela.execution.UnitContext;
import org.chela.execution.WorkUnit;
import org.chela.results.datasets.Rows;
import org.chela.results.summary.ReferencePoint;
import org.chela.steps.SortedValues;
import org.chela.store.Frame;
import org.chela.store.Parquet;

/**
 * Exact quantiles and risks of one scenario, for the projected years {@code from} to {@code to},
 * counted from 0 and without the last. In each file a path is {@code years} consecutive rows.
 */
record ScenarioStatistics(int scenario, int blocks, int years, int from, int to)
    implements WorkUnit<ScenarioStatistics.YearlyRows> {

  private static final List<String> QUANTITIES =
      List.of(
          "biomass",
          "stock_status",
          "recruits",
          "fishing_mortality",
          "retained_catch",
          "dead_catch",
          "ofl",
          "abc");

  record YearlyRows(List<Rows.ProjectedQuantity> quantities, List<Rows.ProjectedRisk> risks) {}

  /** One year's counts of paths. */
  private static final class Tally {
    int defined;
    int undefined;
    int overfished;
    int everOverfished;
    int aboveBmsy;
    int rebuilt;
    int catchNotTaken;
  }

  @Override
  public String id() {
    return WorkUnit.numbered(WorkUnit.numbered("summary", scenario), from);
  }

  @Override
  public YearlyRows run(UnitContext context) {
    int span = to - from;
    List<DoubleStream.Builder> values =
        Stream.generate(DoubleStream::builder).limit((long) span * QUANTITIES.size()).toList();
    List<Tally> tallies = Stream.generate(Tally::new).limit(to).toList();
    Frame frame = new Frame(List.of());
    for (int block = 1; block <= blocks; block++) {
      context.poll().run();
      boolean labels = block == blocks;
      frame =
          Parquet.read(
              ProjectedBlock.place(context.results(), scenario, block),
              name ->
                  QUANTITIES.contains(name)
                      || name.equals(ProjectedBlock.CATCH_NOT_TAKEN)
                      || (labels && name.matches("scenario|year")));
      for (int quantity = 0; quantity < QUANTITIES.size(); quantity++) {
        double[] column = frame.numbers(QUANTITIES.get(quantity));
        for (int path = 0; path < column.length; path += years) {
          for (int year = from; year < to; year++) {
            values.get(quantity * span + year - from).add(column[path + year]);
          }
        }
      }
      count(frame, tallies);
    }
    String name = frame.texts("scenario")[0];
    int firstYear = (int) frame.numbers("year")[0];
    YearlyRows result = new YearlyRows(new ArrayList<>(), new ArrayList<>());
    for (int year = from; year < to; year++) {
      for (int quantity = 0; quantity < QUANTITIES.size(); quantity++) {
        SortedValues sample =
            SortedValues.of(values.get(quantity * span + year - from).build().toArray());
        result.quantities.add(
            new Rows.ProjectedQuantity(
                name,
                firstYear + year,
                QUANTITIES.get(quantity),
                sample.mean(),
                sample.quantile(0.05),
                sample.quantile(0.25),
                sample.quantile(0.5),
                sample.quantile(0.75),
                sample.quantile(0.95)));
      }
      Tally tally = tallies.get(year);
      double paths = tally.defined;
      result.risks.add(
          new Rows.ProjectedRisk(
              name,
              firstYear + year,
              tally.overfished / paths,
              tally.everOverfished / paths,
              tally.aboveBmsy / paths,
              tally.rebuilt / paths,
              tally.undefined,
              tally.catchNotTaken / paths));
    }
    return result;
  }

  /** Each path is set against its own draw's BMSY. */
  private void count(Frame frame, List<Tally> tallies) {
    double[] status = frame.numbers("stock_status");
    // A block that version 0.1.0 wrote before it was stopped has no such column.
    double[] fellShort =
        frame.names().contains(ProjectedBlock.CATCH_NOT_TAKEN)
            ? frame.numbers(ProjectedBlock.CATCH_NOT_TAKEN)
            : new double[status.length];
    for (int path = 0; path < status.length; path += years) {
      double lowest = Double.POSITIVE_INFINITY;
      double highest = Double.NEGATIVE_INFINITY;
      for (int year = 0; year < to; year++) {
        double now = status[path + year];
        lowest = Math.min(lowest, now);
        highest = Math.max(highest, now);
        Tally tally = tallies.get(year);
        if (Double.isNaN(lowest)) {
          tally.undefined++;
        } else {
          tally.defined++;
          tally.overfished += now < ReferencePoint.OVERFISHED ? 1 : 0;
          tally.everOverfished += lowest < ReferencePoint.OVERFISHED ? 1 : 0;
          tally.aboveBmsy += now >= 1 ? 1 : 0;
          tally.rebuilt += highest >= 1 ? 1 : 0;
          tally.catchNotTaken += fellShort[path + year] > 0 ? 1 : 0;
        }
      }
    }
  }
}
