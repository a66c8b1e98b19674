package io.kingpost.cli.batch;

import io.kingpost.KingpostException;
import io.kingpost.Snapshot;
import io.kingpost.cli.common.IndexOptions;
import io.kingpost.cli.common.OutputOptions;
import io.kingpost.cli.common.ReaderOptions;
import io.kingpost.cli.common.Streams;
import io.kingpost.cli.common.Subcommand;
import io.kingpost.output.OutputFormat;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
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

  private final Responder responder = new Responder(null, Integer.MAX_VALUE);
  private final byte[] line = new byte[MAX_LINE_BYTES];

  @Override
  public void run(Streams streams) throws IOException {
    if (output.format() != OutputFormat.JSON) {
      throw KingpostException.badInput("A batch replies in JSON. Leave out --output.");
    }
    InputStream in = new BufferedInputStream(streams.in());
    Snapshot snapshot = reader.open(index);
    try {
      for (int length = readLine(in); length >= 0; length = readLine(in)) {
        int read = length;
        responder.reply(() -> parse(read), snapshot, streams.out());
        streams.out().flush();
        // Later requests read the snapshot in which one has saved its answer.
        long savedIn = responder.savedIn();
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

  private JsonRequest parse(int length) {
    if (length > MAX_LINE_BYTES) {
      throw KingpostException.limit(
          "The request is longer than the limit of 1 MiB. Send one request on each line.");
    }
    return JsonRequest.parse(line, length);
  }
}
