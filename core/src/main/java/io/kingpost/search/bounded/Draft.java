package io.kingpost.search.bounded;

import static io.kingpost.search.bounded.BitGraph.first;

import io.kingpost.graph.Adjacency;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * An answer in the making, for {@link Annealing}: up to 64 vertices of a k-truss, each in a
 * <i>slot</i>, so that a set of them is one {@code long}. The caller names edges that it
 * <i>wants</i>, and the draft adds vertices until those edges lie in a k-truss.
 */
final class Draft {
  static final int ABSENT = -1;

  /** A tie to another apex of the same edge counts this much more than any other tie. */
  private static final int CLIQUE_WEIGHT = 3;

  private final Adjacency adjacency;
  private final int k;
  private final SplittableRandom random;
  private final int[] vertexIn = new int[Long.SIZE];
  private final int[] slotOf;

  /** For each vertex of the whole truss, the slots of its neighbours. */
  private final long[] ties;

  private long filled;
  private final BitGraph truss = new BitGraph();
  private final BitGraph wanted = new BitGraph();
  private final BitGraph trial = new BitGraph();
  private long work;

  Draft(Adjacency adjacency, int k, SplittableRandom random) {
    this.adjacency = adjacency;
    this.k = k;
    this.random = random;
    slotOf = new int[adjacency.vertexCount()];
    Arrays.fill(slotOf, ABSENT);
    ties = new long[slotOf.length];
  }

  long work() {
    return work;
  }

  int size() {
    return Long.bitCount(filled);
  }

  long slots() {
    return filled;
  }

  int slotOf(int vertex) {
    return slotOf[vertex];
  }

  int vertexIn(int slot) {
    return vertexIn[slot];
  }

  /** Returns how many of the draft's vertices are neighbours of a vertex. */
  int tieCount(int vertex) {
    return Long.bitCount(ties[vertex]);
  }

  /** Returns the slots that the draft's k-truss joins to one. */
  long neighbours(int slot) {
    return truss.neighbours(slot);
  }

  int[] vertices() {
    int[] vertices = new int[size()];
    int count = 0;
    for (long rest = filled; rest != 0; rest &= rest - 1) {
      vertices[count++] = vertexIn[first(rest)];
    }
    return vertices;
  }

  /** Returns the slots of those among some vertices that the draft has. */
  long slotsOf(int[] vertices) {
    long slots = 0;
    for (int vertex : vertices) {
      slots |= slotOf[vertex] == ABSENT ? 0 : 1L << slotOf[vertex];
    }
    return slots;
  }

  /** Goes back to some vertices that it once had. */
  void reset(int[] vertices) {
    retain(slotsOf(vertices));
    for (int vertex : vertices) {
      add(vertex);
    }
    peel();
  }

  /** Wants an edge, and adds its ends. False if the slots ran out. */
  boolean want(int one, int other) {
    if (!add(one) || !add(other)) {
      return false;
    }
    wanted.addEdge(slotOf[one], slotOf[other]);
    return true;
  }

  private boolean add(int vertex) {
    if (slotOf[vertex] == ABSENT && size() < Long.SIZE) {
      int slot = first(~filled);
      vertexIn[slot] = vertex;
      slotOf[vertex] = slot;
      toggle(slot);
    }
    return slotOf[vertex] != ABSENT;
  }

  private void retain(long slots) {
    for (long rest = filled & ~slots; rest != 0; rest &= rest - 1) {
      slotOf[vertexIn[first(rest)]] = ABSENT;
      toggle(first(rest));
    }
    wanted.clear();
  }

  private void toggle(int slot) {
    filled ^= 1L << slot;
    int vertex = vertexIn[slot];
    int[] targets = adjacency.targets();
    for (int arc = adjacency.start(vertex), end = adjacency.end(vertex); arc < end; arc++) {
      ties[targets[arc]] ^= 1L << slot;
    }
    work += adjacency.degree(vertex) / 128;
  }

  private long row(int slot) {
    return ties[vertexIn[slot]];
  }

  private void peel() {
    truss.clear();
    for (long rest = filled; rest != 0; rest &= rest - 1) {
      truss.setNeighbours(first(rest), row(first(rest)));
    }
    truss.peel(filled, k, 0);
    work += 1 + size() / 8;
  }

