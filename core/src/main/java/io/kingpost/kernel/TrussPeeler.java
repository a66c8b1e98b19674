package io.kingpost.kernel;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/**
 * Peels a graph level by level. At level s, a round removes the <i>frontier</i>, all edges in at
 * most s triangles, and the edges that this brings down to s are the next frontier. An edge removed
 * at level s has trussness s + 2.
 *
 * <p>A round alternates two parallel steps that need no atomic operation: threads find the broken
 * triangles while nothing changes, and then each subtracts the losses of the edges that it owns.
 */
final class TrussPeeler {
  /** So many levels share one pass over the remaining edges. */
  private static final int WINDOW = 16;

  /** About how many triangles a thread takes at a time, and how many shares make a step. */
  private static final int SHARE_TRIANGLES = 2048;

  private static final int SHARES_PER_WORKER = 32;

  private final RankedGraph graph;
  private final Workers workers;
  private final LiveLists live;
  private final TriangleBreaker[] breakers;

  /** By edge: its live triangles, and once it is gone its trussness. */
  private final int[] support;

  /** By owner: edges that fell to the level, and edges that fell into the window. */
  private final IntArrayList[] fallen;

  private final IntArrayList[] entered;

  /** Holds every live edge whose support is below {@link #windowEnd}. */
  private final IntArrayList window = new IntArrayList();

  private final IntArrayList frontier = new IntArrayList();
  private final IntArrayList seniors = new IntArrayList();
  private final int[] groupEnd;
  private int[] grouped = new int[0];
  private int windowEnd;
  private int level = -1;
  private int remaining;

  private TrussPeeler(RankedGraph graph, int[] support, Workers workers) {
    this.graph = graph;
    this.support = support;
    this.workers = workers;
    live = new LiveLists(graph);
    groupEnd = new int[graph.vertexCount];
    remaining = graph.edgeCount;
    int owners = Integer.highestOneBit(2 * workers.count() - 1);
    HubMatrix hubs = new HubMatrix(graph, workers);
    breakers = new TriangleBreaker[workers.count()];
    Arrays.setAll(breakers, i -> new TriangleBreaker(graph, live, hubs, support, owners));
    fallen = new IntArrayList[owners];
    entered = new IntArrayList[owners];
    Arrays.setAll(fallen, i -> new IntArrayList());
    Arrays.setAll(entered, i -> new IntArrayList());
  }

  /** Replaces each edge's support by its trussness. Spoils the graph's lists, not its edges. */
  static void peel(RankedGraph graph, int[] support, Workers workers) {
    TrussPeeler peeler = new TrussPeeler(graph, support, workers);
    while (peeler.remaining > 0) {
      peeler.openNextLevel();
      while (!peeler.frontier.isEmpty()) {
        peeler.removeFrontier();
      }
    }
  }

  private void openNextLevel() {
    level++;
    if (level == windowEnd) {
      moveWindow();
    }
    int[] edges = window.elements();
    int kept = 0;
    for (int i = 0; i < window.size(); i++) {
      int e = edges[i];
      if (live.state[e] == LiveLists.LIVE) {
        if (support[e] == level) {
          frontier.add(e);
        } else {
          edges[kept++] = e;
        }
      }
    }
    window.size(kept);
  }

  /** Edges are numbered by junior rank, and those of high rank go first, so the pass shortens. */
  private void moveWindow() {
    window.clear();
    windowEnd = level + WINDOW + level / 8;
    byte[] state = live.state;
    for (int e = 0, unseen = remaining; unseen > 0; e++) {
      if (state[e] == LiveLists.LIVE) {
        unseen--;
        if (support[e] < windowEnd) {
          window.add(e);
        }
      }
    }
  }

  private void removeFrontier() {
    int size = frontier.size();
    groupBySenior();
    remaining -= size;
    if (level > 0 && remaining > 0) {
      int share = Math.max(4, SHARE_TRIANGLES / (level + 8));
      int step = share * SHARES_PER_WORKER * workers.count();
      for (int first = 0; first < size; first += step) {
        breakTriangles(first, Math.min(step, size - first), share);
      }
    }
    for (int i = 0; i < size; i++) {
      live.state[grouped[i]] = LiveLists.GONE;
      support[grouped[i]] = level + 2;
    }
    live.compact(workers);
    for (int owner = 0; owner < fallen.length; owner++) {
      drain(fallen[owner], frontier);
      drain(entered[owner], window);
    }
  }

  private static void drain(IntArrayList from, IntArrayList to) {
    to.addElements(to.size(), from.elements(), 0, from.size());
    from.clear();
  }

  /** Moves the frontier into {@link #grouped} by a counting sort over the seniors that occur. */
  private void groupBySenior() {
    int[] edges = frontier.elements();
    int size = frontier.size();
    for (int i = 0; i < size; i++) {
      live.leave(edges[i]);
      if (groupEnd[graph.senior[edges[i]]]++ == 0) {
        seniors.add(graph.senior[edges[i]]);
      }
    }
    for (int i = 0, placed = 0; i < seniors.size(); i++) {
      int count = groupEnd[seniors.getInt(i)];
      groupEnd[seniors.getInt(i)] = placed;
      placed += count;
    }
    grouped = IntArrays.grow(grouped, size, 0);
    for (int i = 0; i < size; i++) {
      grouped[groupEnd[graph.senior[edges[i]]]++] = edges[i];
    }
    for (int i = 0; i < seniors.size(); i++) {
      groupEnd[seniors.getInt(i)] = 0;
    }
    seniors.clear();
    frontier.clear();
  }

  private void breakTriangles(int first, int count, int share) {
    workers.forRanges(
        count,
        share,
        (worker, from, to) -> breakers[worker].breakAll(grouped, first + from, first + to));
    workers.forRanges(
        fallen.length,
        count <= share ? fallen.length : 1,
        (worker, from, to) -> {
          for (int owner = from; owner < to; owner++) {
            for (TriangleBreaker breaker : breakers) {
              subtract(breaker.losses(owner), breaker.takeLossCount(owner), owner);
            }
          }
        });
  }

  /** Support falls by one at a time, so it passes each threshold exactly once. */
  private void subtract(int[] losses, int count, int owner) {
    int lastInWindow = windowEnd - 1;
    for (int i = 0; i < count; i++) {
      int e = losses[i];
      int left = --support[e];
      if (left == level) {
        fallen[owner].add(e);
      } else if (left == lastInWindow) {
        entered[owner].add(e);
      }
    }
  }
}
