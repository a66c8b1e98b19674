package io.kingpost.search.community;

import io.kingpost.EdgeVisitor;
import io.kingpost.graph.Pairs;
import io.kingpost.graph.VertexSet;
import io.kingpost.index.read.Graph;
import io.kingpost.limit.Deadline;
import io.kingpost.spill.BufferPool;
import io.kingpost.spill.PagedInts;
import io.kingpost.spill.ScratchDisk;
import io.kingpost.spill.SpillingQueue;
import it.unimi.dsi.fastutil.longs.LongArrayList;

/**
 * The semi-external walk of the TCP-Index (Jiang et al., Algorithms 4 and 9). Without its links of
 * weight below k, the spanning forest of a vertex x falls into components, here called
 * <i>parts</i>. An arc (x, y) reaches all arcs in its part, and each of those reaches its reverse.
 *
 * <p>The queue comes out in sorted batches, so a batch is one sweep over the arcs table and the
 * visited bitmap, and loads each vertex once.
 */
final class ForestWalk implements AutoCloseable {
  private static final int PAGE_INTS = 512;

  private final Neighbourhoods neighbourhoods;
  private final int k;
  private final Deadline deadline;
  private final BufferPool pool;
  private final PagedInts visited;
  private final SpillingQueue queue;

  /** Vertices known to have no arc left to visit. They need not be queued or loaded again. */
  private final VertexSet exhausted;

  ForestWalk(Graph graph, Neighbourhoods neighbourhoods, int k, long budget, Deadline deadline) {
    this.neighbourhoods = neighbourhoods;
    this.k = k;
    this.deadline = deadline;
    pool = new BufferPool(new ScratchDisk(), PAGE_INTS, budget / 3);
    visited = pool.newArray();
    queue = new SpillingQueue(budget / 3 * 2);
    exhausted = new VertexSet(graph.vertexCount());
  }

  boolean hasVisited(long arc) {
    return visited.getBit(arc);
  }

  /** Lists the community of an edge of trussness at least k that no earlier call has reached. */
  void from(int source, int target, EdgeVisitor visitor) {
    queue.add(Pairs.of(source, target));
    while (!queue.isEmpty()) {
      LongArrayList batch = queue.takeBatch();
      long[] arcs = batch.elements();
      for (int first = 0, end; first < batch.size(); first = end) {
        int vertex = Pairs.first(arcs[first]);
        end = first + 1;
        while (end < batch.size() && Pairs.first(arcs[end]) == vertex) {
          end++;
        }
        if (!exhausted.contains(vertex)) {
          enter(vertex, arcs, first, end, visitor);
        }
      }
    }
  }

  private void enter(int vertex, long[] arcs, int from, int to, EdgeVisitor visitor) {
    deadline.check();
    Neighbourhood around = neighbourhoods.of(vertex, k);
    int partsVisited = 0;
    for (int i = from, arc = 0; i < to; i++) {
      arc = around.arcTo(Pairs.second(arcs[i]), arc);
      if (!visited.getBit(around.firstArc() + arc)) {
        visitPart(vertex, around, arc, visitor);
        partsVisited++;
      }
    }
    if (partsVisited == around.parts()) {
      exhausted.add(vertex);
    }
  }

  private void visitPart(int vertex, Neighbourhood around, int first, EdgeVisitor visitor) {
    int arc = first;
    do {
      visited.setBit(around.firstArc() + arc);
      int target = around.target(arc);
      if (vertex < target) {
        visitor.visit(vertex, target, around.trussness(arc));
      }
      if (!exhausted.contains(target)) {
        queue.add(Pairs.of(target, vertex));
      }
      arc = around.nextInPart(arc);
    } while (arc != first);
  }

  @Override
  public void close() {
    try (queue) {
      pool.close();
    }
  }
}
