package io.kingpost.update.repair;

import io.kingpost.graph.Pairs;
import io.kingpost.update.repair.WorkingTree.Node;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongArrayList;

/**
 * What a community holds, read from the communities on the arcs. It remembers which nodes lie
 * inside, so it is good only until the tree next changes.
 */
final class Members {
  private static final int INSIDE = 1;
  private static final int OUTSIDE = 2;

  private final WorkingGraph graph;
  private final WorkingTree tree;
  private final Node community;
  private final Int2IntOpenHashMap places = new Int2IntOpenHashMap();

  Members(WorkingGraph graph, WorkingTree tree, Node community) {
    this.graph = graph;
    this.tree = tree;
    this.community = community;
  }

  private boolean holds(ArcList list, int arc) {
    if (list.trussness[arc] < community.k) {
      return false;
    }
    int number = list.communities()[arc];
    int place = places.get(number);
    if (place == 0) {
      place = tree.at(community.k, number) == community ? INSIDE : OUTSIDE;
      places.put(number, place);
    }
    return place == INSIDE;
  }

  boolean holdsVertex(int vertex) {
    ArcList list = graph.scan(vertex);
    for (int arc = 0; arc < list.size(); arc++) {
      if (holds(list, arc)) {
        return true;
      }
    }
    return false;
  }

  /** Adds all its edges to a list, by a search from one of its vertices. */
  void addEdges(int start, LongArrayList edges) {
    IntArrayList queue = new IntArrayList(new int[] {start});
    IntOpenHashSet seen = new IntOpenHashSet(queue);
    for (int next = 0; next < queue.size(); next++) {
      ArcList list = graph.scan(queue.getInt(next));
      for (int arc = 0; arc < list.size(); arc++) {
        if (holds(list, arc)) {
          int target = list.targets[arc];
          if (seen.add(target)) {
            queue.add(target);
          }
          if (list.vertex < target) {
            edges.add(list.edge(arc));
          }
        }
      }
    }
  }

  /**
   * Returns its least edge, after the one that it records has left. In a large community, a scan in
   * id order from the old edge soon meets a member. A small one is listed whole.
   *
   * @param member one of its vertices
   */
  long leastEdge(int member) {
    int old = Pairs.first(community.leastEdge);
    int firstNew = graph.parent.vertexCount();
    LongArrayList edges = new LongArrayList();
    if (graph.vertexCount() - firstNew < community.vertexCount) {
      int from = graph.isNew(old) ? graph.parent.rank(graph.id(old)) : old;
      int end = (int) Math.min(firstNew, (long) from + community.vertexCount);
      for (int vertex = from; edges.isEmpty() && vertex < end; vertex++) {
        addEdgesOf(vertex, edges);
      }
    }
    if (edges.isEmpty()) {
      addEdges(member, edges);
    } else {
      for (int vertex = firstNew; vertex < graph.vertexCount(); vertex++) {
        addEdgesOf(vertex, edges);
      }
    }
    return least(graph, edges);
  }

  private void addEdgesOf(int vertex, LongArrayList edges) {
    ArcList list = graph.scan(vertex);
    for (int arc = 0; arc < list.size(); arc++) {
      if (holds(list, arc)) {
        edges.add(list.edge(arc));
      }
    }
  }

  /** Returns the least of some edges, with its ends in id order. */
  static long least(WorkingGraph graph, LongArrayList edges) {
    long least = graph.inIdOrder(edges.getLong(0));
    for (int i = 1; i < edges.size(); i++) {
      least = graph.lesser(least, graph.inIdOrder(edges.getLong(i)));
    }
    return least;
  }
}
