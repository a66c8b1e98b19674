package io.kingpost.cli.search;

import io.kingpost.BoundedQuery;
import io.kingpost.output.Answer;
import java.time.Duration;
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
      "  kingpost bounded --index idx -v ada -v grace -k 10 --max-size 30 --limit 5 --timeout 10"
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
      required = true,
      description = "The most vertices that a result may have.")
  private int maxSize;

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
  public void check() {
    query();
  }

  @Override
  Answer<?> search(Request request) {
    BoundedQuery query = query().containing(request.vertices());
    Duration allowed = request.timeout();
    return Answer.of(request.snapshot().bounded(allowed == null ? query : query.timeout(allowed)));
  }

  private BoundedQuery query() {
    return BoundedQuery.of(k, maxSize).strategy(strategy).limit(limit);
  }
}
