package io.kingpost.search.bounded;

import io.kingpost.graph.Adjacency;
import io.kingpost.limit.Deadline;
import io.kingpost.search.subgraph.ShrinkingTruss;
import io.kingpost.search.subgraph.Subgraph;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import java.util.function.IntSupplier;

/**
 * What a branch of the search has decided to keep, pinned in the truss, with the edges among the
 * chosen vertices as a bit matrix. A vertex's <i>slot</i> is its place in the order of choosing.
 *
 * <p>A vertex's <i>structure gap</i> is the least number of further vertices that it would need if
 * each were joined to everything. With g of those, some of its chosen neighbours must each have k -
 * 2 - g neighbours among themselves.
 */
final class Chosen {
  /** How many vertices and edges had been chosen at some time, and how many vertices excluded. */
  record Mark(int vertices, int edges, int excluded) {}

  private final ShrinkingTruss truss;
  private final Subgraph graph;
  private final Adjacency adjacency;
  private final IntSupplier maxSize;
  private final Deadline deadline;
  private final IntArrayList members = new IntArrayList();
  private final IntArrayList edges = new IntArrayList();

  /** The vertices that a bound has ruled out. They stay in the truss, as peeling them is dear. */
  private final IntArrayList excluded = new IntArrayList();

  private final boolean[] isExcluded;

  /** The slot of each vertex, or -1. */
  private final int[] slots;

  /** For each other vertex, how many chosen neighbours it has, and how many have a gap. */
  private final int[] ties;

  private final int[] helped;
  private final IntArrayList neighbours = new IntArrayList();
  private int words;
  private long[] rows = {};
  private long[] link = {};
  private long work;

  Chosen(ShrinkingTruss truss, IntSupplier maxSize, Deadline deadline) {
    this.truss = truss;
    this.maxSize = maxSize;
    this.deadline = deadline;
    graph = truss.graph();
    adjacency = graph.adjacency();
    slots = new int[graph.vertexCount()];
    Arrays.fill(slots, -1);
    isExcluded = new boolean[slots.length];
    ties = new int[slots.length];
    helped = new int[slots.length];
  }

  /** Returns the chosen vertices by slot. The list is live, and not to be changed. */
  IntArrayList vertices() {
    return members;
  }

  /** Returns the chosen edges likewise. An edge that is not chosen may still be in the answer. */
  IntArrayList edges() {
    return edges;
  }

  /** Returns how many more vertices may be chosen. */
  int room() {
    return maxSize.getAsInt() - members.size();
  }

  boolean contains(int vertex) {
    return slots[vertex] >= 0;
  }

  long work() {
    return work;
  }

  void add(int vertex) {
    if (!contains(vertex)) {
      slots[vertex] = members.size();
      members.add(vertex);
      truss.setPinned(vertex, true);
    }
  }

  void addEdge(int edge) {
    if (!truss.isEdgePinned(edge)) {
      truss.setEdgePinned(edge, true);
      edges.add(edge);
      add(graph.source(edge));
      add(graph.target(edge));
    }
  }

  /** Notes that no answer of the branch has a vertex, for which there has been room so far. */
  void exclude(int vertex) {
    isExcluded[vertex] = true;
    excluded.add(vertex);
  }

  /** Returns the excluded vertices. The list is live, and not to be changed. */
  IntArrayList excluded() {
    return excluded;
  }

  Mark mark() {
    return new Mark(members.size(), edges.size(), excluded.size());
  }

  void undoTo(Mark mark) {
    while (members.size() > mark.vertices) {
      int vertex = members.popInt();
      slots[vertex] = -1;
      truss.setPinned(vertex, false);
    }
    while (edges.size() > mark.edges) {
      truss.setEdgePinned(edges.popInt(), false);
    }
    while (excluded.size() > mark.excluded) {
      isExcluded[excluded.popInt()] = false;
    }
  }

