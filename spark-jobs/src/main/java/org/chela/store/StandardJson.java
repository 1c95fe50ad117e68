package org.chela.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.annotations.SerializedName;
import com.google.gson.reflect.TypeToken;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Records as JSON that R and Python read. A number that is not finite is written as null, an empty
 * Optional is left out, and an enum's constant is its {@code toString}.
 *
 * <p>A key that an earlier version did not write is read as NaN, 0, false or an empty value.
 */
public final class StandardJson {
  private static final Gson GSON =
      new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().serializeNulls().create();

  private StandardJson() {}

  public static byte[] toBytes(Record value) {
    return (GSON.toJson(toTree(value)) + "\n").getBytes(UTF_8);
  }

  public static JsonElement toTree(@Nullable Object value) {
    if (value instanceof Record record) {
      return fromRecord(record);
    }
    if (value instanceof Map<?, ?> map) {
      JsonObject object = new JsonObject();
      map.forEach((key, item) -> object.add(key.toString(), toTree(item)));
      return object;
    }
    if (value instanceof List<?> list) {
      JsonArray array = new JsonArray();
      list.forEach(item -> array.add(toTree(item)));
      return array;
    }
    boolean undefined = value instanceof Double number && !Double.isFinite(number);
    return undefined ? JsonNull.INSTANCE : GSON.toJsonTree(value);
  }

  private static JsonObject fromRecord(Record record) {
    JsonObject object = new JsonObject();
    for (RecordComponent component : record.getClass().getRecordComponents()) {
      Object value = Records.get(component, record);
      if (value instanceof Optional<?> optional) {
        if (optional.isEmpty()) {
          continue;
        }
        value = optional.get();
      }
      if (component.isAnnotationPresent(Inline.class)) {
        toTree(value).getAsJsonObject().asMap().forEach(object::add);
      } else {
        object.add(key(component), toTree(value));
      }
    }
    return object;
  }

  /** A component's name, unless its key is a word that Java reserves. */
  private static String key(RecordComponent component) {
    SerializedName named = component.getAccessor().getAnnotation(SerializedName.class);
    return named == null ? component.getName() : named.value();
  }

  /**
   * Reads a record.
   *
   * @throws JsonParseException if a key holds another kind of value than its component
   */
  public static <T> T fromTree(JsonElement tree, Class<T> type) {
    return type.cast(Objects.requireNonNull(read(tree, type)));
  }

  private static @Nullable Object read(@Nullable JsonElement given, Type type) {
    JsonElement tree = Objects.requireNonNullElse(given, JsonNull.INSTANCE);
    Class<?> plain = TypeToken.get(type).getRawType();
    if (plain == Optional.class) {
      return tree.isJsonNull()
          ? Optional.empty()
          : Optional.ofNullable(read(tree, argument(type, 0)));
    }
    if (plain == List.class) {
      JsonArray items = tree.isJsonNull() ? new JsonArray() : GSON.fromJson(tree, JsonArray.class);
      return items.asList().stream().map(item -> read(item, argument(type, 0))).toList();
    }
    if (plain == Map.class || plain.isRecord()) {
      JsonObject keys =
          tree.isJsonNull() ? new JsonObject() : GSON.fromJson(tree, JsonObject.class);
      return plain.isRecord() ? toRecord(keys, plain) : toMap(keys, type);
    }
    try {
      return tree.isJsonNull() ? absent(plain) : GSON.fromJson(tree, plain);
    } catch (NumberFormatException notANumber) {
      throw new JsonParseException(notANumber);
    }
  }

  private static Object toRecord(JsonObject keys, Class<?> type) {
    RecordComponent[] components = type.getRecordComponents();
    @Nullable Object[] values = new Object[components.length];
    for (int i = 0; i < values.length; i++) {
      RecordComponent component = components[i];
      JsonElement tree =
          component.isAnnotationPresent(Inline.class)
              ? inlined(keys, component)
              : keys.get(key(component));
      values[i] = read(tree, component.getGenericType());
    }
    return Records.create(Records.constructor(type), values);
  }

  private static JsonElement inlined(JsonObject keys, RecordComponent component) {
    if (component.getType() != Optional.class) {
      return keys;
    }
    Class<?> record = TypeToken.get(argument(component.getGenericType(), 0)).getRawType();
    return keys.has(record.getRecordComponents()[0].getName()) ? keys : JsonNull.INSTANCE;
  }

  private static Map<Object, @Nullable Object> toMap(JsonObject keys, Type type) {
    Object[] constants = TypeToken.get(argument(type, 0)).getRawType().getEnumConstants();
    Map<Object, @Nullable Object> map = new LinkedHashMap<>();
    for (Object key : constants == null ? keys.keySet().toArray() : constants) {
      if (keys.has(key.toString())) {
        map.put(key, read(keys.get(key.toString()), argument(type, 1)));
      }
    }
    return map;
  }

  private static @Nullable Object absent(Class<?> type) {
    Map<Class<?>, Object> values =
        Map.of(
            double.class,
            Double.NaN,
            Double.class,
            Double.NaN,
            int.class,
            0,
            long.class,
            0L,
            boolean.class,
            false,
            String.class,
            "");
    return values.get(type);
  }

  private static Type argument(Type generic, int index) {
    return ((ParameterizedType) generic).getActualTypeArguments()[index];
  }
}
