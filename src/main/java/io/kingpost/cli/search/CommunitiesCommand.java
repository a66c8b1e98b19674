package io.kingpost.cli.search;

import io.kingpost.Community;
import io.kingpost.CommunityQuery;
import io.kingpost.KingpostException;
import io.kingpost.Snapshot;
import io.kingpost.cli.common.Flags;
import io.kingpost.cli.common.Streams;
import io.kingpost.input.vertices.VertexFiles;
import io.kingpost.output.Answer;
import io.kingpost.output.OutputFormat;
import io.kingpost.output.View;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code kingpost communities}. */
@Command(
    name = "communities",
    description = {
      "Finds the k-truss communities that hold every -v, or with no -v all of them.",
      "Give one level: -k, --max-k, --any-k or --most-diverse; or --id."
    },
    footer = {
      "  kingpost communities --index idx -v ada -k 4 --show vertices",
      "  kingpost communities --index idx -v ada -v grace --max-k --output html > team.html",
      "  kingpost communities --index idx -k 10 --limit 5 --output json",
      "  kingpost communities --index idx -k 4 --vertices genes.txt --at-least 3"
    })
public final class CommunitiesCommand extends VertexSearchCommand {
  @Option(
      names = {"-k", "--k"},
      paramLabel = "K",
      description = "Those at level K, which is at least 2.")
  private @Nullable Integer k;

  @Option(names = "--max-k", description = "Those at the highest k that has any.")
  private boolean maxK;

  @Option(names = "--any-k", description = "Every distinct one, at whatever k, shown as a tree.")
  private boolean anyK;

  @Option(
      names = "--most-diverse",
      description = "Those at the k whose vertex counts have the highest entropy.")
  private boolean mostDiverse;

  @Option(
      names = "--id",
      paramLabel = "N",
      description = "The one that has this id in this snapshot.")
  private @Nullable Integer id;

  @Option(
      names = "--model",
      paramLabel = "MODEL",
      description =
          "truss (default); core, where every vertex has K neighbours; or ecc, which is"
              + " K-edge-connected. The last two take -k or --max-k.")
  private CommunityQuery.Model model = CommunityQuery.Model.TRUSS;

  @Option(
      names = "--method",
      paramLabel = "METHOD",
      description = "tree (default), or forest, which gives the same answers more slowly.")
  private CommunityQuery.Method method = CommunityQuery.Method.TREE;

  @Option(
      names = "--vertices",
      paramLabel = "FILE",
      description = "Only those that hold some of the ids in FILE; those with most come first.")
  private @Nullable String listFile;

  /** The ids of {@code --vertices}. A request, which cannot name a file, gives them one by one. */
  @Option(names = "--listed", paramLabel = "ID", hidden = true)
  private List<String> listed = new ArrayList<>();

  @Option(
      names = "--at-least",
      paramLabel = "N",
      description = "How many of those ids a result must hold. Default: 1.")
  private @Nullable Integer atLeast;

  @Option(
      names = "--inside",
      paramLabel = "N",
      description = "Only the community of this id and those inside it.")
  private @Nullable Integer inside;

  @Option(
      names = "--min-size",
      paramLabel = "N",
      description = "Only those of at least N vertices.")
  private int minSize;

  @Option(names = "--max-size", paramLabel = "N", description = "Only those of at most N vertices.")
  private int maxSize = Integer.MAX_VALUE;

  @Option(
      names = "--order-by",
      paramLabel = "WHAT",
      description = "edges (default), vertices, k or density; the highest comes first.")
  private CommunityQuery.@Nullable Order order;

  @Option(names = "--limit", paramLabel = "N", description = "Only the first N.")
  private long limit = Long.MAX_VALUE;

  @Option(
      names = "--ego",
      description = "Cuts each result down to the query vertices and their neighbours in it.")
  private boolean ego;

  @Override
  void checkOptions() {
    if (atLeast != null && !hasList()) {
      throw KingpostException.badInput("--at-least needs --vertices, with the ids to count.");
    }
    query();
  }

  private boolean hasList() {
    return listFile != null || !listed.isEmpty();
  }

  @Override
  List<String> addedColumns() {
    return hasList() ? List.of("matched") : List.of();
  }

  @Override
  boolean formsTree() {
    return anyK && method == CommunityQuery.Method.TREE && order == null;
  }

  @Override
  View prepare(Snapshot snapshot, Streams streams) {
    if (listFile != null) {
      VertexFiles.forEachId(listFile, index.stores(), listed::add);
      if (listed.isEmpty()) {
        throw KingpostException.badInput("--vertices " + listFile + " has no ids.");
      }
      List<String> unknown = unknown(snapshot);
      if (!unknown.isEmpty() && listed.stream().anyMatch(snapshot::contains)) {
        streams.say(
            "Passing over the ids of --vertices that are unknown: '"
                + String.join("', '", unknown)
                + "'.");
      }
    }
    return super.prepare(snapshot, streams);
  }

  private List<String> unknown(Snapshot snapshot) {
    return listed.stream()
        .filter(id -> !snapshot.contains(id) && !snapshot.contains(id.strip()))
        .distinct()
        .toList();
  }

  @Override
  Answer<?> search(Request request) {
    Snapshot snapshot = request.snapshot();
    CommunityQuery query = query().containing(request.vertices());
    Duration allowed = request.timeout();
    Answer<Community> answer =
        Answer.of(snapshot.communities(allowed == null ? query : query.timeout(allowed)))
            .withReason(() -> Flags.inPlaceOfSettings(snapshot.whyNone(query)));
    // On the command line, stderr has named them.
    boolean reportsUnknown = hasList() && (listFile == null || format == OutputFormat.JSON);
    return reportsUnknown ? answer.withField("unknown", () -> unknown(snapshot)) : answer;
  }

  private CommunityQuery query() {
    CommunityQuery query =
        level().model(model).method(method).minSize(minSize).maxSize(maxSize).limit(limit);
    if (!listed.isEmpty()) {
      query = query.containingAtLeast(atLeast == null ? 1 : atLeast, listed);
    }
    query = inside == null ? query : query.inside(inside);
    query = order == null ? query : query.orderBy(order);
    return ego ? query.ego() : query;
  }

  private CommunityQuery level() {
    int levels = (k != null ? 1 : 0) + (maxK ? 1 : 0) + (anyK ? 1 : 0) + (mostDiverse ? 1 : 0);
    if (levels + (id != null ? 1 : 0) != 1) {
      throw KingpostException.badInput(
          "Give exactly one level: -k K, --max-k, --any-k, --most-diverse or --id N."
              + (levels == 0 ? " If you do not know which k to take, try --most-diverse." : ""));
    }
    if (k != null) {
      return CommunityQuery.atK(k);
    } else if (id != null) {
      return CommunityQuery.withId(id);
    } else if (maxK) {
      return CommunityQuery.maxK();
    }
    return anyK ? CommunityQuery.anyK() : CommunityQuery.mostDiverse();
  }
}
