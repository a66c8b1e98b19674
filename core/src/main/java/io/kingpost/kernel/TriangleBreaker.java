package io.kingpost.kernel;

/**
 * One thread's search for the triangles that a frontier's edges break. It changes no shared state:
 * it only notes which edges lose a triangle.
 *
 * <p>The junior end's list is the shorter one, so it is scanned. Its entries are looked up at the
 * senior end in the hub matrix, in marks, or by search, whichever is cheapest. The time goes to
 * cache misses, so <i>hits</i> are gathered from many edges and then taken through short loops
 * without branches, whose loads do not wait for each other.
 */
final class TriangleBreaker {
  /** So many arcs are probed at a time, and so many hits gathered before they are charged. */
  private static final int BATCH = 512;

  private static final int INTS_PER_LINE = 16;

  final Losses losses;

  private final RankedGraph graph;
  private final LiveLists live;
  private final HubMatrix hubs;

  /** By rank: the complement of its edge to the marked senior, or 0. */
  private final int[] marks;

  /** By hit: the leaving edge and the arc from its junior, as {@link Pairs}. */
  private final long[] atJunior = new long[2 * BATCH];

  /** By hit: an address in the hub matrix, or the complement of the edge from the senior. */
  private final int[] atSenior = new int[2 * BATCH];

  /** Two for each hit: its other edges. */
  private final int[] sides = new int[4 * BATCH];

  private int hits;

  /** Creates a breaker that files losses under {@code owners} owners, a power of two. */
  TriangleBreaker(RankedGraph graph, LiveLists live, int owners) {
    this.graph = graph;
    this.live = live;
    this.hubs = live.hubs;
    marks = new int[graph.vertexCount];
    losses = new Losses(owners);
  }

  /** Handles a range of a frontier that is grouped by senior end. */
  void breakAll(Frontier frontier, int from, int to) {
    prefetch(frontier, from, to);
    for (int first = from; first < to; ) {
      int u = frontier.senior(first);
      if (u < hubs.rows) {
        breakAtHub(frontier.edge(first), u, frontier.junior(first));
        first++;
      } else {
        first = breakGroup(frontier, first, to);
      }
    }
    chargeHits();
  }

  /** Java has no prefetch instruction, but loads whose sum is stored serve as one. */
  private void prefetch(Frontier frontier, int from, int to) {
    int[] neighbour = graph.neighbour;
    int sum = 0;
    for (int i = from; i < to; i++) {
      int start = graph.start[frontier.junior(i)];
      int last = live.end[frontier.junior(i)] - 1;
      sum += neighbour[start] + neighbour[Math.min(start + INTS_PER_LINE, last)] + neighbour[last];
    }
    sides[0] = sum;
  }

  private void breakAtHub(int edge, int u, int v) {
    int covered = live.end[v];
    while (graph.neighbour[covered - 1] >= hubs.columns) { // Stops at u, if not before.
      covered--;
    }
    for (int from = graph.start[v]; from < covered; from += BATCH) {
      probeMatrix(edge, hubs.row(u), from, Math.min(covered, from + BATCH));
      chargeFullBatch();
    }
    search(edge, u, covered, live.end[v]);
  }

  /** Handles the edges from {@code first} on that share a senior, and returns where they end. */
  private int breakGroup(Frontier frontier, int first, int limit) {
    int u = frontier.senior(first);
    long scanned = 0;
    int last = first;
    for (; last < limit && frontier.senior(last) == u; last++) {
      scanned += live.length(frontier.junior(last));
    }
    boolean marked = live.length(u) < 8 * scanned;
    if (marked) {
      mark(u, -1);
    }
    for (int i = first; i < last; i++) {
      int v = frontier.junior(i);
      if (marked) {
        breakByMarks(frontier.edge(i), v);
      } else {
        search(frontier.edge(i), u, graph.start[v], live.end[v]);
      }
    }
    if (marked) {
      mark(u, 0);
    }
    return last;
  }

  private void breakByMarks(int edge, int v) {
    for (int from = graph.start[v], end = live.end[v]; from < end; from += BATCH) {
      probeMarks(edge, from, Math.min(end, from + BATCH));
      chargeFullBatch();
    }
  }

  private void mark(int u, int mask) {
    for (int arc = graph.start[u], end = live.end[u]; arc < end; arc++) {
      marks[graph.neighbour[arc]] = ~graph.edge[arc] & mask;
    }
  }

  private void probeMatrix(int edge, int row, int from, int to) {
    int[] neighbour = graph.neighbour;
    int count = hits;
    long pair = Pairs.of(edge, from);
    for (int arc = from; arc < to; arc++) {
      int address = row + neighbour[arc];
      atJunior[count] = pair++;
      atSenior[count] = address;
      count += hubs.bit(address);
    }
    hits = count;
  }

  private void probeMarks(int edge, int from, int to) {
    int[] neighbour = graph.neighbour;
    int count = hits;
    long pair = Pairs.of(edge, from);
    for (int arc = from; arc < to; arc++) {
      int mark = marks[neighbour[arc]];
      atJunior[count] = pair++;
      atSenior[count] = mark;
      count += mark >>> 31;
    }
    hits = count;
  }

  /** Looks for the neighbours of a range of arcs in the senior's list. */
  private void search(int edge, int u, int from, int to) {
    int[] neighbour = graph.neighbour;
    int end = live.end[u];
    for (int arc = from, at = graph.start[u]; arc < to; arc++) {
      at =
          arc == from
              ? Sorted.lowerBound(neighbour, at, end, neighbour[arc])
              : Sorted.gallop(neighbour, at, end, neighbour[arc]);
      if (at < end && neighbour[at] == neighbour[arc]) {
        atJunior[hits] = Pairs.of(edge, arc);
        atSenior[hits++] = ~graph.edge[at];
        chargeFullBatch();
      }
    }
  }

  private void chargeFullBatch() {
    if (hits >= BATCH) {
      chargeHits();
    }
  }

  private void chargeHits() {
    findSides();
    losses.addAll(sides, keepBroken());
    hits = 0;
  }

  private void findSides() {
    int[] edge = graph.edge;
    for (int i = 0, count = hits; i < count; i++) {
      int found = atSenior[i];
      sides[2 * i] = found < 0 ? ~found : edge[hubs.arc(found)];
      sides[2 * i + 1] = edge[Pairs.second(atJunior[i])];
    }
  }

  /**
   * Keeps the sides of the hits that are their leaving edge's to break, and returns their number.
   * Where several edges of a triangle leave together, the greatest one breaks it.
   */
  private int keepBroken() {
    byte[] state = live.state;
    int kept = 0;
    for (int i = 0, count = hits; i < count; i++) {
      int edge = Pairs.first(atJunior[i]);
      int a = sides[2 * i];
      int b = sides[2 * i + 1];
      sides[kept] = a;
      sides[kept + 1] = b;
      kept += ~((state[a] + ((edge - a) >>> 31)) | (state[b] + ((edge - b) >>> 31))) & 2;
    }
    return kept;
  }
}
