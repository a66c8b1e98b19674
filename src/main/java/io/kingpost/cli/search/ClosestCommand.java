package io.kingpost.cli.search;

import io.kingpost.ClosestCommunity;
import io.kingpost.ClosestQuery;
import io.kingpost.cli.common.Flags;
import io.kingpost.output.Answer;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code kingpost closest}. */
@Command(
    name = "closest",
    description = {
      "Finds the closest truss community: a connected k-truss that holds every -v,",
      "with the largest k and then the fewest hops from its vertices to them."
    },
    footer = {
      "  kingpost closest --index idx -v ada -v grace --smallest --show vertices",
      "  kingpost closest --index idx -v ada -v grace -k 4 --method basic --output json"
    })
public final class ClosestCommand extends VertexSearchCommand {
  /** More vertices than this are hard to take in. */
  private static final int LARGE = 30;

  @Option(
      names = "--method",
      paramLabel = "METHOD",
      description =
          "local (default) is quick and small; basic has the largest k and the least distance;"
              + " bulk has the largest k and is within 1 of that distance;"
              + " maximal is the whole connected truss of the largest k.")
  private ClosestQuery.Method method = ClosestQuery.Method.LOCAL;

  @Option(
      names = {"-k", "--k"},
      paramLabel = "K",
      description = "Fixes the level, which is at least 2. Default: the largest.")
  private @Nullable Integer k;

  @Option(
      names = "--eta",
      paramLabel = "N",
      description = "For local: how many vertices to look at. Default: 1000.")
  private @Nullable Integer eta;

  @Option(
      names = "--gamma",
      paramLabel = "HOPS",
      description = "For local: how many more hops one more level of k is worth. Default: 3.")
  private @Nullable Double gamma;

  @Option(
      names = "--smallest",
      description = "Prunes the answer, at the same k and distance, until no vertex can go.")
  private boolean smallest;

  @Override
  List<String> addedColumns() {
    return List.of("query_distance", "distance");
  }

  @Override
  void checkOptions() {
    // Any id serves to try the other options.
    query(List.of(""));
  }

  @Override
  Answer<?> search(Request request) {
    ClosestQuery query = query(request.vertices());
    Duration limit = request.timeout();
    Optional<ClosestCommunity> found =
        request.snapshot().closest(limit == null ? query : query.timeout(limit));
    return Answer.of(found.stream().toList())
        .withResultField("query_distance", ClosestCommunity::queryDistance)
        .withReason(() -> Flags.inPlaceOfSettings(request.snapshot().whyNone(query)))
        .withHint(this::hint);
  }

  private @Nullable String hint(ClosestCommunity found) {
    boolean prunable =
        !smallest && method != ClosestQuery.Method.MAXIMAL && found.vertexCount() > found.k();
    return prunable && found.vertexCount() > LARGE
        ? "This answer is large. --smallest prunes it, and keeps its k and distance."
        : null;
  }

  private ClosestQuery query(List<String> ids) {
    ClosestQuery query = ClosestQuery.around(ids).method(method);
    query = smallest ? query.smallest() : query;
    query = k == null ? query : query.atK(k);
    query = eta == null ? query : query.eta(eta);
    return gamma == null ? query : query.gamma(gamma);
  }
}
