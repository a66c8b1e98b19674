package io.kingpost.cli.search;

import io.kingpost.BoundedQuery;
import io.kingpost.KingpostException;
import io.kingpost.cli.common.Flags;
import io.kingpost.output.Answer;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code kingpost bounded}. */
@Command(
    name = "bounded",
    description = {
      "Finds a triangle-connected k-truss of at most S vertices that holds every -v.",
      "It is exact: none is a proof. A few searches take very long, so set --timeout."
    },
    footer = {
      "  kingpost bounded --index idx -v ada -k 4 --max-size 6 --show vertices",
      "  kingpost bounded --index idx -v ada -v grace -k 10 --max-size 30 --limit 5 --timeout 10",
      "  kingpost bounded --index idx -v ada -v grace -k 5 --smallest --timeout 10"
    })
public final class BoundedCommand extends VertexSearchCommand {
  @Option(
      names = {"-k", "--k"},
      paramLabel = "K",
      required = true,
      description = "The level, which is at least 2.")
  private int k;

  @Option(
      names = "--max-size",
      paramLabel = "S",
      description = "The most vertices that a result may have.")
  private @Nullable Integer maxSize;

  @Option(
      names = "--smallest",
      description = "The result with the fewest vertices; at the time limit, the best so far.")
  private boolean smallest;

  @Option(
      names = "--strategy",
      paramLabel = "STRATEGY",
      description = "The order of the search: hybrid (default), expand or shrink.")
  private BoundedQuery.Strategy strategy = BoundedQuery.Strategy.HYBRID;

  @Option(
      names = "--limit",
      paramLabel = "N",
      description = "Up to N results, no two with the same vertices. Default: 1.")
  private long limit = 1;

  @Override
  void checkOptions() {
    query();
  }

  @Override
  Answer<?> search(Request request) {
    BoundedQuery query = query().containing(request.vertices());
    Duration allowed = request.timeout();
    return Answer.of(request.snapshot().bounded(allowed == null ? query : query.timeout(allowed)))
        .withReason(() -> Flags.inPlaceOfSettings(request.snapshot().whyNone(query)));
  }

  private BoundedQuery query() {
    if (maxSize == null && !smallest) {
      throw KingpostException.badInput(
          "Give --max-size S, or --smallest, or both. See 'kingpost bounded --help'.");
    }
    BoundedQuery query = maxSize == null ? BoundedQuery.smallest(k) : BoundedQuery.of(k, maxSize);
    return (smallest ? query.smallest() : query).strategy(strategy).limit(limit);
  }
}
