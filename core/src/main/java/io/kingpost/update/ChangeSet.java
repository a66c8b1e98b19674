package io.kingpost.update;

import io.kingpost.graph.Pairs;
import io.kingpost.index.read.Graph;
import io.kingpost.limit.MemoryMeter;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The net effect of some changes on a graph: the edges that it loses, and those that it gains.
 * Vertices keep the graph's numbers, and new ones follow them. An edge is its two ends packed as
 * {@link Pairs} does, the lower number first.
 */
final class ChangeSet {
  /** About what a new vertex takes, less its characters. */
  private static final int BYTES_PER_ID = 80;

  final List<String> newIds = new ArrayList<>();
  private final Graph graph;
  private final VertexFinder oldVertices;
  private final Object2IntOpenHashMap<String> newVertices = new Object2IntOpenHashMap<>();
  private final LongOpenHashSet deleted = new LongOpenHashSet();
  private final LongOpenHashSet inserted = new LongOpenHashSet();
  private final IntArrayList list = new IntArrayList();
  private long idBytes;

  /** The targets that were ever inserted at each vertex. Kept only once a vertex is deleted. */
  private @Nullable Int2ObjectOpenHashMap<IntArrayList> insertedAt;

  ChangeSet(Graph graph) {
    this.graph = graph;
    oldVertices = new VertexFinder(graph);
  }

  /** Returns the vertex of an id, or -1. */
  int vertex(String id) {
    int vertex = newVertices.getOrDefault(id, -1);
    return vertex >= 0 ? vertex : oldVertices.vertex(id);
  }

  int vertexOrNew(String id) {
    int vertex = vertex(id);
    if (vertex < 0) {
      vertex = vertexCount();
      newVertices.put(id, vertex);
      newIds.add(id);
      idBytes += BYTES_PER_ID + id.length();
    }
    return vertex;
  }

  String id(int vertex) {
    return vertex < graph.vertexCount()
        ? graph.id(vertex)
        : newIds.get(vertex - graph.vertexCount());
  }

  /** Returns whether the edge between two different vertices is new. */
  boolean insert(int a, int b) {
    long edge = edge(a, b);
    if (isInGraph(a, b)) {
      return deleted.remove(edge);
    }
    if (insertedAt != null) {
      noteEnds(edge, insertedAt);
    }
    return inserted.add(edge);
  }

  /** Returns whether the edge was there. */
  boolean delete(int a, int b) {
    return isInGraph(a, b) ? deleted.add(edge(a, b)) : inserted.remove(edge(a, b));
  }

  /** Returns how many edges a vertex had. */
  int deleteVertex(int vertex) {
    LongArrayList edges = edgesOf(vertex);
    for (int i = 0; i < edges.size(); i++) {
      if (!inserted.remove(edges.getLong(i))) {
        deleted.add(edges.getLong(i));
      }
    }
    return edges.size();
  }

  /** Returns whether a vertex has an edge. False for -1. */
  boolean hasVertex(int vertex) {
    return vertex >= 0 && !edgesOf(vertex).isEmpty();
  }

  private LongArrayList edgesOf(int vertex) {
    if (insertedAt == null) {
      Int2ObjectOpenHashMap<IntArrayList> targets = new Int2ObjectOpenHashMap<>();
      inserted.forEach((long edge) -> noteEnds(edge, targets));
      insertedAt = targets;
    }
    LongArrayList edges = new LongArrayList();
    IntArrayList gained = insertedAt.get(vertex);
    if (gained != null) {
      gained
          .intStream()
          .distinct()
          .mapToLong(target -> edge(vertex, target))
          .filter(inserted::contains)
          .forEach(edges::add);
    }
    if (vertex < graph.vertexCount()) {
      for (int target : graph.read(vertex, Graph.Field.TARGET)) {
        if (!deleted.contains(edge(vertex, target))) {
          edges.add(edge(vertex, target));
        }
      }
    }
    return edges;
  }

  private static void noteEnds(long edge, Int2ObjectOpenHashMap<IntArrayList> targets) {
    targets.computeIfAbsent(Pairs.first(edge), end -> new IntArrayList(2)).add(Pairs.second(edge));
    targets.computeIfAbsent(Pairs.second(edge), end -> new IntArrayList(2)).add(Pairs.first(edge));
  }

  private static long edge(int a, int b) {
    return Pairs.of(Math.min(a, b), Math.max(a, b));
  }

  private boolean isInGraph(int a, int b) {
    if (Math.max(a, b) >= graph.vertexCount()) {
      return false;
    }
    boolean fromA = graph.degree(a) <= graph.degree(b);
    graph.read(fromA ? a : b, Graph.Field.TARGET, list);
    return Arrays.binarySearch(list.elements(), 0, list.size(), fromA ? b : a) >= 0;
  }

  /** Returns the edges that the graph loses, ascending. */
  long[] deleted() {
    return sorted(deleted);
  }

  /** Returns the edges that the graph gains, ascending. */
  long[] inserted() {
    return sorted(inserted);
  }

  private static long[] sorted(LongOpenHashSet set) {
    long[] edges = set.toLongArray();
    Arrays.sort(edges);
    return edges;
  }

  long size() {
    return (long) inserted.size() + deleted.size();
  }

  /** Returns how many of the graph's vertices gain or lose an edge. */
  int oldEnds() {
    BitSet ends = new BitSet();
    for (LongOpenHashSet edges : List.of(inserted, deleted)) {
      edges.forEach(
          (long edge) -> {
            ends.set(Pairs.first(edge));
            ends.set(Pairs.second(edge));
          });
    }
    return ends.get(0, graph.vertexCount()).cardinality();
  }

  /** Returns how many vertices are numbered, which includes those with no edge left. */
  int vertexCount() {
    return graph.vertexCount() + newIds.size();
  }

  /** Returns how many edges the changed graph has. */
  long edgeCount() {
    return graph.edgeCount() + inserted.size() - deleted.size();
  }

  /** Returns about how much heap it takes. */
  long bytes() {
    return oldVertices.bytes() + idBytes + MemoryMeter.BYTES_PER_ENTRY * size();
  }
}
