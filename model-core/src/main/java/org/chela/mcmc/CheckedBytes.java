package org.chela.mcmc;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.function.Function;
import java.util.zip.CRC32;
import org.chela.input.InputException;

/**
 * The framing of stored sampler state: a kind, a format version, big-endian fields, then a CRC-32.
 */
final class CheckedBytes {
  private static final int FORMAT_VERSION = 1;

  private final ByteArrayOutputStream written = new ByteArrayOutputStream();

  CheckedBytes(String kind) {
    put(kind.hashCode()).put(FORMAT_VERSION);
  }

  CheckedBytes put(int value) {
    written.writeBytes(ByteBuffer.allocate(Integer.BYTES).putInt(value).array());
    return this;
  }

  CheckedBytes put(double value) {
    written.writeBytes(ByteBuffer.allocate(Double.BYTES).putDouble(value).array());
    return this;
  }

  CheckedBytes put(byte[] values) {
    put(values.length).written.writeBytes(values);
    return this;
  }

  CheckedBytes put(double[] values) {
    ByteBuffer buffer = ByteBuffer.allocate(values.length * Double.BYTES);
    buffer.asDoubleBuffer().put(values);
    return put(buffer.array());
  }

  CheckedBytes put(double[][] rows) {
    put(rows.length);
    for (double[] row : rows) {
      put(row);
    }
    return this;
  }

  byte[] finish() {
    return put(checksum(written.toByteArray(), written.size())).written.toByteArray();
  }

  static <T> T read(String kind, byte[] bytes, Function<ByteBuffer, T> fields) {
    ByteBuffer buffer = ByteBuffer.wrap(bytes);
    int end = bytes.length - Integer.BYTES;
    if (end < 2 * Integer.BYTES
        || buffer.getInt() != kind.hashCode()
        || buffer.getInt(end) != checksum(bytes, end)) {
      throw new InputException("the sampler's stored " + kind + " is damaged");
    }
    int version = buffer.getInt();
    if (version != FORMAT_VERSION) {
      throw new InputException(
          "the sampler's stored %s: expected format version %s, found %s"
              .formatted(kind, FORMAT_VERSION, version));
    }
    return fields.apply(buffer.limit(end));
  }

  static byte[] bytes(ByteBuffer buffer) {
    byte[] values = new byte[buffer.getInt()];
    buffer.get(values);
    return values;
  }

  static double[] vector(ByteBuffer buffer) {
    byte[] bytes = bytes(buffer);
    double[] values = new double[bytes.length / Double.BYTES];
    ByteBuffer.wrap(bytes).asDoubleBuffer().get(values);
    return values;
  }

  static double[][] matrix(ByteBuffer buffer) {
    double[][] rows = new double[buffer.getInt()][];
    for (int i = 0; i < rows.length; i++) {
      rows[i] = vector(buffer);
    }
    return rows;
  }

  private static int checksum(byte[] bytes, int length) {
    CRC32 crc = new CRC32();
    crc.update(bytes, 0, length);
    return (int) crc.getValue();
  }
}