  /** Adds vertices until every wanted edge lies in a k-truss. False if the slots ran out. */
  boolean complete() {
    peel();
    while (true) {
      // Of the wanted edges outside the truss, the one with the fewest triangles is mended first.
      long needy = 0;
      int one = ABSENT;
      int other = ABSENT;
      int fewest = Integer.MAX_VALUE;
      for (long ends = filled; ends != 0; ends &= ends - 1) {
        int end = first(ends);
        for (long open = wanted.neighbours(end) & ~neighbours(end); open != 0; open &= open - 1) {
          needy |= 1L << end;
          int support = Long.bitCount(row(end) & row(first(open)));
          if (support < fewest && Long.bitCount(secured(end, first(open))) < k - 2) {
            fewest = support;
            one = end;
            other = first(open);
          }
        }
      }
      work++;
      if (needy == 0) {
        return true;
      } else if (fewest >= k - 2) {
        wantTriangle(one, other);
      } else if (add(bestApex(one, other, needy))) {
        peel();
      } else {
        return false;
      }
    }
  }

  /** Returns the apexes of an edge whose two other sides are wanted, or in the truss. */
  private long secured(int one, int other) {
    return (wanted.neighbours(one) | neighbours(one))
        & (wanted.neighbours(other) | neighbours(other));
  }

  /** Wants one more of an edge's triangles: that whose weaker side has the most triangles. */
  private void wantTriangle(int one, int other) {
    int best = ABSENT;
    int most = -1;
    for (long rest = row(one) & row(other) & ~secured(one, other); rest != 0; rest &= rest - 1) {
      long around = row(first(rest));
      int support = Math.min(Long.bitCount(around & row(one)), Long.bitCount(around & row(other)));
      if (support > most) {
        most = support;
        best = first(rest);
      }
    }
    wanted.addEdge(one, best);
    wanted.addEdge(other, best);
  }

  /** Returns a new apex for an edge, preferably one that forms a clique with those that it has. */
  private int bestApex(int one, int other, long needy) {
    long ends = 1L << one | 1L << other;
    long apexes = row(one) & row(other);
    boolean fromOne = adjacency.degree(vertexIn[one]) < adjacency.degree(vertexIn[other]);
    int from = vertexIn[fromOne ? one : other];
    int best = ABSENT;
    double most = -1;
    for (int arc = adjacency.start(from), end = adjacency.end(from); arc < end; arc++) {
      int vertex = adjacency.targets()[arc];
      long tied = ties[vertex];
      if ((tied & ends) == ends && slotOf[vertex] == ABSENT) {
        double merit =
            CLIQUE_WEIGHT * Long.bitCount(tied & apexes)
                + Long.bitCount(tied & needy)
                + Long.bitCount(tied)
                + noise();
        if (merit > most) {
          most = merit;
          best = vertex;
        }
      }
    }
    work += 1 + adjacency.degree(from) / 32;
    return best;
  }

  /**
   * Deletes vertices in random order, until none can go from a triangle-connected k-truss that
   * holds some slots. False if there is no such truss.
   *
   * @param early the slots to try before the others
   */
  boolean minimize(long held, long early) {
    if (!truss.keepPart(held)) {
      return false;
    }
    long pinned = held;
    long untried = truss.vertices() & ~held;
    while (untried != 0) {
      int slot = anyOf((untried & early) != 0 ? untried & early : untried);
      trial.copy(truss);
      if (trial.remove(slot, k, pinned) && trial.keepPart(held)) {
        truss.copy(trial);
        untried &= truss.vertices();
      } else {
        pinned |= 1L << slot;
        untried &= ~pinned;
      }
      work += 2;
    }
    retain(truss.vertices());
    return true;
  }

  /** Returns a random amount to add to a count of ties, so that close seconds get their turn. */
  double noise() {
    return 2 * random.nextDouble();
  }

  /** Returns a random one of some slots. */
  int anyOf(long slots) {
    for (int skipped = random.nextInt(Long.bitCount(slots)); skipped > 0; skipped--) {
      slots &= slots - 1;
    }
    return first(slots);
  }
}
