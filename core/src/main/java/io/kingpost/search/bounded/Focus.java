package io.kingpost.search.bounded;

import io.kingpost.search.subgraph.ShrinkingTruss;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;

/**
 * The vertices among which a {@link Relaxation} has edges and triangles: the chosen ones, the
 * query's neighbours, and those that recent solutions used. The choice affects speed only.
 */
final class Focus {
  /** The most vertices in focus, and the highest degree at which edges are examined one by one. */
  static final int WIDTH = 96;

  /** One of several query vertices brings its neighbours into focus up to so many triangles. */
  private static final int MOST_TRIANGLES_AT_QUERY = 100;

  private static final double DECAY = 0.7;
  private static final double USE_TO_ENTER = 0.5;
  private static final double USE_TO_STAY = 0.2;

  private final ShrinkingTruss truss;
  private final Chosen chosen;
  private final int[] query;
  private final BitSet members = new BitSet();

  /** A moving average of each vertex's value in the solutions. */
  private final double[] use;

  Focus(ShrinkingTruss truss, Chosen chosen, int[] query) {
    this.truss = truss;
    this.chosen = chosen;
    this.query = query;
    use = new double[truss.graph().vertexCount()];
  }

  boolean contains(int vertex) {
    return members.get(vertex);
  }

  int[] vertices() {
    return members.stream().toArray();
  }

  /** Notes a vertex's value in a solution. */
  void noteUse(int vertex, double value) {
    use[vertex] = DECAY * use[vertex] + (1 - DECAY) * value;
  }

  /** Chooses anew, given the vertices of the last solution. False if the chosen are too many. */
  boolean choose(IntArrayList recent) {
    BitSet before = (BitSet) members.clone();
    members.clear();
    chosen.vertices().forEach((int vertex) -> members.set(vertex));
    for (int vertex : query) {
      if (truss.degree(vertex) <= WIDTH - members.cardinality() && hasUsefulNeighbours(vertex)) {
        truss.forEachEdgeAt(vertex, (edge, other) -> add(other));
      }
    }
    for (int i = 0; i < recent.size() && members.cardinality() < WIDTH; i++) {
      int vertex = recent.getInt(i);
      // A vertex looks cheaper outside the focus. Two thresholds keep it from going back and forth.
      if (use[vertex] > (before.get(vertex) ? USE_TO_STAY : USE_TO_ENTER)) {
        add(vertex);
      }
    }
    return members.cardinality() <= WIDTH;
  }

  /** Among several, a vertex in a dense place makes the program far larger and hardly stronger. */
  private boolean hasUsefulNeighbours(int vertex) {
    int[] supports = {0};
    if (query.length > 1) {
      truss.forEachEdgeAt(vertex, (edge, other) -> supports[0] += truss.support(edge));
    }
    return supports[0] / 2 <= MOST_TRIANGLES_AT_QUERY;
  }

  private void add(int vertex) {
    if (chosen.isCandidate(vertex)) {
      members.set(vertex);
    }
  }
}
