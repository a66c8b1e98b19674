package io.kingpost.truss.forest;

import io.kingpost.graph.Adjacency;
import io.kingpost.graph.CommonNeighbours;
import io.kingpost.truss.block.Share;
import io.kingpost.truss.block.Stripe;
import java.util.function.DoubleConsumer;

/**
 * The second pass of building forests, which links the branches of each vertex of one stripe.
 *
 * <p>An arc is <i>settled</i> once it is joined, at its own trussness, to the first of its vertex's
 * branches in rank. A link between two settled arcs adds nothing, so only the triangles of the
 * other arcs are listed, and those only until the arc is settled.
 */
public final class BranchLinking {
  private static final int STEPS = 32;
  private static final int VERTICES_PER_REPORT = 1 << 16;

  private final Stripe near;
  private final Branches branches;
  private final SpanningForest forest;
  private final CommonNeighbours triangles;

  /** Prepares to add links to the forest of these branches. */
  public BranchLinking(Stripe near, Branches branches, CommonNeighbours triangles) {
    this.near = near;
    this.branches = branches;
    this.triangles = triangles;
    forest = branches.forest();
  }

  /** Adds the links from the triangles of the arcs from a share of the vertices into a stripe. */
  public void linkThrough(Stripe far, Share share, DoubleConsumer progress) {
    Adjacency lists = near.lists();
    int[] roots = branches.roots();
    for (int vertex = lists.firstVertex(), first = 0, end; vertex < lists.endVertex(); vertex++) {
      if ((vertex - lists.firstVertex()) % VERTICES_PER_REPORT == 0) {
        progress.accept((double) lists.start(vertex) / lists.arcCount());
      }
      int top = first;
      for (end = first; end < roots.length && roots[end] < lists.end(vertex); end++) {
        top = forest.outranks(end, top) ? end : top;
      }
      if (end - first > 1 && share.has(vertex)) {
        linkVertex(vertex, top, far);
      }
      first = end;
    }
  }

  private void linkVertex(int vertex, int top, Stripe far) {
    Adjacency lists = near.lists();
    int end = lists.seek(vertex, far.lists().endVertex());
    for (int arc = lists.seek(vertex, far.lists().firstVertex()); arc < end; arc++) {
      int branch = branches.ofArc()[arc];
      int level = near.levels()[arc];
      if (branch != Branches.NONE && forest.leader(branch, level) != top) {
        triangles.centreOn(lists, vertex);
        triangles.start(far.lists(), lists.targets()[arc]);
        linkUntilSettled(branch, level, top, far.levels());
      }
    }
  }

  private void linkUntilSettled(int branch, int level, int top, char[] farLevels) {
    for (int i = 0; forest.leader(branch, level) != top && triangles.findMore(STEPS); ) {
      for (; i < triangles.count; i++) {
        int side = triangles.centreArcs[i];
        if (branches.ofArc()[side] != branch) {
          int weight = Math.min(near.levels()[side], farLevels[triangles.otherArcs[i]]);
          forest.link(branch, branches.ofArc()[side], Math.min(weight, level));
        }
      }
    }
  }
}
