package org.chela.execution;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.chela.store.Json;

/**
 * Units and outcomes as they travel through Spark: a header's length, its JSON, and then a body.
 * The body may take megabytes, so it is not encoded again.
 */
final class Parcel {
  private Parcel() {}

  static byte[] of(WorkUnit<?> unit) {
    return joined(unit.getClass().getName(), Json.encode(unit));
  }

  static byte[] of(Outcome.Packed outcome) {
    return joined(outcome.holding(new byte[0]), outcome.checkpoint());
  }

  static WorkUnit<?> toUnit(byte[] parcel) throws ClassNotFoundException {
    Class<?> type = Class.forName(header(parcel, String.class));
    return Json.decode(body(parcel), type.asSubclass(WorkUnit.class));
  }

  static Outcome.Packed toOutcome(byte[] parcel) {
    return header(parcel, Outcome.Packed.class).holding(body(parcel));
  }

  private static byte[] joined(Object header, byte[] body) {
    byte[] json = Json.encode(header);
    return ByteBuffer.allocate(Integer.BYTES + json.length + body.length)
        .putInt(json.length)
        .put(json)
        .put(body)
        .array();
  }

  private static <T> T header(byte[] parcel, Class<T> type) {
    return Json.decode(Arrays.copyOfRange(parcel, Integer.BYTES, bodyStart(parcel)), type);
  }

  private static byte[] body(byte[] parcel) {
    return Arrays.copyOfRange(parcel, bodyStart(parcel), parcel.length);
  }

  private static int bodyStart(byte[] parcel) {
    return Integer.BYTES + ByteBuffer.wrap(parcel).getInt();
  }
}
