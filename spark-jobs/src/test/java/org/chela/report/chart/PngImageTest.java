package org.chela.report.chart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.Color;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import org.chela.report.html.Page;
import org.chela.store.Place;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PngImageTest {
  @Test
  void anotherReaderFindsEachMarkInItsPlace() throws IOException {
    Mark square = new Mark.Filled(Palette.VERMILION, new Rectangle2D.Double(60, 10, 20, 20));
    Mark letter = new Mark.Lettering(Color.BLACK, Typeface.SMALL, "H", 10, 30, 0);
    byte[] file = new Drawing("", 100, 40, List.of(square, letter)).png();

    BufferedImage image = ImageIO.read(new ByteArrayInputStream(file));
    assertThat(List.of(image.getWidth(), image.getHeight())).containsExactly(150, 60);
    assertThat(image.getRGB(105, 30)).isEqualTo(Palette.VERMILION.getRGB());
    assertThat(image.getRGB(15, 32, 14, 13, null, 0, 14)).contains(Color.BLACK.getRGB());
    assertThat(image.getRGB(0, 46, 150, 14, null, 0, 150)).containsOnly(Color.WHITE.getRGB());
  }

  @Test
  void textIsAsWideAsTheLayoutAssumed() {
    String text = "Mature male biomass (1,000 t)";
    assertThat(12 * Glyphs.outline(text).getBounds2D().getMaxX())
        .isCloseTo(Typeface.SMALL.width(text), within(2.0));
  }

  @Test
  void aPngFollowsItsFigureAndAUsersOwnStays(@TempDir Path folder) throws IOException {
    Path png = folder.resolve("report_files/trend.png");
    write(folder, "Trend", 1);
    Path own = Files.copy(png, png.resolveSibling("mine.png"));

    write(folder, "Trend", 2);
    assertThat(Files.mismatch(png, own)).isPositive();
    write(folder, "Trend", 1);
    Files.delete(png);
    write(folder, "Trend", 1);
    assertThat(png).hasSameBinaryContentAs(own);
    write(folder, "Other", 1);
    assertThat(png.getParent().toFile().list())
        .containsExactlyInAnyOrder("mine.png", "other.png", "other.svg");
  }

  private static void write(Path folder, String title, double height) {
    Page page = new Page("", "");
    page.html("<div id=\"verdict\"></div>");
    page.add(
        Figure.of(
            title, "", new Panel("", Axis.of(""), Axis.of("")).mark("", Color.RED, 1, height)));
    page.write(Place.of(folder.toString()));
  }
}
