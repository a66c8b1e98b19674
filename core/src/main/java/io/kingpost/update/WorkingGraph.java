package io.kingpost.update;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kingpost.graph.Fingerprint;
import io.kingpost.graph.IdList;
import io.kingpost.graph.IdOrder;
import io.kingpost.graph.Pairs;
import io.kingpost.graph.Sorted;
import io.kingpost.index.read.Graph;
import io.kingpost.limit.MemoryMeter;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * The parent snapshot's graph with the changes so far. Lists that have changed stay in memory;
 * those that were only read are dropped when the budget runs short.
 */
final class WorkingGraph {
  private static final int BYTES_PER_LIST = 200;
  private static final int BYTES_PER_ARC = 20;

  final Graph parent;
  private final boolean graphOnly;
  private final MemoryMeter memory;
  private final Int2ObjectOpenHashMap<ArcList> edited = new Int2ObjectOpenHashMap<>();
  private Int2ObjectOpenHashMap<ArcList> loaded = new Int2ObjectOpenHashMap<>();
  private long uneditedBytes;
  private final List<String> newIds = new ArrayList<>();
  private final Map<String, Integer> newVertices = new HashMap<>();
  private final Int2LongOpenHashMap trussnessGains = new Int2LongOpenHashMap();
  private final Int2LongOpenHashMap hashes = new Int2LongOpenHashMap();

  WorkingGraph(Graph parent, boolean graphOnly, MemoryMeter memory) {
    this.parent = parent;
    this.graphOnly = graphOnly;
    this.memory = memory;
  }

  static long edge(int a, int b) {
    return Pairs.of(Math.min(a, b), Math.max(a, b));
  }

  /** Returns how many vertices are numbered, which includes those with no edge left. */
  int vertexCount() {
    return parent.vertexCount() + newIds.size();
  }

  boolean isNew(int vertex) {
    return vertex >= parent.vertexCount();
  }

  /** Returns the vertex of an id, or -1. */
  int vertex(String id) {
    int vertex = parent.vertex(id);
    return vertex >= 0 ? vertex : newVertices.getOrDefault(id, -1);
  }

  int vertexOrNew(String id) {
    int vertex = vertex(id);
    if (vertex < 0) {
      vertex = vertexCount();
      memory.hold(BYTES_PER_LIST + 2L * id.length());
      newVertices.put(id, vertex);
      newIds.add(id);
    }
    return vertex;
  }

  String id(int vertex) {
    return isNew(vertex) ? newIds.get(vertex - parent.vertexCount()) : parent.id(vertex);
  }

  /** Compares two vertices in id order. */
  int compare(int a, int b) {
    return isNew(a) || isNew(b)
        ? IdOrder.compare(id(a).getBytes(UTF_8), id(b).getBytes(UTF_8))
        : Integer.compare(a, b);
  }

  /** Returns an edge with its ends in id order, as the index has it. */
  long inIdOrder(long edge) {
    int a = Pairs.first(edge);
    int b = Pairs.second(edge);
    return compare(a, b) < 0 ? edge : Pairs.of(b, a);
  }

  /** Returns the lesser of two edges whose ends are in id order. */
  long lesser(long a, long b) {
    int order = compare(Pairs.first(a), Pairs.first(b));
    return (order != 0 ? order : compare(Pairs.second(a), Pairs.second(b))) <= 0 ? a : b;
  }

  /** Returns an edge's share of a fingerprint. */
  long hash(long edge) {
    return Fingerprint.ofEdge(hashOfId(Pairs.first(edge)), hashOfId(Pairs.second(edge)));
  }

  private long hashOfId(int vertex) {
    long hash = hashes.get(vertex);
    if (hash == 0) {
      hash = IdList.of(id(vertex)).hash(0);
      hashes.put(vertex, hash);
    }
    return hash;
  }

