package org.chela.gmacs.writer;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.chela.gmacs.spec.Curve;
import org.chela.gmacs.spec.Curve.Form;
import org.chela.gmacs.spec.Curve.Own;
import org.chela.gmacs.spec.Dimensions;
import org.chela.gmacs.spec.Fleet;
import org.chela.gmacs.spec.Specification;
import org.chela.input.InputException;

/** Restates selectivity and retention before 2.20: every period but the first becomes a block. */
record PeriodCurves(Transcript values, BlockRows rows, Specification spec) {
  private static final String CAPTURE = "selectivity options";
  private static final String RETENTION = "retention options";

  /** The extra counts and the retention flags stay as they are written. */
  void translate() {
    List<Fleet> fleets = spec.fleets();
    values.remove(CAPTURE, "containing fleet");
    byFleet(CAPTURE, "containing fleet", fleet -> fleet.within().orElse(-1) + 1);
    values.remove(RETENTION, "maximum-is-1 flag");
    for (int each = 0; each < spec.dimensions().sexes(); each++) {
      int sex = each;
      byFleet(
          CAPTURE,
          "maximum-is-1 flag",
          fleet ->
              own(fleet.capture(), sex).filter(own -> own.unitClass().isPresent()).isPresent());
      byFleet(CAPTURE, "class at which the curve is 1", fleet -> 0);
      byFleet(
          RETENTION,
          "maximum-retention flag",
          fleet -> fleet.retention().get(sex) instanceof Own own && own.capped());
    }
    part(CAPTURE, fleets.stream().map(Fleet::capture).toList());
    part(RETENTION, fleets.stream().map(Fleet::retention).toList());
  }

  /** {@code curves} are by fleet, then sex. */
  private void part(String section, List<List<Curve>> curves) {
    values.remove(section, "sex-specific flag");
    values.add(
        section,
        "sex-specific flag",
        curves.stream()
            .map(bySex -> bySex.size() == 2 && !(bySex.get(1) instanceof Curve.AsMales))
            .toList());
    values.remove(section, "curve type");
    for (int each = 0; each < spec.dimensions().sexes(); each++) {
      int sex = each;
      values.add(section, "curve type", curves.stream().map(bySex -> type(bySex, sex)).toList());
      for (List<Curve> bySex : curves) {
        if (bySex.get(sex) instanceof Own own) {
          rows.addSet(own.parameters(), true);
        }
      }
    }
  }

  private void byFleet(String section, String field, Function<Fleet, Object> value) {
    values.add(section, field, spec.fleets().stream().map(value).toList());
  }

  private static Optional<Own> own(List<Curve> bySex, int sex) {
    Curve curve = bySex.get(bySex.get(sex) instanceof Curve.AsMales ? Dimensions.MALE : sex);
    return curve instanceof Own own ? Optional.of(own) : Optional.empty();
  }

  /** The code before 2.20.29, in which 5 is flat at 1 and 6 at 0. */
  private static int type(List<Curve> bySex, int sex) {
    if (bySex.get(sex) instanceof Curve.Mirror mirror) {
      return -mirror.fleet() - 1;
    }
    Own curve = own(bySex, sex).orElseThrow();
    return switch (curve.form()) {
      case ONE -> Transcript.code(Form.ZERO);
      case ZERO -> Transcript.code(Form.ONE);
      case LOGIT_SPLINE ->
          throw new InputException(
              "the spline of logits that "
                  + curve.parameters().get(0).base().name()
                  + " belongs to");
      default -> Transcript.code(curve.form());
    };
  }
}
