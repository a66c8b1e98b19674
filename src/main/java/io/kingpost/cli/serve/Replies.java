package io.kingpost.cli.serve;

import io.kingpost.cli.common.Failures;
import io.kingpost.cli.serve.http.Reply;
import io.kingpost.output.text.JsonValues;
import io.kingpost.output.text.Output;
import java.io.ByteArrayOutputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Small JSON replies. Every error has the fields of a failed search, so one reader suits all. */
final class Replies {
  private Replies() {}

  /** Returns the HTTP status of an error's kind. */
  static int statusOf(String kind) {
    return switch (kind) {
      case "unknown_vertex" -> 404;
      case "bad_request" -> 400;
      case "limit" -> 413;
      default -> 503;
    };
  }

  static Reply error(Throwable failure, Map<String, @Nullable Object> more) {
    String kind = Failures.kind(failure);
    return error(statusOf(kind), kind, Failures.message(failure), more);
  }

  /** Refuses a request that no route has read: a limit from 413 up, and a bad request below. */
  static Reply refusal(int status, String message) {
    return error(status, status >= 413 ? "limit" : "bad_request", message, Map.of());
  }

  static Reply error(int status, String kind, String message, Map<String, @Nullable Object> more) {
    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    fields.put("results", List.of());
    fields.put("status", "error");
    fields.put("kind", kind);
    fields.put("message", message);
    fields.putAll(more);
    Reply reply = json(status, fields);
    return status == 429 || status == 503 ? reply.with("Retry-After", "1") : reply;
  }

  /** Returns a small JSON reply. */
  static Reply json(int status, Map<String, ?> fields) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    JsonValues.write(new Output(bytes), fields).ascii('\n').flush();
    return Reply.of(status, Reply.JSON, List.of(bytes.toByteArray()), () -> {});
  }
}
