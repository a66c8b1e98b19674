package io.kingpost.truss.peel;

import io.kingpost.graph.Pairs;
import io.kingpost.graph.Prefetch;
import io.kingpost.graph.Sorted;
import java.util.Arrays;

/**
 * One thread's search for the triangles that a frontier's edges break. It changes no shared state:
 * it only notes which edges lose a triangle.
 *
 * <p>The lower end's list is the shorter one, so it is scanned. Its entries are looked up at the
 * higher end in the hub matrix, in marks, or by search, whichever is cheapest. The time goes to
 * cache misses, so <i>hits</i> are gathered from many edges and then taken through short loops
 * without branches, whose loads do not wait for each other.
 */
final class TriangleBreaker {
  /** So many arcs are probed at a time, and so many hits gathered before they are charged. */
  private static final int BATCH = 512;

  /** Searching for a neighbour takes about as long as marking so many. */
  private static final int SEARCH_COST = 8;

  private static final int INTS_PER_LINE = 16;
  private static final int COLUMNS_PER_LINE = 512;
  private static final int NONE = -1;

  /**
   * What one thread keeps from step to step.
   *
   * @param marks by rank: the complement of its edge to the marked higher end, or 0
   * @param leaving by hit: the leaving edge
   * @param found by hit, as {@link Pairs}: an address in the hub matrix, or the complement of the
   *     edge from the higher end; and the arc from the lower end
   * @param sides two for each hit: its other edges
   */
  record Buffers(Losses losses, int[] marks, long[] found, int[] leaving, int[] sides) {
    /** Makes buffers that file losses under {@code owners} owners, a power of two. */
    Buffers(int vertexCount, int owners) {
      this(
          new Losses(owners),
          new int[vertexCount],
          new long[2 * BATCH],
          new int[2 * BATCH],
          new int[4 * BATCH]);
    }
  }

  private final RankedGraph graph;
  private final LiveLists live;
  private final HubMatrix hubs;
  private final Losses losses;
  private final int[] marks;
  private final long[] found;
  private final int[] leaving;
  private final int[] sides;
  private int hits;

  /** The frontier's edge at hand, and how many of its lower end's arcs have been probed. */
  private int next;

  private int probed;

  /** The higher end whose edges are at hand, and whether its list is marked. */
  private int groupHigher = NONE;

  private boolean marked;

  /**
   * Makes a breaker for one step. One that lived longer could be moved by the collector onto a
   * cache line that other threads read, and each change of a field would then stall them.
   */
  TriangleBreaker(RankedGraph graph, LiveLists live, Buffers buffers) {
    this.graph = graph;
    this.live = live;
    hubs = live.hubs;
    losses = buffers.losses;
    marks = buffers.marks;
    found = buffers.found;
    leaving = buffers.leaving;
    sides = buffers.sides;
  }

  /** Handles a range of a frontier that is grouped by higher end, and may leave a list marked. */
  void breakAll(Frontier frontier, int from, int to) {
    prefetchLowers(frontier, from, to);
    prefetchHubs(frontier, from, to);
    for (next = from; next < to; ) {
      gatherHits(frontier, to);
      findSides();
      losses.addAll(sides, keepBroken());
    }
  }

  private void prefetchLowers(Frontier frontier, int from, int to) {
    int[] neighbour = graph.neighbour;
    int sum = 0;
    for (int i = from; i < to; i++) {
      int start = graph.start[frontier.lower(i)];
      int last = live.end[frontier.lower(i)] - 1;
      int second = start + Math.min(INTS_PER_LINE, last - start);
      sum += neighbour[start] + neighbour[second] + neighbour[last];
      sum += graph.edge[start] + graph.edge[second] + live.edgesOf(frontier.lower(i));
    }
    Prefetch.keep(sum);
  }

  private void prefetchHubs(Frontier frontier, int from, int to) {
    int sum = 0;
    for (int i = from; i < to && hubs.columns >= 4 * COLUMNS_PER_LINE; i++) {
      int row = hubs.row(Math.min(frontier.higher(i), hubs.rows - 1));
      sum += hubs.bit(row) + hubs.bit(row + COLUMNS_PER_LINE);
      sum += hubs.bit(row + 2 * COLUMNS_PER_LINE) + hubs.bit(row + 3 * COLUMNS_PER_LINE);
    }
    Prefetch.keep(sum);
  }

