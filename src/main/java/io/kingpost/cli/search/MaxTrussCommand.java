package io.kingpost.cli.search;

import io.kingpost.KingpostException;
import io.kingpost.MaxTruss;
import io.kingpost.MaxTrussQuery;
import io.kingpost.output.Answer;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code kingpost max-truss}. */
@Command(
    name = "max-truss",
    description = {
      "Finds the kmax-truss: all edges of the highest trussness, as one result.",
      "Works on a graph-only index too, with memory for the vertices and the edges on disk."
    },
    footer = {
      "  kingpost max-truss --index idx --show vertices",
      "  kingpost build huge.tsv --index idx --graph-only",
      "  kingpost max-truss --index idx --memory 64m --save"
    })
public final class MaxTrussCommand extends SearchCommand {
  @Option(
      names = "--method",
      paramLabel = "METHOD",
      description =
          "index, lazy, greedy-core or binary. Default: index where the index holds the answer,"
              + " else lazy.")
  private MaxTrussQuery.@Nullable Method method;

  @Option(
      names = "--save",
      description = "Publishes the answer in a graph-only index, where updates then maintain it.")
  private boolean save;

  @Option(
      names = "--run-id",
      paramLabel = "ID",
      description = "With --save: a repeat of a run that was published changes nothing.")
  private @Nullable String runId;

  @Override
  void checkOptions() {
    if (runId != null && !save) {
      throw KingpostException.badInput("--run-id names a run that publishes. Add --save.");
    }
  }

  @Override
  Answer<?> search(Request request) {
    MaxTruss truss = request.snapshot().maxTruss(query(request));
    Answer<MaxTruss> answer =
        Answer.of(truss.edgeCount() == 0 ? List.<MaxTruss>of() : List.of(truss))
            .withReason(() -> "The graph has no edge.")
            .closing(truss::close)
            .withField("bytes_read", truss::bytesRead)
            .withField("bytes_written", truss::bytesWritten);
    truss.savedIn().ifPresent(snapshot -> answer.withField("saved_in_snapshot", () -> snapshot));
    savedIn = Math.max(savedIn, truss.savedIn().orElse(0));
    return answer;
  }

  private MaxTrussQuery query(Request request) {
    MaxTrussQuery query =
        MaxTrussQuery.create()
            .progress((lower, upper) -> request.progress().accept(describe(lower, upper)));
    if (method != null) {
      query = query.method(method);
    }
    if (save) {
      query = runId == null ? query.save() : query.save(runId);
    }
    Duration limit = request.timeout();
    return limit == null ? query : query.timeout(limit);
  }

  private static String describe(int lower, int upper) {
    return lower == upper ? "kmax is " + lower : "kmax is between " + lower + " and " + upper;
  }
}