  /** Returns the bytes that {@link #measure} now needs for the matrix. */
  long bytes() {
    return (members.size() / Long.SIZE + 1L) * members.size() * Long.BYTES;
  }

  /** Brings the gaps, ties and scores up to date, and returns the largest gap. */
  int measure() {
    for (int i = 0; i < neighbours.size(); i++) {
      ties[neighbours.getInt(i)] = 0;
      helped[neighbours.getInt(i)] = 0;
    }
    neighbours.clear();
    fillRows();
    int largest = 0;
    for (int slot = 0; slot < members.size(); slot++) {
      deadline.check();
      int gap = structureGap(slot);
      largest = Math.max(largest, gap);
      tieNeighbours(members.getInt(slot), Integer.signum(gap));
    }
    return largest;
  }

  private void fillRows() {
    words = members.size() / Long.SIZE + 1;
    rows = LongArrays.ensureCapacity(rows, Math.multiplyExact(members.size(), words), 0);
    link = LongArrays.ensureCapacity(link, words, 0);
    Arrays.fill(rows, 0, members.size() * words, 0);
    int[] targets = adjacency.targets();
    for (int slot = 0; slot < members.size(); slot++) {
      int vertex = members.getInt(slot);
      for (int arc = adjacency.start(vertex), end = adjacency.end(vertex); arc < end; arc++) {
        int other = slots[targets[arc]];
        if (other >= 0 && truss.hasEdge(graph.edgeOf(arc))) {
          rows[slot * words + other / Long.SIZE] |= 1L << other;
        }
      }
      work += 1 + adjacency.degree(vertex) / 32;
    }
  }

  private void tieNeighbours(int vertex, int lacking) {
    int[] targets = adjacency.targets();
    for (int arc = adjacency.start(vertex), end = adjacency.end(vertex); arc < end; arc++) {
      int other = targets[arc];
      if (slots[other] < 0 && truss.hasEdge(graph.edgeOf(arc))) {
        if (ties[other]++ == 0) {
          neighbours.add(other);
        }
        helped[other] += lacking;
      }
    }
  }

  /** The gap is k - 2 less the highest core number among the vertex's chosen neighbours. */
  private int structureGap(int slot) {
    System.arraycopy(rows, slot * words, link, 0, words);
    int core = -1;
    while (core < truss.k() - 2 && peelLink(core + 1)) {
      core++;
    }
    return truss.k() - 2 - core;
  }

  /** Peels the link, which is a vertex's chosen neighbours, to a core. False if it is empty. */
  private boolean peelLink(int least) {
    boolean any = false;
    for (boolean changed = true; changed; ) {
      changed = false;
      any = false;
      for (int word = 0; word < words; word++) {
        for (long bits = link[word]; bits != 0; bits &= bits - 1) {
          if (inLink(word * Long.SIZE + Long.numberOfTrailingZeros(bits)) < least) {
            link[word] ^= Long.lowestOneBit(bits);
            changed = true;
          } else {
            any = true;
          }
        }
      }
      work++;
    }
    return any;
  }

  private int inLink(int slot) {
    int count = 0;
    for (int word = 0; word < words; word++) {
      count += Long.bitCount(rows[slot * words + word] & link[word]);
    }
    return count;
  }

  /** Returns the vertices that are not chosen and have a chosen neighbour. The list is live. */
  IntArrayList neighbours() {
    return neighbours;
  }

  /** Returns whether there is room for a vertex to be chosen and then to get k - 1 neighbours. */
  boolean hasRoomFor(int vertex) {
    return contains(vertex) || (!isExcluded[vertex] && ties[vertex] >= truss.k() - room());
  }

  /** Returns whether a vertex is not chosen, and still could be. */
  boolean isCandidate(int vertex) {
    return !contains(vertex) && truss.degree(vertex) > 0 && hasRoomFor(vertex);
  }

  /** Returns the paper's score: a vertex's chosen neighbours, those with a gap counted twice. */
  int score(int vertex) {
    return ties[vertex] + helped[vertex];
  }
}
