package io.kingpost.search.model;

import java.util.Arrays;

/** Union-find over the numbers from 0, with union by size and path halving. */
final class DisjointSets {
  /** Each element's parent, or at a root minus the size of its set. */
  private final int[] parent;

  DisjointSets(int size) {
    parent = new int[size];
    Arrays.fill(parent, -1);
  }

  int find(int element) {
    int at = element;
    while (parent[at] >= 0) {
      int up = parent[at];
      if (parent[up] < 0) {
        return up;
      }
      parent[at] = parent[up];
      at = parent[up];
    }
    return at;
  }

  /** Joins the set of an element to that of a root, and returns the root of both. */
  int join(int root, int element) {
    int other = parent[element] == root ? root : find(element);
    if (other == root) {
      return root;
    }
    int larger = parent[root] <= parent[other] ? root : other;
    int smaller = root + other - larger;
    parent[larger] += parent[smaller];
    parent[smaller] = larger;
    return larger;
  }

  /** Returns the size of a root's set. */
  int size(int root) {
    return -parent[root];
  }
}
