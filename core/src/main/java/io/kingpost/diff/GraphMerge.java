package io.kingpost.diff;

import static io.kingpost.index.format.Tables.NONE;

import io.kingpost.export.ArcWindow;
import io.kingpost.export.CommunitiesAtK;
import io.kingpost.index.read.Graph.Field;
import io.kingpost.limit.MemoryMeter;

/** Compares any two snapshots, by merging their edges in id order. It reads each graph once. */
final class GraphMerge {
  private final CommunitiesAtK before;
  private final CommunitiesAtK after;
  private final ArcWindow was;
  private final ArcWindow now;
  private final VertexMatching matching;
  private final Comparison found;

  private GraphMerge(Diff.Side from, Diff.Side to, MemoryMeter meter) {
    before = from.communities();
    after = to.communities();
    was = new ArcWindow(from.graph(), Field.TARGET, Field.COMMUNITY);
    now = new ArcWindow(to.graph(), Field.TARGET, Field.COMMUNITY);
    matching = new VertexMatching(from.graph(), to.graph(), meter);
    found =
        new Comparison(
            new Overlaps(before.size(), meter),
            new Comparison.Marked(to.graph().vertexCount(), matching::before),
            new Comparison.Marked(from.graph().vertexCount(), matching::after));
  }

  static Comparison compare(Diff.Side from, Diff.Side to, MemoryMeter meter) {
    GraphMerge merge = new GraphMerge(from, to, meter);
    merge.matching.forEach(merge::compareLists);
    return merge.found;
  }

  /** Compares the edges of which a vertex is the lesser end. */
  private void compareLists(int oldVertex, int newVertex) {
    int i = firstEdge(was, oldVertex);
    int j = firstEdge(now, newVertex);
    int oldEnd = oldVertex == NONE ? 0 : was.end(oldVertex);
    int newEnd = newVertex == NONE ? 0 : now.end(newVertex);
    int[] oldTargets = was.values(Field.TARGET);
    int[] newTargets = now.values(Field.TARGET);
    int[] oldNodes = was.values(Field.COMMUNITY);
    int[] newNodes = now.values(Field.COMMUNITY);
    while (i < oldEnd || j < newEnd) {
      // A target that has gone is negative, so it is taken at once and matches nothing.
      int oldTarget = i < oldEnd ? matching.after(oldTargets[i]) : Integer.MAX_VALUE;
      int newTarget = j < newEnd ? newTargets[j] : Integer.MAX_VALUE;
      int from = oldTarget <= newTarget ? before.holding(oldNodes[i++]) : NONE;
      int to = newTarget <= oldTarget ? after.holding(newNodes[j++]) : NONE;
      if (from != NONE && to != NONE) {
        found.overlaps().add(from, to, 1);
      } else if (from != NONE) {
        found.left().add(oldVertex, oldTargets[i - 1]);
      } else if (to != NONE) {
        found.joined().add(newVertex, newTarget);
      }
    }
  }

  private static int firstEdge(ArcWindow arcs, int vertex) {
    if (vertex == NONE) {
      return 0;
    }
    arcs.moveTo(vertex);
    return arcs.startAbove(vertex);
  }
}
