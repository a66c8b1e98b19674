package io.kingpost.output.picture;

import io.kingpost.Community;
import io.kingpost.graph.Pairs;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2LongMap;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Joins a result's query vertices by short paths within it. A breadth-first search grows from all
 * of them at once, one pass over the edges for each hop. Where two searches meet that are not yet
 * joined, the path through that edge is kept.
 */
final class QueryPaths {
  private static final int NONE = -1;

  private final Community result;
  private final int room;
  private final IntLinkedOpenHashSet kept = new IntLinkedOpenHashSet();

  /** The vertex from which each was reached, or NONE for a query vertex. */
  private final Int2IntOpenHashMap parents = new Int2IntOpenHashMap();

  /** Which query vertex, counted from 0, reached each vertex. */
  private final Int2IntOpenHashMap origins = new Int2IntOpenHashMap();

  /** The group of each query vertex. Those that kept paths join are in one group. */
  private final int[] groups;

  private int groupCount;
  private boolean overflowed;

  /** Finds the paths, with at most {@code room} vertices in all. */
  QueryPaths(Community result, IntPredicate isQuery, int room) {
    this.result = result;
    this.room = room;
    origins.defaultReturnValue(NONE);
    result.forEachVertex(
        vertex -> {
          if (isQuery.test(vertex)) {
            parents.put(vertex, NONE);
            origins.put(vertex, kept.size());
            keep(vertex);
          }
        });
    groupCount = kept.size();
    groups = IntStream.range(0, groupCount).toArray();
    boolean grew = true;
    for (int hops = 0; grew && groupCount > 1 && !overflowed; hops++) {
      grew = step();
      overflowed |= groupCount > 1 && 2 * hops > room;
    }
  }

  /** Returns the query vertices, and after them the others on the paths. */
  IntArrayList vertices() {
    return new IntArrayList(kept.toIntArray());
  }

  /** Returns false if there was no room for a path. */
  boolean joined() {
    return !overflowed;
  }

  /** Keeps the paths that have met, grows by one hop, and returns whether any vertex was new. */
  private boolean step() {
    Int2LongOpenHashMap reached = new Int2LongOpenHashMap();
    Long2LongOpenHashMap meetings = new Long2LongOpenHashMap();
    // Edges come in no set order, so each choice is a maximum and never the first one seen.
    result.forEachEdge(
        (source, target, trussness) -> {
          int a = origins.get(source);
          int b = origins.get(target);
          if (a != NONE && b != NONE && groups[a] != groups[b]) {
            meetings.mergeLong(Pairs.of(a, b), Pairs.of(source, target), Math::max);
          } else if ((a == NONE) != (b == NONE)) {
            long way = Pairs.of(trussness, a == NONE ? target : source);
            reached.mergeLong(a == NONE ? source : target, way, Math::max);
          }
        });
    meetings.values().longStream().sorted().forEach(this::join);
    for (Int2LongMap.Entry entry : reached.int2LongEntrySet()) {
      int parent = Pairs.second(entry.getLongValue());
      parents.put(entry.getIntKey(), parent);
      origins.put(entry.getIntKey(), origins.get(parent));
    }
    return !reached.isEmpty();
  }

  private void join(long edge) {
    int stays = groups[origins.get(Pairs.first(edge))];
    int goes = groups[origins.get(Pairs.second(edge))];
    if (stays == goes) {
      return;
    }
    groupCount--;
    for (int i = 0; i < groups.length; i++) {
      groups[i] = groups[i] == goes ? stays : groups[i];
    }
    for (int end : new int[] {Pairs.first(edge), Pairs.second(edge)}) {
      for (int vertex = end; vertex != NONE; vertex = parents.get(vertex)) {
        keep(vertex);
      }
    }
  }

  private void keep(int vertex) {
    if (kept.size() < room) {
      kept.add(vertex);
    } else {
      overflowed |= !kept.contains(vertex);
    }
  }
}
