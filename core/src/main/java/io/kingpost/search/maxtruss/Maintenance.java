package io.kingpost.search.maxtruss;

import static java.util.Objects.requireNonNull;

import io.kingpost.graph.Pairs;
import io.kingpost.index.IndexReader;
import io.kingpost.index.format.DataFolder;
import io.kingpost.index.format.Manifest;
import io.kingpost.index.format.Tables;
import io.kingpost.index.read.Graph;
import io.kingpost.limit.Deadline;
import io.kingpost.parquet.DataFile;
import io.kingpost.spill.PagedInts;
import io.kingpost.spill.ScratchDisk;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a saved kmax-truss current through a batch of changes: local first, global second.
 *
 * <p>Let k be the old kmax. The new k-truss lies among the vertices of the old one and those of the
 * {@link Region} around the new edges. If the subgraph that they induce has a k-truss, its highest
 * truss is the answer, however far kmax has risen. The whole graph is searched only if kmax has
 * fallen or the region is too large, and then from the bounds that are known.
 */
public final class Maintenance {
  private final IndexReader parent;
  private final Graph graph;
  private final Manifest.SavedTruss old;

  /** The level whose truss is followed. Where kmax is 2 that is 3, and the old truss is empty. */
  private final int k;

  private final Region region;
  private final LongArrayList seeds = new LongArrayList();
  private boolean lostEdges;
  private String reach = "none";

  private Maintenance(IndexReader parent, Graph graph) {
    this.parent = parent;
    this.graph = graph;
    old = requireNonNull(parent.manifest().maxTruss());
    k = Math.max(3, old.k());
    region = new Region(graph, k);
  }

  /**
   * Adds the kmax-truss to the snapshot that an update is about to publish.
   *
   * @param parent the snapshot before, which has a saved kmax-truss
   * @param next has the new graph, whose files are written
   * @param inserted the edges that only it has, as {@link Pairs} of stored numbers
   * @param deleted likewise, those that only the parent has
   */
  public static Manifest carry(
      IndexReader parent, Manifest next, LongList inserted, LongList deleted, DataFolder data) {
    try (IndexReader updated = parent.openBeside(next)) {
      Maintenance maintenance = new Maintenance(parent, updated.graph());
      maintenance.findLosses(deleted);
      maintenance.findSeeds(inserted);
      return maintenance.repair(next, data);
    }
  }

  private void findLosses(LongList deleted) {
    if (!deleted.isEmpty()) {
      LongOpenHashSet gone = new LongOpenHashSet();
      deleted.forEach((long edge) -> gone.add(renumbered(edge)));
      // An edge with an end that has left the graph is -1 here as there.
      SavedTable.read(
          parent, graph, Deadline.NEVER, (u, v, level) -> lostEdges |= gone.contains(edge(u, v)));
    }
  }

  private void findSeeds(LongList inserted) {
    for (int i = 0; i < inserted.size(); i++) {
      long edge = renumbered(inserted.getLong(i));
      if (region.mayJoin(edge)) {
        seeds.add(edge);
      }
    }
  }

  private long renumbered(long stored) {
    return edge(graph.fromStored(Pairs.first(stored)), graph.fromStored(Pairs.second(stored)));
  }

  private static long edge(int u, int v) {
    return u < 0 || v < 0 ? -1 : Peeler.edge(u, v);
  }

  private Manifest repair(Manifest next, DataFolder data) {
    List<DataFile> files =
        requireNonNull(parent.manifest().tables().get(Tables.MaxTruss.SCHEMA.name()));
    Manifest.SavedTruss counts =
        old.k() == 2 ? new Manifest.SavedTruss(2, graph.vertexCount(), graph.edgeCount()) : old;
    if (lostEdges || !seeds.isEmpty()) {
      try (KmaxTruss answer = search()) {
        // A truss that lost no edge and has its old size is the old one.
        if (lostEdges || !answer.counts.equals(counts)) {
          counts = answer.counts;
          files = SavedTable.write(answer, graph::toStored, data, parent.workSpace());
        }
      }
    }
    Map<String, @Nullable Object> build = new LinkedHashMap<>(next.build());
    build.put("max_truss_search", reach);
    return SavedTable.attach(next, build, counts, files);
  }

  private KmaxTruss search() {
    Degrees degrees = Degrees.of(graph);
    MemoryPlan plan = MemoryPlan.of(parent.workSpace(), degrees);
    SearchContext context = new SearchContext(plan, degrees, new ScratchDisk(), Deadline.NEVER);
    return context.keptBy(() -> search(degrees, context));
  }

  private KmaxTruss search(Degrees degrees, SearchContext context) {
    int lower = lostEdges ? 2 : old.k();
    int upper = degrees.upperBound();
    Bits vertices = new Bits(graph.vertexCount());
    if (gather(vertices, context)) {
      KmaxRange near = new KmaxRange(lower, upper, (low, high) -> {});
      PagedSubgraph around = PagedSubgraph.of(graph, vertices, context);
      PagedSubgraph truss = new BinarySearch(around, near, Tactics.LAZY, context).run(!lostEdges);
      if (near.lower() >= k) {
        reach = "local";
        return KmaxTruss.computed(truss, near.lower(), context);
      }
      truss.close();
      lower = near.lower();
      upper = Math.min(upper, k - 1);
    }
    reach = "global";
    KmaxRange bounds = new KmaxRange(lower, upper, (low, high) -> {});
    PagedSubgraph truss = new Solver(graph, degrees, bounds, Tactics.LAZY, context).byCores();
    return KmaxTruss.computed(truss, bounds.lower(), context);
  }

  /** Collects the vertices that the new k-truss may have, unless the region is too large. */
  private boolean gather(Bits vertices, SearchContext context) {
    try (PagedInts edges = context.newArray()) {
      long[] count = {0};
      SavedTable.read(
          parent,
          graph,
          Deadline.NEVER,
          (u, v, level) -> {
            if (u >= 0 && v >= 0) {
              vertices.add(u);
              vertices.add(v);
              edges.setLong(count[0]++, Pairs.of(u, v));
            }
          });
      return region.grow(
          seeds, edge -> contains(edges, count[0], edge), context.plan.step(), vertices);
    }
  }

  private static boolean contains(PagedInts sorted, long count, long edge) {
    long low = 0;
    for (long high = count; low < high; ) {
      long middle = (low + high) >>> 1;
      if (sorted.getLong(middle) < edge) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low < count && sorted.getLong(low) == edge;
  }
}
