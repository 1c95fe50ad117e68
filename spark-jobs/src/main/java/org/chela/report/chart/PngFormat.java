package org.chela.report.chart;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.zip.CRC32;
import java.util.zip.Deflater;

/**
 * Encodes pixels as a PNG file (ISO/IEC 15948). ImageIO's writer fetches each pixel through its
 * general raster, which makes a large report slower.
 */
final class PngFormat {
  private static final byte[] SIGNATURE = HexFormat.of().parseHex("89504e470d0a1a0a");

  /** Eight bits each of red, green and blue; the standard compression and filters; no interlace. */
  private static final byte[] KIND = {8, 2, 0, 0, 0};

  private static final byte IN_METRES = 1;
  private static final double METRES_PER_INCH = 0.0254;

  private PngFormat() {}

  /** The pixels are 0xRRGGBB, row by row. */
  static byte[] encode(int[] pixels, int width, int pixelsPerInch) {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    file.writeBytes(SIGNATURE);
    int height = pixels.length / width;
    chunk(file, "IHDR", ByteBuffer.allocate(13).putInt(width).putInt(height).put(KIND).array());
    int density = (int) Math.round(pixelsPerInch / METRES_PER_INCH);
    chunk(
        file,
        "pHYs",
        ByteBuffer.allocate(9).putInt(density).putInt(density).put(IN_METRES).array());
    chunk(file, "IDAT", compressed(pixels, width));
    chunk(file, "IEND", new byte[0]);
    return file.toByteArray();
  }

  private static byte[] compressed(int[] pixels, int width) {
    ByteArrayOutputStream data = new ByteArrayOutputStream();
    Deflater deflater = new Deflater(Deflater.BEST_SPEED);
    byte[] buffer = new byte[1 << 16];
    // A row starts with its filter, and 0 is none.
    byte[] row = new byte[1 + 3 * width];
    for (int first = 0; first < pixels.length; first += width) {
      for (int x = 0; x < width; x++) {
        int pixel = pixels[first + x];
        row[3 * x + 1] = (byte) (pixel >> 16);
        row[3 * x + 2] = (byte) (pixel >> 8);
        row[3 * x + 3] = (byte) pixel;
      }
      deflater.setInput(row);
      while (!deflater.needsInput()) {
        data.write(buffer, 0, deflater.deflate(buffer));
      }
    }
    deflater.finish();
    while (!deflater.finished()) {
      data.write(buffer, 0, deflater.deflate(buffer));
    }
    deflater.end();
    return data.toByteArray();
  }

  private static void chunk(ByteArrayOutputStream file, String type, byte[] data) {
    ByteBuffer chunk = ByteBuffer.allocate(12 + data.length);
    chunk.putInt(data.length).put(type.getBytes(US_ASCII)).put(data);
    CRC32 check = new CRC32();
    check.update(chunk.array(), 4, 4 + data.length);
    file.writeBytes(chunk.putInt((int) check.getValue()).array());
  }
}
