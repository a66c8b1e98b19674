package io.kingpost.search.maxtruss;

import io.kingpost.graph.HIndex;
import io.kingpost.graph.Sorted;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Counts the triangles on each edge of a subgraph, by a block nested loop: as many lists as fit are
 * held, and the lists of their neighbours pass by once, in order. All I/O moves forward.
 *
 * <p>It also sets the {@linkplain PagedSubgraph#vertexBounds vertex bounds}. A vertex of a k-truss
 * has k - 1 edges in k - 2 triangles each, and a k-truss has k such vertices. That is far tighter
 * than the highest support plus two.
 */
final class BlockCounter {
  /** A held list that is this many times longer than the passing one is searched, not scanned. */
  private static final int GALLOP_RATIO = 16;

  private static final long MAX_BLOCK_BYTES = 1L << 30;

  private final PagedSubgraph graph;
  private final SearchContext context;
  private final int k;
  private final int rowWords;

  /** The neighbours of the vertex that is passing. */
  private final Bits marks;

  private final HIndex edgesOfVertex = new HIndex();
  private final HIndex vertices = new HIndex();
  private long supportSum;
  private long unsupportedArcs;
  private long weakArcs;
  private int leastSupport = Integer.MAX_VALUE;

  private BlockCounter(PagedSubgraph graph, int k, SearchContext context) {
    this.graph = graph;
    this.context = context;
    this.k = k;
    rowWords = Bits.wordsFor(graph.vertexCount());
    marks = new Bits(graph.vertexCount());
    vertices.reset((int) Math.sqrt(2.0 * graph.edgeCount()) + 1);
  }

  /** Sets a subgraph's supports and vertex bounds, and counts the edges too weak for level k. */
  static Census count(PagedSubgraph graph, int k, SearchContext context) {
    BlockCounter counter = new BlockCounter(graph, k, context);
    for (int first = 0, end; first < graph.vertexCount(); first = end) {
      end = counter.endOfBlock(first);
      counter.new Block(first, end).count();
    }
    return new Census(
        graph.edgeCount(),
        counter.unsupportedArcs / 2,
        counter.weakArcs / 2,
        counter.supportSum / 6,
        graph.edgeCount() == 0 ? 2 : counter.leastSupport + 2,
        Math.max(2, counter.vertices.value()));
  }

  private int endOfBlock(int first) {
    long room = Math.min(context.plan.step(), MAX_BLOCK_BYTES) - bytesHeld(first);
    int end = first + 1;
    while (end < graph.vertexCount() && bytesHeld(end) <= room) {
      room -= bytesHeld(end++);
    }
    return end;
  }

  private long bytesHeld(int vertex) {
    int degree = graph.degree(vertex);
    return 16 + 8L * degree + (hasRow(degree) ? 32 + 8L * rowWords : 0);
  }

  /** A long list is also held as a row of bits, which intersects 64 vertices at a time. */
  private boolean hasRow(int degree) {
    return degree >= rowWords;
  }

  /** The lists that are held. Its arrays count vertices and arcs from the block's first. */
  private final class Block {
    private final int first;
    private final int end;
    private final long firstArc;
    private final int[] offsets;
    private final int[] targets;
    private final int[] supports;
    private final @Nullable Bits[] rows;

    /** Vertices pass in order, so each held list meets its arcs in order. */
    private final int[] nextArc;

    Block(int first, int end) {
      this.first = first;
      this.end = end;
      firstArc = graph.start(first);
      offsets = new int[end - first + 1];
      Arrays.setAll(offsets, u -> (int) (graph.start(first + u) - firstArc));
      nextArc = offsets.clone();
      targets = new int[offsets[end - first]];
      graph.targets.read(firstArc, targets.length, targets);
      supports = new int[targets.length];
      rows = new Bits[end - first];
      for (int u = 0; u < rows.length; u++) {
        if (hasRow(degree(u))) {
          Bits row = new Bits(graph.vertexCount());
          row.addAll(targets, offsets[u], offsets[u + 1]);
          rows[u] = row;
        }
      }
    }

    private int degree(int u) {
      return offsets[u + 1] - offsets[u];
    }

    void count() {
      Bits neighbours = new Bits(graph.vertexCount());
      neighbours.addAll(targets, 0, targets.length);
      neighbours.forEach(this::pass);
      graph.supports.write(firstArc, supports.length, supports);
      for (int u = 0; u < rows.length; u++) {
        summarize(u);
      }
    }

    /** Counts the edges from the block to a vertex. One inside the block is counted only once. */
    private void pass(int vertex) {
      boolean held = vertex >= first && vertex < end;
      int v = vertex - first;
      int size = held ? copyList(v) : graph.readList(vertex);
      int[] list = context.list.elements();
      marks.addAll(list, 0, size);
      for (int i = Sorted.lowerBound(list, 0, size, first); i < size && list[i] < end; i++) {
        int u = list[i] - first;
        int arc = nextArc[u]++;
        if (!held) {
          supports[arc] = common(u, list, size);
        } else if (degree(u) < size || (degree(u) == size && u < v)) {
          supports[arc] = common(u, list, size);
          supports[offsets[v] + i] = supports[arc];
        }
      }
      marks.clear(list, size);
      context.worked(size);
    }

    private int copyList(int v) {
      context.list.clear();
      context.list.addElements(0, targets, offsets[v], degree(v));
      return degree(v);
    }

    private int common(int u, int[] list, int size) {
      context.worked(Math.min(size, degree(u)));
      Bits row = rows[u];
      if (row != null) {
        return size < rowWords ? row.countAmong(list, 0, size) : row.countAmong(marks);
      }
      int to = offsets[u + 1];
      if (degree(u) / GALLOP_RATIO <= size) {
        return marks.countAmong(targets, offsets[u], to);
      }
      int count = 0;
      for (int i = 0, arc = offsets[u]; i < size && arc < to; i++) {
        arc = Sorted.gallop(targets, arc, to, list[i]);
        count += arc < to && targets[arc] == list[i] ? 1 : 0;
      }
      return count;
    }

    private void summarize(int u) {
      edgesOfVertex.reset(Math.min(degree(u), (int) Math.sqrt(2.0 * graph.edgeCount())));
      for (int arc = offsets[u]; arc < offsets[u + 1]; arc++) {
        int support = supports[arc];
        edgesOfVertex.add(support + 1);
        supportSum += support;
        unsupportedArcs += support == 0 ? 1 : 0;
        weakArcs += support < k - 2 ? 1 : 0;
        leastSupport = Math.min(leastSupport, support);
      }
      int vertexBound = edgesOfVertex.value() + 1;
      graph.vertexBounds.set(first + u, vertexBound);
      vertices.add(vertexBound);
    }
  }
}
