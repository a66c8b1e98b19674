package io.kingpost.graph;

import it.unimi.dsi.fastutil.ints.IntArrays;

/**
 * Lists the triangles on an edge whose ends may lie in different stripes. It finds them a few at a
 * time, so that a caller can stop early. For one thread, and one block: it keeps the lists that it
 * last saw from being freed.
 *
 * <p>One end, the <i>centre</i>, stays for many edges. Once searching its list has cost as much as
 * marking it would, its neighbours are marked in a bitmap, and the other ends' lists are scanned
 * against that. The bitmap is small enough to stay in the cache: in a large graph, each bit stands
 * for a range of vertices, and a hit is confirmed in the centre's list.
 */
public final class CommonNeighbours {
  private static final int MOST_BITS_LOG = 22;

  /** Looking one vertex up in a list costs about as much as scanning so many. */
  private static final int SEARCH_COST = 8;

  /** For each triangle found, the arcs to its apex from the centre and from the other end. */
  public int[] centreArcs = new int[64];

  public int[] otherArcs = new int[64];

  /** How many triangles have been found on the edge. */
  public int count;

  private final Intersection search = new Intersection();

  /** A vertex's bit is its number shifted right by this. */
  private final int shift;

  private final long[] words;

  /** For each word that has a bit set, the first of the centre's arcs that set one. */
  private final int[] firstArcs;

  private int[] centre = {};
  private int centreStart;
  private int centreEnd;
  private boolean marked;
  private long searchCost;

  private int[] other = {};
  private int otherAt;
  private int otherEnd;
  private boolean scanning;

  /** Prepares for a graph of so many vertices. */
  public CommonNeighbours(int vertexCount) {
    shift = Math.max(0, Integer.SIZE - Integer.numberOfLeadingZeros(vertexCount) - MOST_BITS_LOG);
    // With a power of two, a mask spares each look-up the check of its index.
    words = new long[2 * Integer.highestOneBit((vertexCount >>> shift >>> 6) | 1)];
    firstArcs = new int[words.length];
  }

  /** Makes a vertex the centre, unless it is already. */
  @SuppressWarnings("ReferenceEquality") // The same array means the same stripe.
  public void centreOn(Adjacency lists, int vertex) {
    if (centre == lists.targets() && centreEnd == lists.end(vertex)) {
      return;
    }
    if (marked) {
      unmarkCentre();
    }
    centre = lists.targets();
    centreStart = lists.start(vertex);
    centreEnd = lists.end(vertex);
    searchCost = 0;
    marked = false;
  }

  /** Starts on the edge from the centre to a vertex, with no triangle found. */
  public void start(Adjacency lists, int vertex) {
    other = lists.targets();
    otherAt = lists.start(vertex);
    otherEnd = lists.end(vertex);
    count = 0;
    int degree = centreEnd - centreStart;
    int length = otherEnd - otherAt;
    scanning = length / SEARCH_COST <= degree;
    if (scanning && !marked) {
      searchCost += (long) SEARCH_COST * length;
      scanning = searchCost >= degree;
      if (scanning) {
        markCentre();
      }
    }
    if (!scanning) {
      search.of(centre, centreStart, centreEnd, other, otherAt, otherEnd);
    }
  }

  /** Returns the number of triangles on an edge just started, and need not list them. */
  public int countAll() {
    if (!scanning || shift > 0) {
      findAll();
      return count;
    }
    long[] words = this.words;
    int[] other = this.other;
    int sum = 0;
    for (int arc = otherAt, end = otherEnd; arc < end; arc++) {
      sum += (int) (words[(other[arc] >>> 6) & (words.length - 1)] >>> other[arc]) & 1;
    }
    return sum;
  }

  /** Finds all the triangles that are left. */
  public void findAll() {
    findMore(Integer.MAX_VALUE);
  }

  /**
   * Goes on for about so many steps, and may find nothing in them.
   *
   * @return false if there was nothing left to look at
   */
  public boolean findMore(int steps) {
    int length = Math.min(steps, otherEnd - otherAt);
    if (length == 0) {
      return false;
    }
    if (count + length > otherArcs.length) {
      centreArcs = IntArrays.grow(centreArcs, count + length, count);
      otherArcs = IntArrays.grow(otherArcs, count + length, count);
    }
    if (!scanning) {
      search(steps / SEARCH_COST + 1L);
    } else if (shift == 0) {
      rank(scan(length));
    } else {
      confirm(scan(length));
    }
    return true;
  }

  private void markCentre() {
    long[] words = this.words;
    int[] firstArcs = this.firstArcs;
    int[] centre = this.centre;
    for (int arc = centreEnd - 1, first = centreStart, shift = this.shift; arc >= first; arc--) {
      int bit = centre[arc] >>> shift;
      words[(bit >>> 6) & (words.length - 1)] |= 1L << bit;
      firstArcs[(bit >>> 6) & (firstArcs.length - 1)] = arc;
    }
    marked = true;
  }

  private void unmarkCentre() {
    long[] words = this.words;
    int[] centre = this.centre;
    for (int arc = centreStart, end = centreEnd, shift = this.shift + 6; arc < end; arc++) {
      words[(centre[arc] >>> shift) & (words.length - 1)] = 0;
    }
  }

  /** Appends the other end's arcs whose bit is set, without a branch, and returns their end. */
  private int scan(int length) {
    long[] words = this.words;
    int[] other = this.other;
    int[] hits = otherArcs;
    int shift = this.shift;
    int end = count;
    for (int arc = otherAt, last = arc + length; arc < last; arc++) {
      int bit = other[arc] >>> shift;
      hits[end] = arc;
      end += (int) (words[(bit >>> 6) & (words.length - 1)] >>> bit) & 1;
    }
    otherAt += length;
    return end;
  }

  /** Where each bit is one vertex, the lower bits of a hit's word tell the centre's arc to it. */
  private void rank(int end) {
    for (int i = count; i < end; i++) {
      int apex = other[otherArcs[i]];
      centreArcs[i] = firstArcs[apex >>> 6] + Long.bitCount(words[apex >>> 6] & ~(-1L << apex));
    }
    count = end;
  }

  /** The centre's arc to a hit is past at least one arc for each lower bit of its word. */
  private void confirm(int end) {
    int found = count;
    for (int i = found; i < end; i++) {
      int arc = otherArcs[i];
      int apex = other[arc];
      int bit = apex >>> shift;
      int at = firstArcs[bit >>> 6] + Long.bitCount(words[bit >>> 6] & ~(-1L << bit));
      if (centre[at] != apex) {
        at = Sorted.gallop(centre, at, centreEnd, apex);
        if (at == centreEnd || centre[at] != apex) {
          continue;
        }
      }
      centreArcs[found] = at;
      otherArcs[found++] = arc;
    }
    count = found;
  }

  private void search(long most) {
    for (long found = 0; found < most && count < otherArcs.length; found++) {
      if (!search.next()) {
        otherAt = otherEnd;
        return;
      }
      centreArcs[count] = search.left();
      otherArcs[count++] = search.right();
      otherAt = search.right() + 1;
    }
  }
}
