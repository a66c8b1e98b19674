package io.kingpost.output.text;

import com.fasterxml.jackson.core.JsonGenerator;
import io.kingpost.text.Json;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes small JSON values. */
public final class JsonValues {
  private JsonValues() {}

  public static Output write(Output out, @Nullable Object value) {
    if (value == null || value instanceof Integer || value instanceof Long) {
      return out.text(String.valueOf(value));
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JsonGenerator json = Json.FACTORY.createGenerator(bytes)) {
      // Some controls lie past ASCII.
      Json.write(json.setHighestNonEscapedChar(127), value);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.bytes(bytes.toByteArray());
  }

  /** Writes fields of an open object, each after a comma. */
  public static void writeFields(Output out, Map<String, @Nullable Object> fields) {
    for (Map.Entry<String, @Nullable Object> field : fields.entrySet()) {
      write(out.text(",\"").text(field.getKey()).text("\":"), field.getValue());
    }
  }
}
