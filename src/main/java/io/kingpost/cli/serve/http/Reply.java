package io.kingpost.cli.serve.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A response that is ready to send.
 *
 * @param body its bytes, in pieces
 * @param release is run once, when the reply has been sent or dropped
 */
public record Reply(int status, Map<String, String> headers, List<byte[]> body, Runnable release) {
  public static final String JSON = "application/json";

  public static Reply of(int status, String type, String text) {
    return of(status, type, List.of(text.getBytes(UTF_8)), () -> {});
  }

  public static Reply of(int status, String type, List<byte[]> body, Runnable release) {
    return new Reply(status, Map.of("Content-Type", type), body, release);
  }

  /** Returns this reply with one more header. */
  public Reply with(String header, String value) {
    Map<String, String> more = new HashMap<>(headers);
    more.put(header, value);
    return new Reply(status, more, body, release);
  }
}
