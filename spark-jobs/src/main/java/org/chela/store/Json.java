package org.chela.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonParseException;
import com.google.gson.TypeAdapter;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Base64;
import java.util.NoSuchElementException;
import java.util.Optional;

/** Records as JSON that keeps every bit, for checkpoints and work units. */
public final class Json {
  private static final Gson EXACT =
      new GsonBuilder()
          .serializeSpecialFloatingPointValues()
          .disableHtmlEscaping()
          .serializeNulls()
          .registerTypeAdapter(double[].class, new Doubles().nullSafe())
          .registerTypeAdapter(byte[].class, new Bytes().nullSafe())
          .create();

  private Json() {}

  /** Keeps every bit of every number, for {@link #decode}. */
  public static byte[] encode(Object value) {
    return EXACT.toJson(value).getBytes(UTF_8);
  }

  public static <T> T decode(byte[] bytes, Class<T> type) {
    return EXACT.fromJson(new String(bytes, UTF_8), type);
  }

  /** The file's content, if there is such a file. */
  public static <T> Optional<T> read(Place file, Class<T> type) {
    if (!file.exists()) {
      return Optional.empty();
    }
    try {
      return Optional.of(Optional.ofNullable(decode(file.read(), type)).orElseThrow());
    } catch (JsonParseException | NoSuchElementException damaged) {
      throw new StoreException(file + ": expected JSON that Chela wrote, found a damaged file");
    }
  }

  /** Base64, where an array of numbers would be four times as long. */
  private static final class Bytes extends TypeAdapter<byte[]> {
    @Override
    public void write(JsonWriter writer, byte[] bytes) throws IOException {
      writer.jsonValue('"' + Base64.getEncoder().encodeToString(bytes) + '"');
    }

    @Override
    public byte[] read(JsonReader reader) throws IOException {
      return Base64.getDecoder().decode(reader.nextString());
    }
  }

  /** The IEEE bits, big-endian. */
  private static final class Doubles extends TypeAdapter<double[]> {
    private final Bytes base64 = new Bytes();

    @Override
    public void write(JsonWriter writer, double[] values) throws IOException {
      ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * values.length);
      bytes.asDoubleBuffer().put(values);
      base64.write(writer, bytes.array());
    }

    @Override
    public double[] read(JsonReader reader) throws IOException {
      byte[] bytes = base64.read(reader);
      double[] values = new double[bytes.length / Double.BYTES];
      ByteBuffer.wrap(bytes).asDoubleBuffer().get(values);
      return values;
    }
  }
}
