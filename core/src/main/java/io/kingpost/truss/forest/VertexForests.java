package io.kingpost.truss.forest;

import io.kingpost.graph.Adjacency;
import io.kingpost.graph.CommonNeighbours;
import io.kingpost.parallel.Workers;
import java.util.Arrays;

/**
 * Builds the maximum spanning forest of each vertex of a stripe, with no sorting (after Jiang et
 * al., Algorithm 8). A vertex's arcs are the nodes, and each of its triangles links two of them
 * with the triangle's least trussness as the weight. The other stripes are shown to it one at a
 * time.
 *
 * <p>An arc is <i>settled</i> once it is joined, at its own trussness, to the vertex's first arc in
 * rank. A link between two settled arcs adds nothing. So a first pass finds one good link for each
 * arc, which settles most of them, and a second lists the triangles of only the rest.
 */
public final class VertexForests {
  private static final int GRAIN = 64;

  private final Adjacency lists;
  private final int[] trussness;
  private final SpanningForest forest;
  private final Workers workers;

  /** By vertex: its first arc in rank. */
  private final int[] topArcs;

  public VertexForests(Adjacency lists, int[] trussness, Workers workers) {
    this.lists = lists;
    this.trussness = trussness;
    this.workers = workers;
    forest = new SpanningForest(trussness);
    topArcs = Arrays.copyOf(lists.offsets(), lists.vertexCount());
    for (int i = 0; i < topArcs.length; i++) {
      for (int arc = topArcs[i], end = lists.offsets()[i + 1]; arc < end; arc++) {
        topArcs[i] = trussness[arc] > trussness[topArcs[i]] ? arc : topArcs[i];
      }
    }
  }

  /** The first pass, over the arcs that lead into a stripe. */
  public void attach(Adjacency far, int[] farTrussness) {
    pass(far, farTrussness, false);
  }

  /** The second pass, which has to see every stripe. */
  public void complete(Adjacency far, int[] farTrussness) {
    pass(far, farTrussness, true);
  }

  /** Returns the forests, flattened, as one forest over the stripe's arcs. */
  public SpanningForest finish() {
    forest.flatten(0, forest.size());
    return forest;
  }

  private void pass(Adjacency far, int[] farTrussness, boolean complete) {
    Linker[] linkers = new Linker[workers.count()];
    workers.forRanges(
        topArcs.length,
        GRAIN,
        (worker, from, to) -> {
          if (linkers[worker] == null) {
            linkers[worker] = new Linker(far, farTrussness);
          }
          for (int i = from; i < to; i++) {
            if (trussness[topArcs[i]] > 2) {
              linkers[worker].visit(lists.firstVertex() + i, topArcs[i], complete);
            }
          }
        });
  }

  private final class Linker {
    private final CommonNeighbours triangles = new CommonNeighbours();
    private final Adjacency far;
    private final int[] farTrussness;

    Linker(Adjacency far, int[] farTrussness) {
      this.far = far;
      this.farTrussness = farTrussness;
    }

    void visit(int vertex, int top, boolean complete) {
      triangles.centreOn(lists, vertex);
      int end = lists.seek(vertex, far.endVertex());
      for (int arc = lists.seek(vertex, far.firstVertex()); arc < end; arc++) {
        if (trussness[arc] > 2 && !isSettled(arc, top)) {
          triangles.start(far, lists.targets()[arc], 1);
          if (complete) {
            linkUntilSettled(arc, top);
          } else {
            linkOnce(arc);
          }
        }
      }
    }

    private boolean isSettled(int arc, int top) {
      return forest.leader(arc, trussness[arc]) == top;
    }

    private void linkOnce(int arc) {
      for (int found; (found = triangles.next()) >= 0; ) {
        for (int i = 0; i < found; i++) {
          int side = triangles.centreArcs[i];
          if (forest.outranks(side, arc)
              && farTrussness[triangles.otherArcs[i]] >= trussness[arc]) {
            forest.link(arc, side, trussness[arc]);
            return;
          }
        }
      }
    }

    private void linkUntilSettled(int arc, int top) {
      for (int found; !isSettled(arc, top) && (found = triangles.next()) >= 0; ) {
        for (int i = 0; i < found; i++) {
          int side = triangles.centreArcs[i];
          int weight = Math.min(trussness[side], farTrussness[triangles.otherArcs[i]]);
          forest.link(arc, side, Math.min(weight, trussness[arc]));
        }
      }
    }
  }
}
