package io.kingpost.cli.search;

import io.kingpost.CommunityQuery;
import io.kingpost.KingpostException;
import io.kingpost.output.Answer;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code kingpost communities}. */
@Command(
    name = "communities",
    description = {
      "Finds the k-truss communities that hold every -v, or with no -v all of them.",
      "Give one level: -k, --max-k, --any-k or --most-diverse."
    },
    footer = {
      "  kingpost communities --index idx -v ada -k 4 --show vertices",
      "  kingpost communities --index idx -v ada -v grace --max-k --output html > team.html",
      "  kingpost communities --index idx -k 10 --limit 5 --output json"
    })
public final class CommunitiesCommand extends VertexSearchCommand {
  @Option(
      names = {"-k", "--k"},
      paramLabel = "K",
      description = "Those at level K, which is at least 2.")
  private @Nullable Integer k;

  @Option(names = "--max-k", description = "Those at the highest k that has any.")
  private boolean maxK;

  @Option(names = "--any-k", description = "Every distinct one, at whatever k.")
  private boolean anyK;

  @Option(
      names = "--most-diverse",
      description = "Those at the k whose vertex counts have the highest entropy.")
  private boolean mostDiverse;

  @Option(
      names = "--method",
      paramLabel = "METHOD",
      description = "tree (default), or forest, which gives the same answers more slowly.")
  private CommunityQuery.Method method = CommunityQuery.Method.TREE;

  @Option(names = "--limit", paramLabel = "N", description = "Only the N largest.")
  private long limit = Long.MAX_VALUE;

  @Option(
      names = "--ego",
      description = "Cuts each result down to the query vertices and their neighbours in it.")
  private boolean ego;

  @Override
  public void check() {
    query();
  }

  @Override
  Answer<?> search(Request request) {
    CommunityQuery query = query().containing(request.vertices());
    Duration limit = request.timeout();
    return Answer.of(request.snapshot().communities(limit == null ? query : query.timeout(limit)));
  }

  private CommunityQuery query() {
    CommunityQuery query = level().method(method).limit(limit);
    return ego ? query.ego() : query;
  }

  private CommunityQuery level() {
    if ((k != null ? 1 : 0) + (maxK ? 1 : 0) + (anyK ? 1 : 0) + (mostDiverse ? 1 : 0) != 1) {
      throw KingpostException.badInput(
          "Give exactly one level: -k K, --max-k, --any-k or --most-diverse.");
    }
    if (k != null) {
      return CommunityQuery.atK(k);
    } else if (maxK) {
      return CommunityQuery.maxK();
    }
    return anyK ? CommunityQuery.anyK() : CommunityQuery.mostDiverse();
  }
}
