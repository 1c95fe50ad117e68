package org.chela.gmacs.writer;

import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.chela.gmacs.reader.dialect.Dialect;
import org.chela.gmacs.reader.dialect.Field;
import org.chela.gmacs.spec.Composition;
import org.chela.gmacs.spec.Dimensions;
import org.chela.gmacs.spec.Growth;
import org.chela.gmacs.spec.Growth.Probability;
import org.chela.gmacs.spec.Growth.Tables;
import org.chela.gmacs.spec.Observations.IndexRow;
import org.chela.gmacs.spec.Observations.IndexSeries;
import org.chela.gmacs.spec.Penalties.PenaltyKind;
import org.chela.gmacs.spec.Prior;
import org.chela.gmacs.spec.Specification;
import org.chela.gmacs.writer.BlockRows.NewRow;
import org.chela.gmacs.writer.Transcript.FieldValue;
import org.chela.input.InputException;

/** Restates the sections of a control file before 2.20 that block groups replaced. */
record PeriodControls(Transcript values, BlockRows rows, Specification spec, Dialect from) {

  /** Stands for no extra CV, since a row's logarithm must be finite. */
  private static final double NO_EXTRA_CV = 1e-15;

  private static final String GROWTH = "growth options";

  /** In the order of the new file. */
  void translate() {
    values.removeSections(BlockRows.SECTION);
    generalControls();
    rows.addSet(spec.recruitment().declared(), false);
    weights();
    growth();
    new PeriodMortality(values, rows, spec).translate();
    new PeriodCurves(values, rows, spec).translate();
    indices();
    for (Composition composition : spec.observations().compositions()) {
      rows.add(NewRow.of(composition.logMultiplier(), true).rescaled(same -> same, Prior.NONE));
    }
    penalties();
    rows.addGroups();
  }

  private void generalControls() {
    String section = "general controls";
    values.set(section, "terminal molt", spec.biology().terminalMolt());
    List<FieldValue> phases = values.remove(section, "phase");
    values.addValues(section, "phase", phases.subList(0, 2));
    values.add(section, "phase", List.of(spec.penalties().deviationPhase()));
  }

  /** Where the maturity states shared their sex's weights, each now has a copy. */
  private void weights() {
    if (from.has(Field.WEIGHTS_BY_STATE)) {
      return;
    }
    Dimensions dimensions = spec.dimensions();
    for (String field : List.of("coefficient", "exponent", "weight")) {
      List<FieldValue> all = values.remove("weight at size", field);
      int each = all.size() / dimensions.sexes();
      for (int state = 0; state < dimensions.sexes() * dimensions.maturities(); state++) {
        int first = state / dimensions.maturities() * each;
        values.addValues("weight at size", field, all.subList(first, first + each));
      }
    }
  }

  private void growth() {
    List<Growth> sexes = spec.biology().growth();
    values.set(GROWTH, "functional maturity", spec.biology().functionalMaturity());
    for (String field : List.of("growth matrix type", "increment model")) {
      values.set(
          GROWTH,
          field,
          Collections.nCopies(sexes.size(), values.peek(GROWTH, field).get(0).text()).toArray());
    }
    values.remove(GROWTH, "molt type");
    for (int sex = 0; sex < sexes.size(); sex++) {
      Growth growth = sexes.get(sex);
      values.add(GROWTH, "block group", List.of(rows.group(growth.tables().blocks())));
      rows.addSet(growth.parameters(), false);
      values.removeSections(Dimensions.sexName(sex) + " ");
      int classes = spec.dimensions().classesBySex().get(sex);
      for (double[][] matrix : inOrder(growth.tables())) {
        for (int after = 0; after < classes; after++) {
          int column = after;
          values.add(
              Dimensions.sexName(sex) + " growth matrix",
              "probability",
              Stream.of(matrix).limit(classes).map(before -> before[column]).toList());
        }
      }
    }
    probabilities("molt type", "molting", Growth::molting);
    if (spec.dimensions().maturities() == 2) {
      probabilities("maturation type", "maturing", Growth::maturing);
    }
  }

  private void probabilities(String field, String process, Function<Growth, Probability> part) {
    for (int sex = 0; sex < spec.dimensions().sexes(); sex++) {
      Probability probability = part.apply(spec.biology().growth().get(sex));
      refuseWhatFails(process, probability.form());
      values.add(GROWTH, field, List.of(Transcript.code(probability.form())));
      values.add(GROWTH, "block group", List.of(rows.group(probability.tables().blocks())));
      rows.addSet(probability.parameters(), false);
      for (double[] table : inOrder(probability.tables())) {
        values.add(
            Dimensions.sexName(sex) + " " + process + " table",
            "probability",
            DoubleStream.of(table)
                .limit(spec.dimensions().classesBySex().get(sex))
                .boxed()
                .toList());
      }
    }
  }

  /** These forms have codes in 2.20, but GMACS does not compute them as it did before. */
  private static void refuseWhatFails(String process, Probability.ProbabilityForm form) {
    if (form == Probability.ProbabilityForm.BY_CLASS) {
      throw new InputException(
          process
              + " has a parameter for each size class, and from 2.20 on GMACS gives every class the first of them");
    }
    if (form
        == (process.equals("molting")
            ? Probability.ProbabilityForm.TABLE
            : Probability.ProbabilityForm.CERTAIN)) {
      throw new InputException(
          process + " is of type " + Transcript.code(form) + ", which fails in GMACS from 2.20 on");
    }
  }

  /** The tables of the periods that rule some year, by first appearance. */
  private <T> List<T> inOrder(Tables<T> tables) {
    return tables.tables().isEmpty()
        ? List.of()
        : Tables.periods(tables.blocks(), spec.dimensions(), spec.dimensions().dataLastYear() + 1)
            .stream()
            .map(block -> tables.tables().get(tables.periods().indexOf(block)))
            .toList();
  }

  private void indices() {
    String mirror = "mirror (an earlier index, or 0)";
    List<IndexSeries> indices = spec.observations().indices();
    for (int i = 0; i < indices.size(); i++) {
      String section = "catchability of index " + (i + 1);
      values.set(section, "analytic flag", 0);
      values.set(section, "lambda", indices.get(i).precision());
      values.set(section, "emphasis", indices.get(i).emphasis());
      values.set(section, mirror, 0);
      rows.add(NewRow.of(indices.get(i).catchability().value().base(), false));
    }
    for (int i = 0; i < indices.size(); i++) {
      int source =
          indices.get(i).rows().stream().findFirst().map(IndexRow::extraCvSeries).orElse(i);
      if (source > i) {
        throw new InputException("index " + (i + 1) + " takes the extra CV of a later index");
      }
      values.set("extra CV of index " + (i + 1), mirror, source == i ? 0 : source + 1);
      if (source == i) {
        NewRow row = NewRow.of(indices.get(i).logExtraCv().value().base(), true);
        rows.add(
            row.declared().parameter().start() == Double.NEGATIVE_INFINITY
                ? row.rescaled(none -> StrictMath.log(NO_EXTRA_CV), Prior.NONE)
                : row);
      }
    }
  }

  /** The penalty on changes of M has become their prior. */
  private void penalties() {
    Double[] weights = new Double[PenaltyKind.PARAMETER_DEVIATIONS.number()];
    Arrays.fill(weights, 0.0);
    for (PenaltyKind kind : EnumSet.complementOf(EnumSet.of(PenaltyKind.MORTALITY_CHANGES))) {
      weights[kind.number() - 1] = spec.penalties().weight(kind);
    }
    values.set("emphasis factors", "penalty weight", (Object[]) weights);
  }
}