  /** Goes on through the frontier until it has a batch of hits, even in the middle of a list. */
  private void gatherHits(Frontier frontier, int limit) {
    hits = 0;
    while (hits < BATCH && next < limit) {
      int u = frontier.higher(next);
      int v = frontier.lower(next);
      int from = graph.start[v] + probed;
      int end = endOfScan(u, v);
      int to = from + Math.min(BATCH, end - from);
      if (from < to) {
        if (u != groupHigher) {
          startGroup(frontier);
        }
        int before = hits;
        probe(u, from, to);
        Arrays.fill(leaving, before, hits, frontier.edge(next));
      }
      if (to < end) {
        probed += BATCH;
      } else {
        probed = 0;
        next++;
      }
    }
  }

  /**
   * Returns how far to scan the lower end's list. Where all its edges leave, those past the higher
   * end break their triangles themselves. If the higher end's all leave too, no edge loses one.
   */
  private int endOfScan(int u, int v) {
    if (live.stays(v)) {
      return live.end[v];
    }
    int start = graph.start[v];
    return live.stays(u) ? Sorted.lowerBound(graph.neighbour, start, live.end[v], u) : start;
  }

  /** Marks the next higher end's list, unless its edges have too little to look up there. */
  private void startGroup(Frontier frontier) {
    endGroup();
    groupHigher = frontier.higher(next);
    int length = live.length(groupHigher);
    int lacking = groupHigher < hubs.rows ? length : length / SEARCH_COST;
    // The count goes on past this share, since the marks will serve the next one too. Other
    // threads may be moving the edges there, which can only make the choice a slower one.
    for (int i = next; lacking >= 0 && i < frontier.size(); i++) {
      if (frontier.higher(i) != groupHigher) {
        break;
      }
      lacking -= live.length(frontier.lower(i));
    }
    marked = lacking < 0;
    if (marked) {
      mark(groupHigher, -1);
    }
  }

  /** Clears the marks, as is needed before any list changes. */
  void endGroup() {
    if (marked) {
      mark(groupHigher, 0);
    }
    marked = false;
    groupHigher = NONE;
  }

  private void probe(int u, int from, int to) {
    int rest = from;
    if (marked) {
      rest = to;
      probeMarks(from, to);
    } else if (u < hubs.rows) {
      rest = to;
      while (rest > from && graph.neighbour[rest - 1] >= hubs.columns) {
        rest--;
      }
      probeMatrix(hubs.row(u), from, rest);
    }
    if (rest < to) {
      search(u, rest, to);
    }
  }

  private void mark(int u, int mask) {
    for (int arc = graph.start[u], end = live.end[u]; arc < end; arc++) {
      marks[graph.neighbour[arc]] = ~graph.edge[arc] & mask;
    }
  }

  private void probeMatrix(int row, int from, int to) {
    int[] neighbour = graph.neighbour;
    int count = hits;
    long[] found = this.found;
    for (int arc = from; arc < to; arc++) {
      int address = row + neighbour[arc];
      found[count] = Pairs.of(address, arc);
      count += hubs.bit(address);
    }
    hits = count;
  }

  private void probeMarks(int from, int to) {
    int[] neighbour = graph.neighbour;
    int count = hits;
    long[] found = this.found;
    for (int arc = from; arc < to; arc++) {
      int mark = marks[neighbour[arc]];
      found[count] = Pairs.of(mark, arc);
      count += mark >>> 31;
    }
    hits = count;
  }

  /** Looks up the edges from the higher end to the neighbours of a range of arcs. */
  private void search(int u, int from, int to) {
    for (int arc = from; arc < to; arc++) {
      int side = graph.edgeBetween(u, graph.neighbour[arc]);
      found[hits] = Pairs.of(~side, arc);
      hits += ~side >>> 31;
    }
  }

  private void findSides() {
    int[] edge = graph.edge;
    for (int i = 0, count = hits; i < count; i++) {
      int atHigher = Pairs.first(found[i]);
      sides[2 * i] = atHigher < 0 ? ~atHigher : edge[hubs.arc(atHigher)];
      sides[2 * i + 1] = edge[Pairs.second(found[i])];
    }
  }

  /**
   * Keeps the live sides of the hits that are their leaving edge's to break, and returns their
   * number. Where two edges of a triangle leave together, the greater one breaks it.
   */
  private int keepBroken() {
    byte[] state = live.state;
    int kept = 0;
    for (int i = 0, count = hits; i < count; i++) {
      int edge = leaving[i];
      int a = sides[2 * i];
      int b = sides[2 * i + 1];
      int stateOfA = state[a];
      int stateOfB = state[b];
      int breaks = ~((stateOfA + ((edge - a) >>> 31)) | (stateOfB + ((edge - b) >>> 31))) >>> 1 & 1;
      sides[kept] = a;
      kept += breaks & ~stateOfA;
      sides[kept] = b;
      kept += breaks & ~stateOfB;
    }
    return kept;
  }
}