  /**
   * Returns a vertex's list to read. It may be stale after the next {@link #edit} of the vertex.
   */
  ArcList arcs(int vertex) {
    ArcList list = loaded.get(vertex);
    if (list == null) {
      list = new ArcList(parent, graphOnly, vertex);
      if (uneditedBytes > memory.free() / 2) {
        loaded = new Int2ObjectOpenHashMap<>(edited);
        hashes.clear();
        uneditedBytes = 0;
      }
      uneditedBytes += bytes(list);
      loaded.put(vertex, list);
    }
    return list;
  }

  private static long bytes(ArcList list) {
    return BYTES_PER_LIST + (long) BYTES_PER_ARC * list.size();
  }

  /** Returns a vertex's list to change. */
  ArcList edit(int vertex) {
    ArcList list = arcs(vertex);
    if (edited.put(vertex, list) == null) {
      uneditedBytes -= bytes(list);
      memory.hold(bytes(list));
    }
    return list;
  }

  /** Frees all lists, changed ones too, once the changes are written. */
  void dropLists() {
    edited.clear();
    loaded.clear();
  }

  /** Returns, ascending, the vertices whose lists may have changed. */
  int[] editedVertices() {
    int[] vertices = edited.keySet().toIntArray();
    Arrays.sort(vertices);
    return vertices;
  }

  boolean has(long edge) {
    return arcs(Pairs.first(edge)).arcTo(Pairs.second(edge)) >= 0;
  }

  /** Adds an edge as if it were in no triangle. */
  void add(long edge) {
    memory.hold(2 * BYTES_PER_ARC);
    edit(Pairs.first(edge)).add(Pairs.second(edge));
    edit(Pairs.second(edge)).add(Pairs.first(edge));
    trussnessGains.addTo(ArcList.LEAST_TRUSSNESS, 1);
  }

  int trussness(long edge) {
    ArcList list = arcs(Pairs.first(edge));
    return list.trussness[list.arcTo(Pairs.second(edge))];
  }

  void setTrussness(long edge, int trussness) {
    trussnessGains.addTo(trussness(edge), -1);
    trussnessGains.addTo(trussness, 1);
    ArcList first = edit(Pairs.first(edge));
    ArcList second = edit(Pairs.second(edge));
    first.trussness[first.arcTo(second.vertex)] = trussness;
    second.trussness[second.arcTo(first.vertex)] = trussness;
  }

  int community(long edge) {
    ArcList list = arcs(Pairs.first(edge));
    return list.communities()[list.arcTo(Pairs.second(edge))];
  }

  void setCommunity(long edge, int community) {
    ArcList first = edit(Pairs.first(edge));
    ArcList second = edit(Pairs.second(edge));
    first.communities()[first.arcTo(second.vertex)] = community;
    second.communities()[second.arcTo(first.vertex)] = community;
  }

  /** Takes out the edges whose trussness was set to {@link ArcList#DELETED}. */
  void dropDeleted(LongArrayList edges) {
    for (int vertex : ends(edges)) {
      edit(vertex).dropDeleted();
    }
    memory.hold(-2L * BYTES_PER_ARC * edges.size());
  }

  /** Returns the distinct ends of some edges, ascending. */
  static int[] ends(LongArrayList edges) {
    int[] ends = new int[2 * edges.size()];
    for (int i = 0; i < edges.size(); i++) {
      ends[2 * i] = Pairs.first(edges.getLong(i));
      ends[2 * i + 1] = Pairs.second(edges.getLong(i));
    }
    return Arrays.copyOf(ends, Sorted.sortDistinct(ends, 0, ends.length));
  }

  /** Returns the parent's counts of edges by trussness, brought up to date. */
  SortedMap<Integer, Long> edgesByTrussness(SortedMap<Integer, Long> before) {
    SortedMap<Integer, Long> counts = new TreeMap<>(before);
    trussnessGains.forEach((k, gain) -> counts.merge(k, gain, Long::sum));
    counts.remove(ArcList.DELETED);
    counts.values().removeIf(count -> count == 0);
    return counts;
  }
}
