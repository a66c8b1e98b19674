package io.kingpost.cli.batch;

import io.kingpost.KingpostException;
import io.kingpost.Snapshot;
import io.kingpost.cli.common.Failures;
import io.kingpost.cli.common.IndexOptions;
import io.kingpost.cli.common.OutputOptions;
import io.kingpost.cli.common.ReaderOptions;
import io.kingpost.cli.common.Streams;
import io.kingpost.cli.common.Subcommand;
import io.kingpost.cli.search.SearchCommand;
import io.kingpost.output.OutputFormat;
import io.kingpost.output.Show;
import io.kingpost.output.View;
import io.kingpost.output.table.JsonAnswer;
import io.kingpost.output.text.Output;
import io.kingpost.text.Json;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code kingpost batch}. */
@Command(
    name = "batch",
    description = {
      "Serves many searches in one process: JSON Lines in, one reply a line out.",
      "A request names a search and its long options; its \"id\" comes back in the reply."
    },
    footer = {
      "  echo '{\"command\": \"communities\", \"vertex\": [\"ada\"], \"k\": 4}' |",
      "    kingpost batch --index idx"
    })
public final class BatchCommand extends Subcommand {
  public static final int MAX_LINE_BYTES = 1 << 20;

  @Mixin private final IndexOptions index = new IndexOptions();
  @Mixin private final ReaderOptions reader = new ReaderOptions();
  @Mixin private final OutputOptions output = new OutputOptions(OutputFormat.JSON);

  private final BatchRequests requests = new BatchRequests();
  private final byte[] line = new byte[MAX_LINE_BYTES];

  /** The newest snapshot in which a request has saved its answer, or 0. Later requests read it. */
  private long savedIn;

  @Override
  public void run(Streams streams) throws IOException {
    if (output.format() != OutputFormat.JSON) {
      throw KingpostException.badInput("A batch replies in JSON. Leave out --output.");
    }
    InputStream in = new BufferedInputStream(streams.in());
    Snapshot snapshot = reader.open(index);
    try {
      for (int length = readLine(in); length >= 0; length = readLine(in)) {
        reply(length, snapshot, streams);
        streams.out().flush();
        if (savedIn > snapshot.number() && reader.snapshot().isEmpty()) {
          snapshot.close();
          snapshot = reader.opener(index).snapshot(savedIn).open();
        }
      }
    } finally {
      snapshot.close();
    }
  }

  /** Returns the next line's length, which is past the limit if it was cut, or -1 at the end. */
  private int readLine(InputStream in) throws IOException {
    int length = 0;
    int b = in.read();
    for (; b >= 0 && b != '\n'; b = in.read()) {
      if (length < line.length) {
        line[length] = (byte) b;
      }
      length = Math.min(length + 1, line.length + 1);
    }
    return b < 0 && length == 0 ? -1 : length;
  }

  private void reply(int length, Snapshot snapshot, Streams streams) {
    Map<String, @Nullable Object> echoed = new HashMap<>();
    JsonAnswer writer = null;
    try {
      Map<String, @Nullable Object> request = parse(length);
      if (request.containsKey("id")) {
        echoed.put("id", request.remove("id"));
      }
      SearchCommand search = requests.toCommand(request);
      writer = new JsonAnswer(search.view(snapshot), streams.out(), echoed);
      try {
        search.write(snapshot, writer, progress -> {});
      } finally {
        savedIn = Math.max(savedIn, search.savedIn);
      }
    } catch (Output.Failure e) {
      throw e;
    } catch (RuntimeException | OutOfMemoryError e) {
      if (e instanceof KingpostException known && known.kind() == KingpostException.Kind.TIMEOUT) {
        return; // The writer has ended the reply.
      }
      if (writer == null) {
        View nothing = new View(snapshot, List.of(), Show.SUMMARY, null);
        writer = new JsonAnswer(nothing, streams.out(), echoed);
      }
      writer.fail(Failures.message(e));
    }
  }

  private Map<String, @Nullable Object> parse(int length) {
    if (length > MAX_LINE_BYTES) {
      throw KingpostException.badInput(
          "The request is longer than the limit of 1 MiB. Send one request on each line.");
    }
    try {
      return Json.parseObject(line, length);
    } catch (IOException e) {
      throw KingpostException.badInput(
          "The request is malformed: " + e.getMessage() + ". Send one JSON object on each line.");
    }
  }
}
