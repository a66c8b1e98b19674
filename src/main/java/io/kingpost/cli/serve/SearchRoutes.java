package io.kingpost.cli.serve;

import io.kingpost.KingpostException;
import io.kingpost.Snapshot;
import io.kingpost.cli.batch.JsonRequest;
import io.kingpost.cli.batch.Responder;
import io.kingpost.cli.common.Failures;
import io.kingpost.cli.common.Parsing;
import io.kingpost.cli.search.SearchCommand;
import io.kingpost.cli.serve.http.Call;
import io.kingpost.cli.serve.http.Reply;
import io.kingpost.output.AnswerWriter;
import io.kingpost.output.OutputFormat;
import io.kingpost.output.View;
import io.kingpost.output.picture.Attributes;
import io.kingpost.output.picture.PictureAnswer;
import io.kingpost.output.text.Output;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.TypeConversionException;

/** Runs searches for the routes, on a lane's thread, within the limits on time and size. */
final class SearchRoutes {
  /** A search is tried again if its snapshot expires under it, up to this many times in all. */
  private static final int MOST_TRIES = 4;

  /** Unknown ids are routine for a service, so they must cost about as little as known ones. */
  private static final int SUGGESTS_UP_TO = 2000;

  private final CurrentSnapshot current;
  private final long timeLimitNanos;
  private final Attributes attributes;

  @SuppressWarnings("ThreadLocalUsage") // The threads end with the server.
  private final ThreadLocal<Desk> desks;

  /** What each thread keeps from one request to the next. */
  private record Desk(Responder responder, ReplyBuffer buffer) {}

  /** A reply, and whether it says that the index could not be read. */
  private record Outcome(Reply reply, boolean unreadable) {}

  /** One try at a request, on one snapshot. */
  private interface Try {
    Outcome on(Snapshot snapshot, Desk desk);
  }

  SearchRoutes(
      CurrentSnapshot current,
      ServeLimits limits,
      long memory,
      @Nullable Map<String, String> labels,
      Attributes attributes) {
    this.current = current;
    this.attributes = attributes;
    timeLimitNanos = limits.timeout.toNanos();
    AtomicLong budget = new AtomicLong(Math.max(2 * limits.answerBytes, memory / 4));
    desks =
        ThreadLocal.withInitial(
            () ->
                new Desk(
                    new Responder(labels, SUGGESTS_UP_TO),
                    new ReplyBuffer(limits.answerBytes, budget)));
  }

  /** Answers as {@code batch} does. */
  Reply search(JsonRequest request, Call call) {
    return run(
        request.echoed(),
        (snapshot, desk) -> {
          Responder responder = desk.responder();
          String kind = responder.reply(() -> limited(request, call), snapshot, desk.buffer().out);
          int status = kind == null ? 200 : Replies.statusOf(kind);
          return new Outcome(desk.buffer().take(status, Reply.JSON), "index".equals(kind));
        });
  }

  /** Answers with the scene that the explorer draws. A time-out is a scene that says so. */
  Reply picture(JsonRequest request, Call call) {
    return run(
        request.echoed(),
        (snapshot, desk) -> {
          SearchCommand search = desk.responder().toCommand(limited(request, call));
          View view = desk.responder().view(search, snapshot);
          Output out = desk.buffer().out;
          write(search, view, new PictureAnswer(view, out, OutputFormat.JSON, attributes, null));
          return new Outcome(desk.buffer().take(200, Reply.JSON), false);
        });
  }

  /** Answers with the file that the command would print. No file is sent unless it is whole. */
  Reply download(JsonRequest request, Call call) {
    return run(
        request.echoed(),
        (snapshot, desk) -> {
          SearchCommand search = desk.responder().toCommand(limited(request, call));
          View view = desk.responder().view(search, snapshot);
          Output out = desk.buffer().out;
          AnswerWriter writer =
              switch (search.format) {
                case CSV, TSV, GRAPHML -> search.writer(view, out);
                case SVG, HTML ->
                    new PictureAnswer(
                        view,
                        out,
                        search.format,
                        attributes,
                        Objects.toString(request.fields().get("color-by"), null));
                case TABLE, JSON ->
                    throw KingpostException.badInput(
                        "Give \"output\": csv, tsv, graphml, svg or html.");
              };
          if (!write(search, view, writer)) {
            throw KingpostException.limit("The time limit ran out before the file was whole.");
          }
          String name = "communities." + search.format.name().toLowerCase(Locale.ROOT);
          Reply file = desk.buffer().take(200, "application/octet-stream");
          return new Outcome(
              file.with("Content-Disposition", "attachment; filename=" + name), false);
        });
  }

  /** Answers with fields that are worked out from the snapshot. */
  Reply fields(Function<Snapshot, Map<String, ?>> source) {
    return run(
        Map.of(),
        (snapshot, desk) -> new Outcome(Replies.json(200, source.apply(snapshot)), false));
  }

  /** Returns false if the time ran out. */
  private static boolean write(SearchCommand search, View view, AnswerWriter writer) {
    try {
      search.write(view, writer, progress -> {});
      return true;
    } catch (KingpostException e) {
      if (e.kind() != KingpostException.Kind.TIMEOUT) {
        throw e;
      }
      return false;
    }
  }

  private Reply run(Map<String, @Nullable Object> echoed, Try attempt) {
    for (int tries = 1; ; tries++) {
      try (CurrentSnapshot.Shared shared = current.acquire()) {
        Outcome outcome = once(attempt, shared.snapshot, echoed);
        if (!outcome.unreadable()
            || tries == MOST_TRIES
            || Thread.currentThread().isInterrupted()
            || !current.isReplaced(shared)) {
          return outcome.reply();
        }
        outcome.reply().release().run();
      }
    }
  }

  private Outcome once(Try attempt, Snapshot snapshot, Map<String, @Nullable Object> echoed) {
    Desk desk = desks.get();
    try {
      return attempt.on(snapshot, desk);
    } catch (RuntimeException | Error e) {
      desk.buffer().discard();
      Map<String, @Nullable Object> more = new HashMap<>(echoed);
      more.put("snapshot", snapshot.number());
      if (e.getCause() instanceof ReplyBuffer.Overflow overflow) {
        String message = String.valueOf(overflow.getMessage());
        return new Outcome(Replies.error(overflow.status, "limit", message, more), false);
      }
      return new Outcome(Replies.error(e, more), Failures.kind(e).equals("index"));
    }
  }

  /** Returns the request with no more time than it has left, or refuses one that would write. */
  private JsonRequest limited(JsonRequest request, Call call) {
    if (Boolean.TRUE.equals(request.fields().get("save"))) {
      throw KingpostException.badInput(
          "The server only reads. Run 'kingpost max-truss --save' to save the answer.");
    }
    long left = Math.max(0, timeLimitNanos - call.nanosSinceArrival());
    Object asked = request.fields().get("timeout");
    try {
      if (asked != null && new Parsing.Seconds().convert(asked.toString()).toNanos() <= left) {
        return request;
      }
    } catch (TypeConversionException e) {
      throw KingpostException.badInput("Cannot use \"timeout\": " + e.getMessage() + ".");
    }
    return request.with("timeout", BigDecimal.valueOf(left / 1_000_000, 3));
  }
}
