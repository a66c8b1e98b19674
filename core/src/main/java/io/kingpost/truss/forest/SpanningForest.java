package io.kingpost.truss.forest;

import java.util.Arrays;

/**
 * A maximum spanning forest that takes weighted links in any order, with no sorting. It answers
 * which nodes are joined at a level, that is, through links of at least that weight.
 *
 * <p>Nodes rank by falling level and then by rising number, and a joined set is <i>led</i> by its
 * first node. Each node keeps one link: to a node that outranks it, at the highest weight at which
 * it does not lead. A heavier link displaces that one, which is then inserted further up.
 *
 * <p>Threads may share a forest while each keeps to nodes that no other links to.
 *
 * @param levels by node; no link outweighs either of its ends
 * @param parents by node: the other end of its link, if it has one
 * @param weights by node: the weight of its link, or 0 if it has none
 */
public record SpanningForest(int[] levels, int[] parents, int[] weights) {
  /** Starts with no links. */
  public SpanningForest(int[] levels) {
    this(levels, new int[levels.length], new int[levels.length]);
  }

  public int size() {
    return levels.length;
  }

  /** Joins two nodes at every level up to a positive weight. */
  public void link(int first, int second, int weight) {
    int a = first;
    int b = second;
    for (int level = weight; level > 0; ) {
      a = leader(a, level);
      b = leader(b, level);
      if (a == b) {
        return;
      }
      int child = outranks(a, b) ? b : a;
      a = child == a ? b : a;
      b = parents[child];
      int displaced = weights[child];
      parents[child] = a;
      weights[child] = level;
      level = displaced;
    }
  }

  /** Adds links that are given as triples of two nodes and a weight. */
  public void linkAll(int[] triples) {
    for (int i = 0; i < triples.length; i += 3) {
      link(triples[i], triples[i + 1], triples[i + 2]);
    }
  }

  /** Returns the leader of a node's set at a positive level. Shortens the path that it takes. */
  public int leader(int node, int level) {
    int at = node;
    while (weights[at] >= level) {
      int parent = parents[at];
      if (weights[parent] >= weights[at]) {
        parent = parents[parent];
        parents[at] = parent;
      }
      at = parent;
    }
    return at;
  }

  /** Returns whether a node comes before another in rank. */
  public boolean outranks(int a, int b) {
    return levels[a] > levels[b] || (levels[a] == levels[b] && a < b);
  }

  /** Returns whether a node leads its set at its own level. */
  public boolean isLocalMaximum(int node) {
    return weights[node] < levels[node];
  }

  /** Returns, by node, the next node of its set at a positive level: each set is a ring. */
  public int[] rings(int level) {
    int[] next = new int[size()];
    Arrays.setAll(next, node -> node);
    for (int node = 0; node < next.length; node++) {
      if (weights[node] >= level) {
        // Swapping successors joins two rings, and a forest's edge always meets two.
        int successor = next[node];
        next[node] = next[parents[node]];
        next[parents[node]] = successor;
      }
    }
    return next;
  }

  /**
   * Points each node of a range straight at its leader, or at -1 if it has no link. That form is
   * the same whatever the order of the links was.
   */
  public void flatten(int from, int to) {
    for (int node = from; node < to; node++) {
      parents[node] = weights[node] == 0 ? -1 : leader(node, weights[node]);
    }
  }
}
