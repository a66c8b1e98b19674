package io.kingpost.cli.common;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import io.kingpost.text.Json;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How a command ended.
 *
 * @param message why it failed; empty if it did not
 * @param retryable whether the same command may succeed later
 */
public record ExitStatus(int exit, String message, boolean retryable) {
  /** A command that succeeded. */
  public static final ExitStatus DONE = new ExitStatus(0, "", false);

  /** Returns the contents of a status file: one line of JSON. */
  public byte[] toJson() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JsonGenerator out = Json.FACTORY.createGenerator(bytes)) {
      out.writeStartObject();
      out.writeNumberField("exit", exit);
      out.writeStringField("message", message);
      out.writeBooleanField("retryable", retryable);
      out.writeEndObject();
    }
    bytes.write("\n".getBytes(UTF_8));
    return bytes.toByteArray();
  }

  /** Reads what {@link #toJson} wrote. */
  public static ExitStatus fromJson(byte[] json) throws IOException {
    Map<String, @Nullable Object> fields = Json.parseObject(json, json.length);
    if (fields.get("exit") instanceof Long exit
        && fields.get("message") instanceof String message
        && fields.get("retryable") instanceof Boolean retryable) {
      return new ExitStatus(exit.intValue(), message, retryable);
    }
    throw new IOException("it is no status");
  }
}
