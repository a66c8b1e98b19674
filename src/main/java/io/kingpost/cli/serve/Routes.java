package io.kingpost.cli.serve;

import static java.util.concurrent.CompletableFuture.completedFuture;

import io.kingpost.KingpostException;
import io.kingpost.cli.batch.JsonRequest;
import io.kingpost.cli.serve.http.Call;
import io.kingpost.cli.serve.http.Reply;
import io.kingpost.cli.serve.http.Service;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The table of routes. What needs the index is handed to a lane; the rest is answered at once. */
final class Routes implements Service {
  private static final int COMPLETIONS = 20;
  private static final int MOST_COMPLETIONS = 1000;

  /**
   * One path.
   *
   * @param name its label in the metrics
   * @param open whether it needs no token
   */
  private record Route(
      String name, String method, boolean open, Function<Call, CompletableFuture<Reply>> handler) {}

  private final Map<String, Route> routes = new HashMap<>();
  private final Metrics metrics = new Metrics();
  private final Guard guard;
  private final CurrentSnapshot current;
  private final Lanes lanes;
  private final SearchRoutes searches;
  private final Completion completion;

  Routes(
      Guard guard,
      CurrentSnapshot current,
      Lanes lanes,
      SearchRoutes searches,
      Completion completion) {
    this.guard = guard;
    this.current = current;
    this.lanes = lanes;
    this.searches = searches;
    this.completion = completion;
    post("/search", true, searches::search);
    post("/picture", false, searches::picture);
    post("/download", false, searches::download);
    routes.put("/vertices", new Route("/vertices", "GET", false, this::vertices));
    get("/info", false, () -> Replies.json(200, current.manifest().summary()));
    get("/metrics", false, () -> Reply.of(200, Metrics.TYPE, metrics.text(current, lanes)));
    get("/health", true, this::health);
    ExplorerFiles.byPath()
        .forEach(
            (path, file) ->
                routes.put(path, new Route("/", "GET", true, call -> completedFuture(file))));
  }

  private void get(String path, boolean open, Supplier<Reply> reply) {
    routes.put(path, new Route(path, "GET", open, call -> completedFuture(reply.get())));
  }

  private void post(String path, boolean json, BiFunction<JsonRequest, Call, Reply> search) {
    Function<Call, CompletableFuture<Reply>> handler =
        call -> {
          JsonRequest request = JsonRequest.parse(call.body(), call.body().length);
          Lane lane = Lane.of(request, json);
          return lanes.submit(lane, request.echoed(), () -> search.apply(request, call));
        };
    routes.put(path, new Route(path, "POST", false, handler));
  }

  @Override
  @SuppressWarnings("FutureReturnValueIgnored") // The stage only counts.
  public CompletableFuture<Reply> answer(Call call) {
    Route route = routes.get(call.path());
    CompletableFuture<Reply> reply = start(route, call);
    reply.whenComplete(
        (sent, cancellation) ->
            metrics.count(
                route == null ? "other" : route.name(),
                sent == null ? Metrics.CLIENT_LEFT : sent.status(),
                call.nanosSinceArrival()));
    return reply;
  }

  private CompletableFuture<Reply> start(@Nullable Route route, Call call) {
    Reply refusal = guard.refusal(call, route != null && route.open());
    if (refusal != null) {
      return completedFuture(refusal);
    } else if (route == null) {
      return completedFuture(
          Replies.refusal(404, "There is no such route. Searches go to POST /search."));
    } else if (!route.method().equals(call.method())) {
      Reply wrong = Replies.refusal(405, call.path() + " takes " + route.method() + ".");
      return completedFuture(wrong.with("Allow", route.method()));
    }
    try {
      return route.handler().apply(call);
    } catch (RuntimeException e) {
      return completedFuture(Replies.error(e, Map.of("snapshot", current.manifest().snapshot())));
    }
  }

  @Override
  public Reply refusal(int status, String message) {
    metrics.count("other", status, 0);
    return Replies.refusal(status, message);
  }

  private CompletableFuture<Reply> vertices(Call call) {
    String text = parameter(call, "q", "").stripLeading();
    String asked = parameter(call, "limit", Integer.toString(COMPLETIONS));
    int limit = asked.matches("\\d{1,9}") ? Integer.parseInt(asked) : 0;
    if (limit < 1 || limit > MOST_COMPLETIONS) {
      throw KingpostException.badInput(
          "limit must be from 1 to " + MOST_COMPLETIONS + ", not '" + asked + "'.");
    }
    return lanes.submit(
        Lane.LOOKUP,
        Map.of(),
        () -> searches.fields(snapshot -> completion.find(snapshot, text, limit)));
  }

  private static String parameter(Call call, String name, String byDefault) {
    try {
      String value = call.parameter(name);
      return value == null ? byDefault : value;
    } catch (IllegalArgumentException e) {
      throw KingpostException.badInput("The address has a malformed escape. Write % as %25.");
    }
  }

  /** This route needs no token, so it gives no reason: one could name the index's path. */
  private Reply health() {
    if (!current.isIntact()) {
      return Replies.error(
          503, "index", "The index cannot be read. See the server's log.", Map.of());
    }
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("status", "ok");
    fields.put("snapshot", current.manifest().snapshot());
    return Replies.json(200, fields);
  }
}
