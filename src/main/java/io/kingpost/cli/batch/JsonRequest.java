package io.kingpost.cli.batch;

import io.kingpost.KingpostException;
import io.kingpost.text.Json;
import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One request of {@code batch} or {@code serve}.
 *
 * @param fields the search's name as "command", and its options
 * @param echoed what the reply gives back: the request's "id", if it has one
 */
public record JsonRequest(
    Map<String, @Nullable Object> fields, Map<String, @Nullable Object> echoed) {
  /** Parses the first bytes of an array. */
  public static JsonRequest parse(byte[] bytes, int length) {
    Map<String, @Nullable Object> fields;
    try {
      fields = Json.parseObject(bytes, length);
    } catch (IOException e) {
      throw KingpostException.badInput(
          "The request is malformed: " + e.getMessage() + ". Send each as one JSON object.");
    }
    Map<String, @Nullable Object> echoed = new HashMap<>();
    if (fields.containsKey("id")) {
      echoed.put("id", fields.remove("id"));
    }
    return new JsonRequest(fields, echoed);
  }

  /** Returns this request with a field set, or given null without it. */
  public JsonRequest with(String field, @Nullable Object value) {
    Map<String, @Nullable Object> changed = new LinkedHashMap<>(fields);
    changed.compute(field, (name, old) -> value);
    return new JsonRequest(changed, echoed);
  }
}
