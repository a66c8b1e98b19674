package io.kingpost.search.model;

import io.kingpost.limit.Deadline;
import io.kingpost.search.subgraph.RankedEdges;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * Finds cuts of fewer than k edges within subsets of a graph's edges. For one thread.
 *
 * <p>It contracts vertices that no such cut separates into <i>groups</i>. A group with fewer than k
 * edges to the others is a small cut, and is removed. Each round scans the groups in maximum
 * adjacency order (Nagamochi and Ibaraki, 1992): a group that has k edges to those scanned so far
 * is k-edge-connected to the last of them. Every round contracts or removes a group, and most
 * rounds many.
 */
final class SmallCuts {
  private final RankedEdges graph;
  private final Deadline deadline;

  /** Each vertex's number within the current subset plus one. Zero between calls. */
  private final int[] numbers;

  SmallCuts(RankedEdges graph, Deadline deadline) {
    this.graph = graph;
    this.deadline = deadline;
    numbers = new int[graph.vertexCount()];
  }

  /** Returns the edge connectivity of some edges, given that it lies in a range. */
  int connectivity(int[] edges, int least, int most) {
    int low = least;
    int high = most;
    for (int guess = high; low < high; guess = (low + high + 1) / 2) {
      if (remove(edges, guess).length == edges.length) {
        low = guess;
      } else {
        high = guess - 1;
      }
    }
    return low;
  }

  /**
   * Returns some connected edges without those found to lie in no k-edge-connected subgraph of
   * them. It returns all only if they are k-edge-connected.
   *
   * <p>Each edge of trussness above k must come with its whole truss community at k + 1. That is
   * k-edge-connected, so it is contracted at once.
   */
  int[] remove(int[] edges, int k) {
    int[] ends = new int[2 * edges.length];
    int vertexCount = 0;
    for (int i = 0; i < ends.length; i++) {
      int vertex = i % 2 == 0 ? graph.source(edges[i / 2]) : graph.target(edges[i / 2]);
      numbers[vertex] = numbers[vertex] == 0 ? ++vertexCount : numbers[vertex];
      ends[i] = numbers[vertex] - 1;
    }
    DisjointSets groups = new DisjointSets(vertexCount);
    for (int i = 0; i < edges.length; i++) {
      if (graph.trussness(edges[i]) > k) {
        groups.join(groups.find(ends[2 * i]), ends[2 * i + 1]);
      }
    }
    for (int live = ends.length; live > 0; ) {
      deadline.check();
      live = new Round(ends, live, groups, vertexCount, k).run();
    }
    int[] kept =
        Arrays.stream(edges)
            .filter(
                edge ->
                    groups.find(numbers[graph.source(edge)] - 1)
                        == groups.find(numbers[graph.target(edge)] - 1))
            .toArray();
    for (int edge : edges) {
      numbers[graph.source(edge)] = 0;
      numbers[graph.target(edge)] = 0;
    }
    return kept;
  }

  /** One round on the multigraph of the groups. */
  private static final class Round {
    private final int[] ends;
    private final DisjointSets groups;
    private final int k;
    private int live;

    /** Linked lists of the positions in {@link #ends} at each group. */
    private final int[] head;

    private final int[] next;

    /** Each group's edges to groups that are not removed. Below k it is removed itself. */
    private final int[] degree;

    /** Takes the endpoints of the edges that may still lie between groups. */
    Round(int[] ends, int count, DisjointSets groups, int vertexCount, int k) {
      this.ends = ends;
      this.groups = groups;
      this.k = k;
      head = new int[vertexCount];
      Arrays.fill(head, -1);
      next = new int[count];
      degree = new int[vertexCount];
      for (int i = 0; i < count; i += 2) {
        int one = groups.find(ends[i]);
        int other = groups.find(ends[i + 1]);
        if (one != other) {
          addEnd(one);
          addEnd(other);
        }
      }
    }

    private void addEnd(int group) {
      ends[live] = group;
      next[live] = head[group];
      head[group] = live++;
      degree[group]++;
    }

    /** Moves the endpoints of the edges that remain to the front, and returns their number. */
    int run() {
      removeSmallCuts();
      contract();
      int kept = 0;
      for (int i = 0; i < live; i += 2) {
        if (degree[ends[i]] >= k && degree[ends[i + 1]] >= k) {
          ends[kept++] = ends[i];
          ends[kept++] = ends[i + 1];
        }
      }
      return kept;
    }

    private void removeSmallCuts() {
      IntArrayList removed = new IntArrayList();
      for (int group = 0; group < degree.length; group++) {
        if (degree[group] > 0 && degree[group] < k) {
          removed.add(group);
        }
      }
      while (!removed.isEmpty()) {
        for (int end = head[removed.popInt()]; end >= 0; end = next[end]) {
          if (degree[ends[end ^ 1]]-- == k) {
            removed.add(ends[end ^ 1]);
          }
        }
      }
    }

    /** Counts above k need not be told apart, so k + 1 buckets serve as the priority queue. */
    private void contract() {
      int[] attached = new int[degree.length];
      boolean[] scanned = new boolean[degree.length];
      IntArrayList[] buckets = new IntArrayList[k + 1];
      Arrays.setAll(buckets, unused -> new IntArrayList());
      for (int group = 0; group < degree.length; group++) {
        if (degree[group] >= k) {
          buckets[0].add(group);
        }
      }
      for (int top = 0; top >= 0; ) {
        if (buckets[top].isEmpty()) {
          top--;
          continue;
        }
        int group = buckets[top].popInt();
        for (int end = scanned[group] ? -1 : head[group]; end >= 0; end = next[end]) {
          int other = ends[end ^ 1];
          if (degree[other] >= k && !scanned[other]) {
            if (attached[other] < k) {
              buckets[++attached[other]].add(other);
              top = Math.max(top, attached[other]);
            }
            if (attached[other] == k) {
              groups.join(groups.find(group), other);
            }
          }
        }
        scanned[group] = true;
      }
    }
  }
}
