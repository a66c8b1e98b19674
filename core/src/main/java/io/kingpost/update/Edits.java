package io.kingpost.update;

import io.kingpost.graph.IdList;
import io.kingpost.graph.Pairs;
import io.kingpost.index.format.Manifest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * How a graph differs from a snapshot, in the form that a rebuild reads.
 *
 * @param deletedArcs both arcs of each edge that goes, as ascending {@link Pairs} of vertices
 * @param inserted the ids of the new edges' ends, one after the other, in shares for tasks
 */
public record Edits(long[] deletedArcs, List<IdList> inserted) {
  /** Leaves the snapshot as it is. */
  public static final Edits NONE = new Edits(new long[0], List.of());

  private static final int EDGES_PER_SHARE = 1 << 18;

  static Edits of(ChangeSet changes) {
    long[] deleted = changes.deleted();
    long[] arcs = Arrays.copyOf(deleted, 2 * deleted.length);
    for (int i = 0; i < deleted.length; i++) {
      arcs[deleted.length + i] = Long.rotateLeft(deleted[i], Integer.SIZE);
    }
    Arrays.sort(arcs);
    long[] edges = changes.inserted();
    List<IdList> inserted = new ArrayList<>();
    for (int from = 0; from < edges.length; from += EDGES_PER_SHARE) {
      IdList.Builder ends = new IdList.Builder();
      for (int i = from; i < Math.min(edges.length, from + EDGES_PER_SHARE); i++) {
        ends.add(IdList.of(changes.id(Pairs.first(edges[i]))), 0);
        ends.add(IdList.of(changes.id(Pairs.second(edges[i]))), 0);
      }
      inserted.add(ends.build());
    }
    return new Edits(arcs, inserted);
  }

  /** Returns whether they leave a snapshot with no edge. */
  public boolean leaveNothingOf(Manifest snapshot) {
    return inserted.isEmpty() && deletedArcs.length == 2 * snapshot.edges();
  }

  /** Returns the deleted arcs whose sources lie in a range. */
  public long[] deletedArcsOf(int fromVertex, int toVertex) {
    return Arrays.copyOfRange(deletedArcs, firstArcOf(fromVertex), firstArcOf(toVertex));
  }

  private int firstArcOf(int vertex) {
    int found = Arrays.binarySearch(deletedArcs, Pairs.of(vertex, 0));
    return Math.max(found, ~found);
  }
}
