package io.kingpost.update.repair;

import io.kingpost.graph.HIndex;
import io.kingpost.limit.MemoryMeter;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.List;

/**
 * Raises trussness after any number of edges are inserted. The values are lower bounds throughout:
 * an edge at k always has k - 2 triangles of edges at k or above.
 *
 * <p>First a {@link DenseRegion} and then each new edge take the levels that they plainly have.
 * After that one {@link LevelSearch} for each level, upwards, finds all that rises from it. It
 * starts from the level's <i>seeds</i>: the edges that have just come to it, and those that share a
 * triangle with an edge that has just gone past it. Edges that could rise with no seed among them
 * would have risen before the insertions.
 */
final class TrussIncrease {
  /** A triangle with 1, 2 or 3 new edges is met that many times, so it is counted in sixths. */
  private static final int SIXTHS = 6;

  private final WorkingGraph graph;
  private final EdgeTriangles triangles;
  private final LevelSearch search;
  private final RepairBudget budget;
  private final EdgeNumbers numbers = new EdgeNumbers();
  private final HIndex levels = new HIndex();

  /** The seeds of each level, some of which may since have left it. */
  private final List<IntArrayList> seeds = new ArrayList<>();

  /** The level for which each edge was last made a seed. */
  private final IntArrayList seededAt = new IntArrayList();

  TrussIncrease(
      WorkingGraph graph, EdgeTriangles triangles, LevelSearch search, RepairBudget budget) {
    this.search = search;
    this.graph = graph;
    this.triangles = triangles;
    this.budget = budget;
  }

  /** Settles the graph, to which these edges were just added. Returns how many triangles came. */
  long insert(LongArrayList edges) {
    DenseRegion.raise(graph, edges, budget);
    long sixths = 0;
    LongArrayList changed = graph.changedEdges();
    for (int i = 0; i < changed.size(); i++) {
      sixths += start(changed.getLong(i));
    }
    // Each insertion raises an edge by at most one level, and none passes the highest new edge.
    int ceiling = seeds.size() - 1 + edges.size();
    for (int k = ArcList.LEAST_TRUSSNESS; k < Math.min(seeds.size(), ceiling); k++) {
      LongArrayList starts = new LongArrayList();
      for (int seed : seeds.set(k, new IntArrayList()).toIntArray()) {
        if (mayRise(numbers.edge(seed), k, edges.size())) {
          starts.add(numbers.edge(seed));
        }
      }
      if (!starts.isEmpty()) {
        raise(search.rising(k, starts), k + 1);
      }
    }
    return sixths / SIXTHS;
  }

  private void raise(LongArrayList edges, int level) {
    for (int i = 0; i < edges.size(); i++) {
      graph.setTrussness(edges.getLong(i), level);
      seed(numbers.of(edges.getLong(i)), level);
    }
  }

  private boolean mayRise(long edge, int k, int insertions) {
    int old = graph.oldTrussness(edge);
    return graph.trussness(edge) == k && (old == ArcList.DELETED || k - old < insertions);
  }

  /**
   * Raises a changed edge as far as its triangles already allow, and adds the seeds around it.
   * Returns its share of the new triangles, in sixths.
   */
  private long start(long edge) {
    int old = graph.oldTrussness(edge);
    int count = triangles.find(edge, Math.max(old, ArcList.LEAST_TRUSSNESS));
    if (count == 0) {
      return 0;
    }
    levels.reset(count);
    for (int t = 0; t < count; t++) {
      levels.add(triangles.weaker(t) - 2);
    }
    int level = levels.value() + 2;
    if (level > graph.trussness(edge)) {
      graph.setTrussness(edge, level);
    }
    seed(numbers.of(edge), level);
    long sixths = 0;
    for (int t = 0; t < count; t++) {
      int weaker = triangles.weaker(t);
      if (weaker < level) {
        // Where both are at this level, the search reaches the one from the other.
        seed(
            triangles.leftTrussness(t) == weaker
                ? numbers.of(triangles.left(), triangles.leftArc(t))
                : numbers.of(triangles.right(), triangles.rightArc(t)),
            weaker);
      }
      sixths += SIXTHS / (1 + isNew(triangles.oldLeft(t)) + isNew(triangles.oldRight(t)));
    }
    budget.memory.require((long) MemoryMeter.BYTES_PER_ENTRY * numbers.size());
    return isNew(old) * sixths;
  }

  private static int isNew(int oldTrussness) {
    return oldTrussness == ArcList.DELETED ? 1 : 0;
  }

  private void seed(int edge, int level) {
    while (seeds.size() <= level) {
      seeds.add(new IntArrayList());
    }
    while (seededAt.size() <= edge) {
      seededAt.add(0);
    }
    if (seededAt.set(edge, level) != level) {
      seeds.get(level).add(edge);
    }
  }
}
