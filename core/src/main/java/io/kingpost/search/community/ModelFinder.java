package io.kingpost.search.community;

import io.kingpost.CommunityQuery.Model;
import io.kingpost.EdgeVisitor;
import io.kingpost.index.IndexReader;
import io.kingpost.limit.Deadline;
import io.kingpost.search.model.Refinement;
import io.kingpost.search.subgraph.HeldCommunity;
import io.kingpost.search.subgraph.WorkSpace;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;

/**
 * Finds k-core or k-edge-connected communities. Each is triangle-connected, so it lies within one
 * truss community at k = 3, which {@link Refinement} splits up. The results are held in memory.
 */
final class ModelFinder implements Finder {
  private static final int LEAST_K = 2;

  private final IndexReader index;
  private final Deadline deadline;
  private final TreeFinder trusses;
  private final WorkSpace space;
  private final Refinement refinement;

  /** The communities of the level that was chosen. A handle is a position here. */
  private List<HeldCommunity> chosen = List.of();

  ModelFinder(IndexReader index, Model model, int[] query, Filter filter, Deadline deadline) {
    this.index = index;
    this.deadline = deadline;
    trusses = new TreeFinder(index, query, null, deadline);
    space = new WorkSpace(index.workSpace(), deadline, "raise k(), or use model(TRUSS)");
    refinement =
        new Refinement(
            index.graph().vertexCount(), model == Model.ECC, filter::mayLieWithin, space);
  }

  @Override
  public Source at(int k) {
    return choose(fromIndex(k));
  }

  private List<HeldCommunity> fromIndex(int k) {
    List<HeldCommunity> found = new ArrayList<>();
    trusses.at(LOWEST_K).forEach(community -> refinement.split(community, k, found));
    return found;
  }

  /**
   * A truss community at k is within a community of either model at k - 1, which gives a level to
   * start from. Communities nest, so each higher level is computed from the last that had any.
   */
  @Override
  public Source highest(Filter filter) {
    int low = trusses.highestK() - 1;
    List<HeldCommunity> found = fromIndex(low);
    while (found.isEmpty() && low > LEAST_K) {
      low = Math.max(LEAST_K, low / 2);
      found = fromIndex(low);
    }
    int high = found.stream().mapToInt(HeldCommunity::vertexCount).max().orElse(0) - 1;
    for (int step = 1; low < high; ) {
      int guess = Math.min(low + step, (low + high + 1) / 2);
      List<HeldCommunity> higher = new ArrayList<>();
      found.forEach(community -> refinement.split(community, guess, higher));
      if (higher.isEmpty()) {
        high = guess - 1;
      } else {
        release(found);
        found = higher;
        low = guess;
        step *= 2;
      }
    }
    // A limit on the size may reject all of these, and yet accept another at a lower level.
    while (!found.isEmpty() && low > LEAST_K && !acceptsAny(filter, found)) {
      release(found);
      found = fromIndex(--low);
    }
    return choose(found);
  }

  private boolean acceptsAny(Filter filter, List<HeldCommunity> communities) {
    return communities.stream().anyMatch(edges -> filter.accepts(new Held(edges, 0)));
  }

  private void release(List<HeldCommunity> communities) {
    communities.forEach(community -> space.memory().hold(-community.bytes()));
  }

  private Source choose(List<HeldCommunity> communities) {
    chosen = communities;
    return out -> {
      for (int i = 0; i < communities.size(); i++) {
        out.accept(restore(i));
      }
    };
  }

  @Override
  public Found restore(long handle) {
    return new Held(chosen.get((int) handle), handle);
  }

  private final class Held extends Found {
    private final HeldCommunity edges;
    private final long handle;

    Held(HeldCommunity edges, long handle) {
      super(index.graph(), ModelFinder.this.deadline);
      this.edges = edges;
      this.handle = handle;
    }

    @Override
    public int k() {
      return edges.k();
    }

    @Override
    public int vertexCount() {
      return edges.vertexCount();
    }

    @Override
    public long edgeCount() {
      return edges.edgeCount();
    }

    @Override
    long leastEdge() {
      return edges.leastEdge();
    }

    @Override
    long handle() {
      return handle;
    }

    @Override
    public void forEachEdge(EdgeVisitor visitor) {
      edges.forEachEdge(visitor);
    }

    @Override
    public void forEachVertex(IntConsumer visitor) {
      edges.forEachVertex(visitor);
    }
  }
}
