package org.chela.gmacs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.chela.input.InputException;
import org.chela.input.InputFile;
import org.chela.input.LocalFolder;
import org.chela.input.MemoryFolder;
import org.chela.model.Model;
import org.chela.testing.Shared;
import org.junit.jupiter.api.Test;

/** Whatever is done to the files, the outcome is a result or a located error. */
class DamagedInputsTest {
  private static final List<String> VARIANTS =
      OptionsTest.variants().filter(name -> !name.contains("rate-and-asymptote")).toList();
  private static final List<String> TOKENS =
      List.of(
          "",
          "0",
          "0",
          "1",
          "1",
          "2",
          "2",
          "3",
          "4",
          "5",
          "-1",
          "-2",
          "0.5",
          "11",
          "1 1",
          "999",
          "9999",
          "2001",
          "2008",
          "2009",
          "1990",
          "1e-300",
          "1e300",
          "1e999",
          "99999999",
          "NA",
          "1,5",
          "#");
  private static final Pattern TOKEN = Pattern.compile("#.*|(\\S+)");

  @Property(tries = 400, seed = "20", shrinking = ShrinkingMode.OFF)
  void replacedTokens(@ForAll long seed) {
    Random random = new Random(seed);
    SimulatedStock stock = SimulatedStock.of(any(VARIANTS, random));
    for (int changes = 1 + random.nextInt(2); changes > 0; changes--) {
      stock = damaged(stock, random);
    }
    use(stock);
  }

  /** Not a property, since jqwik takes a skipped try for a discarded one and fails. */
  @Test
  void replacedTokensOfTheOldestLayout() {
    LocalFolder folder = new LocalFolder(Shared.path("reference/gmacs/bbrkc-2022/22.0"));
    Map<String, String> files = new LinkedHashMap<>();
    folder.names().stream().sorted().forEach(name -> files.put(name, folder.require(name).text()));
    String control = "bbrkc220.ctl";
    SimulatedStock stock = new SimulatedStock(files);
    Random random = new Random(21);
    for (int i = 0; i < 60; i++) {
      SimulatedStock changed = stock.withFile(control, damaged(stock.file(control), random));
      resultOrError(() -> assertThat(changed.model().parameters()).isNotEmpty());
    }
  }

  @Property(tries = 300, seed = "22", shrinking = ShrinkingMode.OFF)
  void truncatedFiles(@ForAll long seed) {
    Random random = new Random(seed);
    SimulatedStock stock = SimulatedStock.of(any(VARIANTS, random));
    String name = any(SimulatedStock.FILES, random);
    String text = stock.file(name).strip();
    assertThatThrownBy(
            stock.withFile(name, text.substring(0, random.nextInt(text.length())))::model)
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith(name + ", line ");
  }

  @Property(tries = 100, seed = "23", shrinking = ShrinkingMode.OFF)
  void arbitraryBytes(@ForAll byte[] bytes, @ForAll @IntRange(max = 3) int position) {
    List<InputFile> files = new ArrayList<>(SimulatedStock.of().folder().files());
    files.set(position, new InputFile(files.get(position).name(), bytes));
    assertThatThrownBy(() -> SimulatedStock.read(new MemoryFolder("stock", files)))
        .isInstanceOf(InputException.class);
  }

  static SimulatedStock damaged(SimulatedStock stock, Random random) {
    String name =
        any(
            List.of(
                "gmacs.dat",
                "stock.dat",
                "stock.dat",
                "stock.ctl",
                "stock.ctl",
                "stock.ctl",
                "stock.prj"),
            random);
    return stock.withFile(name, damaged(stock.file(name), random));
  }

  static String damaged(String text, Random random) {
    MatchResult token =
        any(TOKEN.matcher(text).results().filter(match -> match.group(1) != null).toList(), random);
    return text.substring(0, token.start()) + any(TOKENS, random) + text.substring(token.end());
  }

  static void use(SimulatedStock stock) {
    resultOrError(
        () -> {
          Model model = stock.model();
          double[] values = SimulatedStock.starts(model);
          assertThat(model.description().facts()).containsKey("layout");
          assertThat(SimulatedStock.results(model, values)).containsKey("objective");
          assertThat(model.fits(values).curves()).isNotEmpty();
        });
  }

  private static void resultOrError(Runnable work) {
    try {
      work.run();
    } catch (InputException refusal) {
      assertThat(refusal).hasMessageContainingAll("expected", "found");
    }
  }

  private static <T> T any(List<T> choices, Random random) {
    return choices.get(random.nextInt(choices.size()));
  }
}
