package org.chela.gmacs.reader;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.chela.checks.Warnings;
import org.chela.gmacs.reader.control.ControlFile;
import org.chela.gmacs.reader.data.DataFile;
import org.chela.gmacs.reader.data.DimensionsReader;
import org.chela.gmacs.reader.dialect.Arithmetic;
import org.chela.gmacs.reader.dialect.Dialect;
import org.chela.gmacs.reader.text.InputLines;
import org.chela.gmacs.reader.text.Lexer.TokenizedFile;
import org.chela.gmacs.reader.text.Miscount;
import org.chela.gmacs.reader.text.RunSwitches;
import org.chela.gmacs.reader.text.Tokens;
import org.chela.gmacs.spec.Dimensions;
import org.chela.gmacs.spec.Management;
import org.chela.gmacs.spec.Specification;
import org.chela.input.InputException;

/** Reads all four files under one layout, and remembers how far it got. */
public final class Attempt {
  /** Each try reads the files again, so only the last few before the fault are made. */
  private static final int MISCOUNTS_TRIED = 4;

  private final Dialect dialect;
  private final Warnings warnings = new Warnings();
  private final InputLines places = new InputLines();
  private final List<TokenizedFile> sources;
  private final List<Tokens> files = new ArrayList<>();

  /** {@code sources} are the run, data, control and projection files. */
  public Attempt(List<TokenizedFile> sources, Dialect dialect) {
    this.dialect = dialect;
    this.sources = sources;
    sources.forEach(source -> files.add(new Tokens(source, warnings, places)));
  }

  /** Throws {@link InputException} where the files stop fitting. */
  public Specification read(Optional<Boolean> referencePoints) {
    RunFile run = RunFile.read(files.get(0), dialect);
    Dimensions axes =
        run.dimensions()
            .orElseGet(() -> new DimensionsReader(files.get(1), dialect).inDataFile(run.peel()));
    int projectionYears =
        run.projectionYears().orElseGet(() -> ProjectionFile.years(sources.get(3), dialect, axes));
    DataFile data = DataFile.read(files.get(1), dialect, axes, projectionYears);
    ControlFile control = ControlFile.read(files.get(2), dialect, data);
    RunSwitches switches = run.switches().or(control::switches).orElseThrow();
    Management management =
        new ProjectionFile(files.get(3), dialect, data.dimensions())
            .read(run, referencePoints.orElse(switches.referencePoints()), control.meanSexRatio());
    return Arithmetic.apply(
        dialect,
        new Specification(
            run.labels(),
            control.dimensions(),
            control.observations(),
            control.biology(),
            control.recruitment(),
            control.fleets(),
            control.penalties(),
            management,
            switches.lastPhase(),
            control.quirks(),
            Set.of(),
            control.periodSections()));
  }

  /** Reads the files again, and lists the values of the run file and of the control file. */
  List<WrittenField> fields() {
    List<WrittenField> fields = new ArrayList<>();
    List<TokenizedFile> heard = new ArrayList<>(sources);
    heard.set(0, WrittenField.listeningTo(sources.get(0), fields));
    heard.set(2, WrittenField.listeningTo(sources.get(2), fields));
    new Attempt(heard, dialect).read(Optional.of(false));
    return fields;
  }

  /** The first option that is not implemented. */
  public Optional<InputException> refusal() {
    return files.stream().flatMap(file -> file.refusals().stream()).findFirst();
  }

  Dialect dialect() {
    return dialect;
  }

  List<String> warnings() {
    return warnings.list();
  }

  InputLines places() {
    return places;
  }

  /** A wrong count whose mending lets this layout read past {@code furthest} tokens. */
  Optional<InputException> miscount(Optional<Boolean> referencePoints, int furthest) {
    for (int file = 0; file < files.size(); file++) {
      List<Miscount> miscounts = files.get(file).miscounts();
      int from = Math.max(0, miscounts.size() - MISCOUNTS_TRIED);
      for (Miscount miscount : miscounts.subList(from, miscounts.size())) {
        List<TokenizedFile> mended = new ArrayList<>(sources);
        mended.set(file, miscount.mended());
        int added = miscount.mended().tokens().size() - sources.get(file).tokens().size();
        if (new Attempt(mended, dialect).readsPast(furthest + added, referencePoints)) {
          return Optional.of(miscount.error());
        }
      }
    }
    return Optional.empty();
  }

  private boolean readsPast(int tokens, Optional<Boolean> referencePoints) {
    try {
      read(referencePoints);
      return true;
    } catch (InputException misfit) {
      return progress() > tokens;
    }
  }

  /** Tokens read so far, in all files. */
  int progress() {
    return files.stream().mapToInt(Tokens::position).sum();
  }

  /** A wrong layout can stumble on for a while, but it soon meets odd values. */
  boolean fitsBetterThan(Attempt other) {
    return progress() != other.progress()
        ? progress() > other.progress()
        : warnings().size() < other.warnings().size();
  }
}
