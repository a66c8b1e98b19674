package io.kingpost.update.repair;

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
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * The parent snapshot's graph with the changes so far. Lists that have changed stay in memory;
 * those that were only read are dropped when the budget runs short.
 */
final class WorkingGraph {
  private static final int BYTES_PER_LIST = 350;
  private static final int BYTES_PER_ARC = 48;

  // The steps to read a list, and the further steps to change it and write what differs.
  private static final int STEPS_TO_READ_LIST = 2000;
  private static final int STEPS_TO_READ_ARC = 10;
  private static final int STEPS_TO_WRITE_LIST = 8000;
  private static final int STEPS_TO_WRITE_ARC = 100;
  private static final int STEPS_TO_REMAKE_ARC = 20;
  private static final int STEPS_TO_WRITE_EDGE = 1500;

  final Graph parent;
  private final List<String> newIds;
  private final boolean graphOnly;
  private final RepairBudget budget;
  private final MemoryMeter memory;
  private final Int2ObjectOpenHashMap<ArcList> edited = new Int2ObjectOpenHashMap<>();
  private Int2ObjectOpenHashMap<ArcList> loaded = new Int2ObjectOpenHashMap<>();
  private long uneditedBytes;
  private final LongArrayList changedEdges = new LongArrayList();
  private final Int2LongOpenHashMap trussnessGains = new Int2LongOpenHashMap();
  private final Int2LongOpenHashMap hashes = new Int2LongOpenHashMap();

  WorkingGraph(Graph parent, List<String> newIds, boolean graphOnly, RepairBudget budget) {
    this.parent = parent;
    this.newIds = newIds;
    this.graphOnly = graphOnly;
    this.budget = budget;
    memory = budget.memory;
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
      budget.spend(STEPS_TO_READ_LIST + (long) STEPS_TO_READ_ARC * list.size());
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
    if (!list.edited) {
      list.edited = true;
      edited.put(vertex, list);
      uneditedBytes -= bytes(list);
      memory.hold(bytes(list));
      budget.spend(STEPS_TO_WRITE_LIST + (long) STEPS_TO_WRITE_ARC * list.size());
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

  /** Returns a list to change, and counts the work of a pass over it. */
  ArcList remake(int vertex) {
    ArcList list = edit(vertex);
    budget.spend((long) STEPS_TO_REMAKE_ARC * list.size());
    return list;
  }

  /** Returns a list to read, and counts the work of a pass over it. */
  ArcList scan(int vertex) {
    ArcList list = arcs(vertex);
    budget.spend((long) STEPS_TO_READ_ARC * list.size());
    return list;
  }

  /** Adds edges as if they were in no triangle. Each list is copied once. */
  void addAll(LongArrayList edges) {
    long[] arcs = new long[2 * edges.size()];
    for (int i = 0; i < edges.size(); i++) {
      arcs[2 * i] = edges.getLong(i);
      arcs[2 * i + 1] = Long.rotateLeft(edges.getLong(i), Integer.SIZE);
    }
    Arrays.sort(arcs);
    memory.hold((long) BYTES_PER_ARC * arcs.length);
    IntArrayList targets = new IntArrayList();
    for (int i = 0; i < arcs.length; i++) {
      targets.add(Pairs.second(arcs[i]));
      if (i + 1 == arcs.length || Pairs.first(arcs[i + 1]) != Pairs.first(arcs[i])) {
        remake(Pairs.first(arcs[i])).addAll(targets.toIntArray());
        targets.clear();
      }
    }
    changedEdges.addAll(edges);
    trussnessGains.addTo(ArcList.LEAST_TRUSSNESS, edges.size());
  }

  int trussness(long edge) {
    ArcList list = arcs(Pairs.first(edge));
    return list.trussness[list.arcTo(Pairs.second(edge))];
  }

  /** Returns the trussness that an edge had before this batch. */
  int oldTrussness(long edge) {
    ArcList list = arcs(Pairs.first(edge));
    return list.oldTrussness(list.arcTo(Pairs.second(edge)));
  }

  void setTrussness(long edge, int trussness) {
    ArcList first = edit(Pairs.first(edge));
    ArcList second = edit(Pairs.second(edge));
    int arc = first.arcTo(second.vertex);
    if (first.trussness[arc] == first.oldTrussness(arc)) {
      changedEdges.add(edge);
    }
    trussnessGains.addTo(first.trussness[arc], -1);
    trussnessGains.addTo(trussness, 1);
    first.setTrussness(arc, trussness);
    second.setTrussness(second.arcTo(first.vertex), trussness);
  }

  /** Returns the edges that this batch has added, or whose trussness it has set. */
  LongArrayList changedEdges() {
    return changedEdges;
  }

  void endBatch() {
    for (int vertex : ends(changedEdges)) {
      edit(vertex).endBatch();
    }
    changedEdges.clear();
  }

  int community(long edge) {
    ArcList list = arcs(Pairs.first(edge));
    return list.communities()[list.arcTo(Pairs.second(edge))];
  }

  void setCommunity(long edge, int community) {
    budget.spend(STEPS_TO_WRITE_EDGE);
    ArcList first = edit(Pairs.first(edge));
    ArcList second = edit(Pairs.second(edge));
    first.communities()[first.arcTo(second.vertex)] = community;
    second.communities()[second.arcTo(first.vertex)] = community;
  }

  /** Takes out the edges whose trussness was set to {@link ArcList#DELETED}. */
  void dropDeleted(LongArrayList edges) {
    for (int vertex : ends(edges)) {
      remake(vertex).dropDeleted();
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
