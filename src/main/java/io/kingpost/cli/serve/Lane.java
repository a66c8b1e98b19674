package io.kingpost.cli.serve;

import io.kingpost.cli.batch.JsonRequest;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A class of requests with its own threads and queue, so that slow ones never hold up quick ones.
 */
enum Lane {
  /** Summaries of the communities of given vertices, and completion: a few reads each. */
  LOOKUP,
  /** Work that grows with the answer: listings, pictures and the closest community. */
  LISTING,
  /** Searches that may take all the time that they are given. */
  SLOW;

  private static final Set<String> LOOKUP_FIELDS =
      Set.of(
          "command",
          "vertex",
          "v",
          "k",
          "max-k",
          "any-k",
          "most-diverse",
          "limit",
          "min-size",
          "max-size",
          "order-by",
          "show",
          "output",
          "timeout");

  /** Returns the lane of a request that is answered in JSON, or else drawn or listed. */
  static Lane of(JsonRequest request, boolean json) {
    Map<String, @Nullable Object> fields = request.fields();
    Object command = fields.get("command");
    if ("bounded".equals(command)
        || "max-truss".equals(command)
        || !isDefault(fields.get("model"), "truss")
        || !isDefault(fields.get("measures"), false)) {
      return SLOW;
    }
    boolean lookup =
        json
            && "communities".equals(command)
            && LOOKUP_FIELDS.containsAll(fields.keySet())
            && isDefault(fields.get("show"), "summary")
            && (namesAny(fields.get("vertex")) || namesAny(fields.get("v")));
    return lookup ? LOOKUP : LISTING;
  }

  private static boolean isDefault(@Nullable Object value, Object byDefault) {
    return value == null || value.equals(byDefault);
  }

  private static boolean namesAny(@Nullable Object vertices) {
    return vertices instanceof Iterable<?> list ? list.iterator().hasNext() : vertices != null;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
