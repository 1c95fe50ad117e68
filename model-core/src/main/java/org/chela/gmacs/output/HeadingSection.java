package org.chela.gmacs.output;

import java.util.List;
import org.chela.gmacs.spec.Dimensions;
import org.chela.gmacs.spec.Specification;

/** The opening of Gmacsall.out, with the model's units and dimensions. */
record HeadingSection(Text text, Specification spec) {
  void write(String firstLine) {
    text.line(firstLine);
    Specification.Labels labels = spec.labels();
    if (!text.isTyped()) {
      text.line("#Stock being assessed:", labels.stock());
      text.line("#General information");
      structure();
      text.line("Weight unit is:", labels.weightUnit());
      text.line("Numbers unit is:", labels.numbersUnit());
      return;
    }
    for (String item :
        List.of("Start time", "Finish time", "Runtime", "Number of function evaluations")) {
      text.line("#--" + item + ": not recorded");
    }
    text.line("#" + "*".repeat(43));
    text.line("Stock being assessed:", labels.stock());
    text.line("#--General information");
    text.line("Weight unit:", labels.weightUnit());
    text.line("Numbers unit:", labels.numbersUnit());
    structure();
    Dimensions d = spec.dimensions();
    text.line("Number of size classes:", d.classes());
    text.line("Max size classes:", d.classesBySex());
    text.line("size_breaks:", d.breaks());
    text.line("size_midpoints:", d.midpoints());
  }

  private void structure() {
    Dimensions d = spec.dimensions();
    text.line(
        "Year_range:",
        d.firstYear(),
        d.lastYear() + (text.isTyped() ? " #" : ";"),
        "actual data file end year is",
        d.dataLastYear());
    text.line("Number of seasons:", d.seasons().count());
    text.line("Number_of_fleets:", d.fleets());
    text.line("Fleets:", d.fleetNames());
    text.line(text.isTyped() ? "Number of sexes:" : "Number of sexes", d.sexes());
    text.line("Number of shell conditions:", d.shells());
    text.line("Number of maturity states:", d.maturities());
  }
}
