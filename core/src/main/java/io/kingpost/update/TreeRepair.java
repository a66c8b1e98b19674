package io.kingpost.update;

import static java.util.Objects.requireNonNull;

import io.kingpost.graph.Pairs;
import io.kingpost.index.format.Tables;
import io.kingpost.limit.MemoryMeter;
import io.kingpost.update.WorkingTree.Node;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Repairs the tree one level at a time: upwards for merges, and downwards for splits. In that order
 * the communities that merge or split are always siblings, so no other node's counts change, and
 * the work follows the size of all but the largest.
 */
final class TreeRepair {
  private final WorkingGraph graph;
  private final WorkingTree tree;
  private final EdgeTriangles triangles;
  private final MemoryMeter memory;

  TreeRepair(WorkingGraph graph, WorkingTree tree, EdgeTriangles triangles, MemoryMeter memory) {
    this.graph = graph;
    this.tree = tree;
    this.triangles = triangles;
    this.memory = memory;
  }

  /** Merges the edges that one insertion raised to k with every community at k that they touch. */
  void merge(int k, LongArrayList risen) {
    List<Node> touched = touchedBy(risen, k);
    Node merged =
        touched.isEmpty()
            ? tree.create(k, tree.at(k - 1, graph.community(risen.getLong(0))))
            : tree.withLevel(k, touched.remove(touched.size() - 1));
    if (merged.parent != null) {
      merged.parent.changed = true;
    }
    LongArrayList edges = new LongArrayList(risen);
    for (Node smaller : touched) {
      memory.require((edges.size() + smaller.edgeCount) * MemoryMeter.BYTES_PER_ENTRY);
      new Members(graph, tree, smaller).addEdges(Pairs.first(smaller.leastEdge), edges);
    }
    moveInto(merged, edges);
    for (Node smaller : touched) {
      if (smaller.k == k) {
        tree.remove(smaller);
      }
    }
    tree.dropNeedlessParent(merged);
  }

  /** Returns the communities at k that share a triangle with these edges, the largest last. */
  private List<Node> touchedBy(LongArrayList edges, int k) {
    IntOpenHashSet numbers = new IntOpenHashSet();
    for (int i = 0; i < edges.size(); i++) {
      int count = triangles.find(edges.getLong(i), k);
      int[] left = triangles.left().communities();
      int[] right = triangles.right().communities();
      for (int t = 0, lastLeft = Tables.NONE, lastRight = Tables.NONE; t < count; t++) {
        lastLeft = addUnlessSame(left[triangles.leftArc(t)], lastLeft, numbers);
        lastRight = addUnlessSame(right[triangles.rightArc(t)], lastRight, numbers);
      }
    }
    Set<Node> distinct = new LinkedHashSet<>();
    for (int number : numbers.toIntArray()) {
      Node community = tree.at(k, number);
      if (community != null) {
        distinct.add(community);
      }
    }
    List<Node> touched = new ArrayList<>(distinct);
    touched.sort((a, b) -> Long.compare(a.edgeCount, b.edgeCount));
    return touched;
  }

  private static int addUnlessSame(int number, int last, IntOpenHashSet numbers) {
    if (number != last) {
      numbers.add(number);
    }
    return number;
  }

  /** Adds edges to a node. They must hold all the edges of any higher community, or none. */
  private void moveInto(Node node, LongArrayList edges) {
    Members members = new Members(graph, tree, node);
    for (int vertex : WorkingGraph.ends(edges)) {
      node.vertexCount += node.edgeCount > 0 && members.holdsVertex(vertex) ? 0 : 1;
      tree.moved.add(vertex);
    }
    long least = Members.least(graph, edges);
    node.leastEdge = node.edgeCount == 0 ? least : graph.lesser(node.leastEdge, least);
    node.edgeCount += edges.size();
    for (int i = 0; i < edges.size(); i++) {
      long edge = edges.getLong(i);
      node.fingerprint += graph.hash(edge);
      Node child = tree.at(node.k + 1, graph.community(edge));
      if (child == null) {
        graph.setCommunity(edge, node.number);
      } else {
        tree.setParent(child, node);
      }
    }
  }

