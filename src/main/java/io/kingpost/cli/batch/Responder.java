package io.kingpost.cli.batch;

import io.kingpost.KingpostException;
import io.kingpost.Snapshot;
import io.kingpost.cli.common.Failures;
import io.kingpost.cli.search.SearchCommand;
import io.kingpost.index.read.UnknownVertices;
import io.kingpost.output.OutputFormat;
import io.kingpost.output.Show;
import io.kingpost.output.View;
import io.kingpost.output.table.JsonAnswer;
import io.kingpost.output.text.Output;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Answers JSON requests in JSON, for {@code batch} and {@code serve} alike. For one thread. */
public final class Responder {
  private final RequestParser parser = new RequestParser();
  private final @Nullable Map<String, String> labels;
  private final int suggestsUpTo;
  private long savedIn;

  /**
   * Starts a responder.
   *
   * @param labels display names by id, if any
   * @param suggestsUpTo the most vertices of a graph in which an unknown id gets close matches,
   *     which cost a scan of the ids
   */
  public Responder(@Nullable Map<String, String> labels, int suggestsUpTo) {
    this.labels = labels;
    this.suggestsUpTo = suggestsUpTo;
  }

  /** Returns the search that a request asks for. The next call may reuse the object. */
  public SearchCommand toCommand(JsonRequest request) {
    return parser.toCommand(request.fields());
  }

  /** Returns how to show a search's answer. In a large graph, it refuses unknown ids at once. */
  public View view(SearchCommand search, Snapshot snapshot) {
    View view = search.view(snapshot, labels);
    if (snapshot.vertexCount() > suggestsUpTo) {
      List<String> unknown = view.query().stream().filter(id -> !snapshot.contains(id)).toList();
      if (!unknown.isEmpty()) {
        throw UnknownVertices.failure(unknown, 0, snapshot::id, Map.of());
      }
    }
    return view;
  }

  /**
   * Writes one reply. Any failure but that of the output becomes a reply with the status {@code
   * error}, also a failure to supply the request.
   *
   * @return the kind of that error, or null if there was none
   */
  public @Nullable String reply(Supplier<JsonRequest> source, Snapshot snapshot, Output out) {
    Map<String, @Nullable Object> echoed = Map.of();
    JsonAnswer writer = null;
    try {
      JsonRequest request = source.get();
      echoed = request.echoed();
      SearchCommand search = toCommand(request);
      if (request.fields().get("output") != null && search.format != OutputFormat.JSON) {
        throw KingpostException.badInput("The reply is always JSON. Leave out \"output\".");
      }
      View view = view(search, snapshot);
      writer = new JsonAnswer(view, out, echoed);
      try {
        search.write(view, writer, progress -> {});
      } finally {
        savedIn = Math.max(savedIn, search.savedIn);
      }
      return null;
    } catch (Output.Failure e) {
      throw e;
    } catch (RuntimeException | OutOfMemoryError e) {
      if (e instanceof KingpostException known && known.kind() == KingpostException.Kind.TIMEOUT) {
        return null; // The writer has ended the reply.
      }
      if (writer == null) {
        writer = new JsonAnswer(new View(snapshot, List.of(), Show.SUMMARY, null), out, echoed);
      }
      writer.fail(Failures.kind(e), Failures.message(e));
      return Failures.kind(e);
    }
  }

  /** Returns the newest snapshot in which a request has saved its answer, or 0. */
  long savedIn() {
    return savedIn;
  }
}
