package io.kingpost.search.closest;

import io.kingpost.graph.Intersection;
import io.kingpost.graph.Pairs;
import io.kingpost.graph.VertexSet;
import io.kingpost.search.subgraph.StoredTruss;
import io.kingpost.search.subgraph.WorkSpace;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.Arrays;
import java.util.List;

/** Grows a set of vertices within a stored truss. */
final class Expansion {
  private static final int BYTES_PER_ARC = 2 * Integer.BYTES;
  private static final int BYTES_PER_NEEDED_EDGE = 48;

  private record Arcs(int[] targets, int[] trussness) {}

  private final StoredTruss truss;
  private final int eta;
  private final WorkSpace space;
  private final VertexSet members;

  /** The members in the order in which they came. */
  private final IntArrayList order = new IntArrayList();

  private final Int2ObjectOpenHashMap<Arcs> lists = new Int2ObjectOpenHashMap<>();
  private final LongOpenHashSet needed = new LongOpenHashSet();
  private final LongArrayList queue = new LongArrayList();
  private long listBytes;

  Expansion(StoredTruss truss, int[] seeds, int eta, WorkSpace space) {
    this.truss = truss;
    this.eta = eta;
    this.space = space;
    members = truss.newSet();
    for (int seed : seeds) {
      add(seed, Integer.MAX_VALUE);
    }
  }

  private void add(int vertex, int limit) {
    if (order.size() < limit && !members.contains(vertex)) {
      members.add(vertex);
      order.add(vertex);
    }
  }

  /** Expands breadth first to eta vertices, and returns them ascending. */
  int[] fill() {
    for (int next = 0; next < order.size() && order.size() < eta; next++) {
      for (int arc = 0, degree = truss.read(order.getInt(next)); arc < degree; arc++) {
        add(truss.target(arc), eta);
      }
    }
    int[] vertices = order.toIntArray();
    Arrays.sort(vertices);
    return vertices;
  }

  /**
   * Adds vertices until each edge of some paths has k - 2 triangles, and so on for the edges of
   * those triangles. The members then hold a k-truss around the paths, unless they reached the
   * limit.
   */
  void close(List<int[]> paths, int limit) {
    for (int[] path : paths) {
      for (int i = 1; i < path.length; i++) {
        need(path[i - 1], path[i]);
      }
    }
    for (int next = 0; next < queue.size() && order.size() < limit; next++) {
      space.deadline().check();
      space.memory().require(listBytes + (long) BYTES_PER_NEEDED_EDGE * queue.size());
      int source = Pairs.first(queue.getLong(next));
      int target = Pairs.second(queue.getLong(next));
      LongArrayList apexes = rankedApexes(source, target);
      for (int i = 0; i < truss.k() - 2; i++) {
        int apex = Pairs.second(apexes.getLong(i));
        add(apex, limit);
        need(source, apex);
        need(target, apex);
      }
    }
  }

  /**
   * Ranks the third vertices of an edge's triangles: members first, and then by trussness, since
   * dense regions complete a truss with the fewest new vertices.
   */
  private LongArrayList rankedApexes(int source, int target) {
    Arcs first = arcs(source);
    Arcs second = arcs(target);
    LongArrayList apexes = new LongArrayList();
    for (Intersection shared = new Intersection().of(first.targets, second.targets);
        shared.next(); ) {
      int apex = first.targets[shared.left()];
      int merit = first.trussness[shared.left()] + second.trussness[shared.right()];
      merit += members.contains(apex) ? 1 << 30 : 0;
      apexes.add(Pairs.of(Integer.MAX_VALUE - merit, apex));
    }
    apexes.unstableSort(null);
    return apexes;
  }

  private void need(int one, int other) {
    long edge = Pairs.of(Math.min(one, other), Math.max(one, other));
    if (needed.add(edge)) {
      queue.add(edge);
    }
  }

  private Arcs arcs(int vertex) {
    Arcs arcs = lists.get(vertex);
    if (arcs == null) {
      int degree = truss.read(vertex);
      arcs = new Arcs(new int[degree], new int[degree]);
      Arrays.setAll(arcs.targets, truss::target);
      Arrays.setAll(arcs.trussness, truss::trussness);
      // The lists are only a cache, so they give way before the search is refused.
      if (listBytes > space.memory().free() / 4) {
        lists.clear();
        listBytes = 0;
      }
      lists.put(vertex, arcs);
      listBytes += (long) BYTES_PER_ARC * degree;
    }
    return arcs;
  }
}
