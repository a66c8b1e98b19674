package io.kingpost.search.maxtruss;

import io.kingpost.index.read.Graph;
import io.kingpost.spill.PagedInts;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;

/**
 * A part of the index's graph, held wholly in scratch files. Its vertices are numbered from 0 in
 * their old order, so its lists are sorted too. A vertex may have no edge.
 */
final class PagedSubgraph implements AutoCloseable {
  /** Takes an edge, with its arc from the lesser end. */
  @FunctionalInterface
  interface ArcVisitor {
    void visit(int lesser, int greater, long arc);
  }

  /** The target of each arc. */
  final PagedInts targets;

  /** The support of each arc's edge, once {@link BlockCounter} has run. Peeling overwrites it. */
  final PagedInts supports;

  /** An upper bound on the trussness of each vertex's edges, from core numbers or from supports. */
  final PagedInts vertexBounds;

  private final SearchContext context;
  private final PagedInts offsets;
  private final PagedInts originals;
  private int vertexCount;
  private long arcCount;

  private PagedSubgraph(SearchContext context) {
    this.context = context;
    targets = context.newArray();
    supports = context.newArray();
    vertexBounds = context.newArray();
    offsets = context.newArray();
    originals = context.newArray();
  }

  /** Copies the subgraph that some vertices induce in the index's graph. */
  static PagedSubgraph of(Graph graph, Bits vertices, SearchContext context) {
    return copy(vertices, v -> v, v -> graph.read(v, Graph.Field.TARGET, context.list), context);
  }

  /** Copies the subgraph induced by the vertices whose bound is at least k. */
  PagedSubgraph induced(int k) {
    return copy(reaching(k), this::original, this::readList, context);
  }

  /**
   * Copies the edges whose ends have a bound of at least k, and whose entries in {@link #supports}
   * pass a test. An edge's two entries must agree on it.
   */
  PagedSubgraph filtered(int k, IntPredicate kept) {
    return copy(reaching(k), this::original, v -> readList(v, kept), context);
  }

  /** Returns the vertices whose bound is at least k. */
  Bits reaching(int k) {
    return Bits.of(vertexCount, v -> vertexBounds.get(v) >= k);
  }

  private static PagedSubgraph copy(
      Bits vertices, IntUnaryOperator original, IntConsumer readList, SearchContext context) {
    PagedSubgraph copy = new PagedSubgraph(context);
    IntUnaryOperator ranks = vertices.ranks();
    vertices.forEach(
        v -> {
          readList.accept(v);
          int[] list = context.list.elements();
          int size = context.list.size();
          int kept = 0;
          for (int i = 0; i < size; i++) {
            if (vertices.contains(list[i])) {
              list[kept++] = ranks.applyAsInt(list[i]);
            }
          }
          copy.append(original.applyAsInt(v), list, kept);
          context.worked(size);
        });
    return copy;
  }

  private void append(int original, int[] list, int degree) {
    originals.set(vertexCount, original);
    targets.write(arcCount, degree, list);
    arcCount += degree;
    offsets.setLong(++vertexCount, arcCount);
  }

  int vertexCount() {
    return vertexCount;
  }

  long edgeCount() {
    return arcCount / 2;
  }

  /** Returns a vertex's number in the index's graph. */
  int original(int vertex) {
    return originals.get(vertex);
  }

  /** Returns a vertex's first arc; that of {@link #vertexCount} is the number of arcs. */
  long start(int vertex) {
    return offsets.getLong(vertex);
  }

  int degree(int vertex) {
    return (int) (start(vertex + 1) - start(vertex));
  }

  /** Returns the arc between two neighbours. */
  long arc(int source, int target) {
    return lowerBound(start(source), start(source + 1), target);
  }

  /** Returns the first arc of a range whose target is at least the given one, or its end. */
  long gallop(long from, long to, int target) {
    long low = from;
    long step = 1;
    while (step <= to - low && targets.get(low + step - 1) < target) {
      low += step;
      step *= 2;
    }
    return lowerBound(low, Math.min(low + step - 1, to), target);
  }

  private long lowerBound(long from, long to, int target) {
    long low = from;
    for (long high = to; low < high; ) {
      long middle = (low + high) >>> 1;
      if (targets.get(middle) < target) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Lists the edges in order. */
  void forEachEdge(ArcVisitor visitor) {
    for (int u = 0; u < vertexCount; u++) {
      for (long arc = arc(u, u), end = start(u + 1); arc < end; arc++) {
        visitor.visit(u, targets.get(arc), arc);
      }
      context.worked(degree(u));
    }
  }

  /**
   * Reads a vertex's neighbours into {@link SearchContext#list}, and returns how many there are.
   */
  int readList(int vertex) {
    int degree = degree(vertex);
    context.list.size(degree);
    targets.read(start(vertex), degree, context.list.elements());
    return degree;
  }

  private void readList(int vertex, IntPredicate kept) {
    int degree = readList(vertex);
    int[] list = context.list.elements();
    long start = start(vertex);
    int size = 0;
    for (int i = 0; i < degree; i++) {
      if (kept.test(supports.get(start + i))) {
        list[size++] = list[i];
      }
    }
    context.list.size(size);
  }

  @Override
  public void close() {
    for (PagedInts array : List.of(targets, supports, vertexBounds, offsets, originals)) {
      array.close();
    }
  }
}