  /**
   * Moves fallen edges to their new levels, and splits communities that only they had connected.
   */
  void split(TrussDecrease decrease, LooseEnds loose) {
    int top = 0;
    for (int i = 0; i < decrease.fallen.size(); i++) {
      top = Math.max(top, decrease.before.get(decrease.fallen.getLong(i)));
    }
    for (int k = top; k >= WorkingTree.LOWEST_K; k--) {
      Map<Node, Loss> losses = new LinkedHashMap<>();
      for (int i = 0; i < decrease.fallen.size(); i++) {
        long edge = decrease.fallen.getLong(i);
        if (decrease.before.get(edge) >= k && graph.trussness(edge) < k) {
          losses
              .computeIfAbsent(tree.node(graph.community(edge)), node -> new Loss())
              .edges
              .add(edge);
        }
      }
      for (int i = 0; !losses.isEmpty() && i < loose.edges().size(); i++) {
        long edge = loose.edges().getLong(i);
        if (loose.lowest(edge) <= k && k <= loose.highest(edge)) {
          Loss loss = losses.get(tree.at(k, graph.community(edge)));
          if (loss != null) {
            loss.looseEnds.add(edge);
          }
        }
      }
      losses.forEach(this::shrink);
    }
  }

  /** The own edges that a community loses, and its edges that shared a triangle with them. */
  private static final class Loss {
    final LongArrayList edges = new LongArrayList();
    final LongArrayList looseEnds = new LongArrayList();
  }

  private void shrink(Node node, Loss loss) {
    int k = node.k;
    node.changed = true;
    Node outer =
        k == WorkingTree.LOWEST_K ? null : tree.withLevel(k - 1, requireNonNull(node.at(k - 1)));
    LongArrayList gone = new LongArrayList(loss.edges);
    for (int i = 0; i < gone.size(); i++) {
      graph.setCommunity(gone.getLong(i), outer == null ? Tables.NONE : outer.number);
    }
    if (gone.size() == node.edgeCount) {
      tree.remove(node);
      return;
    }
    for (LongArrayList piece : new CommunitySplit(graph, tree, k).pieces(loss.looseEnds, memory)) {
      Node sibling = tree.create(k, outer);
      moveInto(sibling, piece);
      dropIfNeedless(sibling);
      gone.addAll(piece);
    }
    takeOut(node, gone, loss.looseEnds);
    dropIfNeedless(node);
  }

  /** Corrects a node's counts for edges that have moved elsewhere. */
  private void takeOut(Node node, LongArrayList gone, LongArrayList looseEnds) {
    Members members = new Members(graph, tree, node);
    for (int vertex : WorkingGraph.ends(gone)) {
      node.vertexCount -= members.holdsVertex(vertex) ? 0 : 1;
    }
    node.edgeCount -= gone.size();
    for (int i = 0; i < gone.size(); i++) {
      node.fingerprint -= graph.hash(gone.getLong(i));
    }
    if (gone.contains(
        WorkingGraph.edge(Pairs.first(node.leastEdge), Pairs.second(node.leastEdge)))) {
      int stayed = 0;
      while (tree.at(node.k, graph.community(looseEnds.getLong(stayed))) != node) {
        stayed++;
      }
      node.leastEdge = members.leastEdge(Pairs.first(looseEnds.getLong(stayed)));
    }
  }

  /** A node with no own edge has one child, which is then the community of any of its edges. */
  private void dropIfNeedless(Node node) {
    Node child = tree.at(node.k + 1, graph.community(node.leastEdge));
    if (child != null) {
      tree.dropNeedlessParent(child);
    }
  }
}
