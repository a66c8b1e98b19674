package io.kingpost.update.repair;

import static java.util.Objects.requireNonNull;

import io.kingpost.graph.Pairs;
import io.kingpost.index.format.Tables;
import io.kingpost.update.repair.WorkingTree.Node;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Repairs the tree after deletions, downwards by level. In that order the pieces of a community are
 * always siblings, so no other node's counts change, and the work follows the size of all but the
 * largest piece.
 */
final class TreeSplit {
  /** The own edges that a community loses, and its edges that shared a triangle with them. */
  private static final class Loss {
    final LongArrayList edges = new LongArrayList();
    final LongArrayList looseEnds = new LongArrayList();
  }

  private final WorkingGraph graph;
  private final WorkingTree tree;
  private final LooseEnds loose;
  private final RepairBudget budget;

  /** The communities that have yet to lose edges, by their k. */
  private final TreeMap<Integer, Map<Node, Loss>> waiting = new TreeMap<>();

  TreeSplit(WorkingGraph graph, WorkingTree tree, LooseEnds loose, RepairBudget budget) {
    this.graph = graph;
    this.tree = tree;
    this.loose = loose;
    this.budget = budget;
  }

  /**
   * Moves fallen edges to their new levels, and splits communities that only they had connected.
   */
  void run() {
    LongArrayList fallen = graph.changedEdges();
    for (int i = 0; i < fallen.size(); i++) {
      int number = graph.community(fallen.getLong(i));
      if (number != Tables.NONE) {
        lossOf(tree.node(number)).edges.add(fallen.getLong(i));
      }
    }
    int[] ends = loose.downwards();
    IntArrayList open = new IntArrayList();
    for (int next = 0; !waiting.isEmpty(); ) {
      int k = waiting.lastKey();
      Map<Node, Loss> losses = requireNonNull(waiting.remove(k));
      while (next < ends.length && loose.highest(ends[next]) >= k) {
        open.add(ends[next++]);
      }
      open = distinctAt(k, open);
      IntFunction<Node> communityAtK = tree.at(k);
      for (int i = 0; i < open.size(); i++) {
        Loss loss = losses.get(communityAtK.apply(loose.community(open.getInt(i))));
        if (loss != null) {
          loss.looseEnds.add(loose.edge(open.getInt(i)));
        }
      }
      losses.forEach(this::shrink);
    }
  }

  /**
   * Keeps the ends that are loose at k. A community above k is settled, so of those that share one,
   * the end that stays loose the longest stands for all.
   */
  private IntArrayList distinctAt(int k, IntArrayList ends) {
    budget.spend(4L * RepairBudget.STEPS_PER_LOOK_UP * ends.size());
    IntArrayList kept = new IntArrayList();
    Int2IntOpenHashMap places = new Int2IntOpenHashMap();
    for (int i = 0; i < ends.size(); i++) {
      int end = ends.getInt(i);
      if (loose.lowest(end) <= k) {
        Node above = tree.at(k + 1, loose.community(end));
        int place = above == null ? -1 : places.getOrDefault(above.number, -1);
        if (place < 0) {
          if (above != null) {
            places.put(above.number, kept.size());
          }
          kept.add(end);
        } else if (loose.lowest(end) < loose.lowest(kept.getInt(place))) {
          kept.set(place, end);
        }
      }
    }
    return kept;
  }

  private Loss lossOf(Node node) {
    return waiting
        .computeIfAbsent(node.k, unused -> new LinkedHashMap<>())
        .computeIfAbsent(node, unused -> new Loss());
  }

  private void shrink(Node node, Loss loss) {
    node.changed = true;
    Node outer = passDown(node, loss.edges);
    LongArrayList gone = new LongArrayList(loss.edges);
    if (gone.size() == node.edgeCount) {
      tree.remove(node);
      return;
    }
    for (LongArrayList piece :
        new CommunitySplit(graph, tree, node.k).pieces(loss.looseEnds, budget)) {
      Node sibling = tree.create(node.k, outer);
      fill(sibling, piece);
      dropIfNeedless(sibling);
      gone.addAll(piece);
    }
    takeOut(node, gone, loss.looseEnds);
    dropIfNeedless(node);
  }

  /**
   * Moves a node's fallen edges to the next level at which anything can join its pieces again: that
   * of its parent, or of the highest of those edges. Returns the node of that level, if there is
   * one.
   */
  private @Nullable Node passDown(Node node, LongArrayList fallen) {
    int level = node.parent == null ? 0 : node.parent.k;
    for (int i = 0; i < fallen.size(); i++) {
      level = Math.max(level, graph.trussness(fallen.getLong(i)));
    }
    Node outer =
        level < WorkingTree.LOWEST_K ? null : tree.withLevel(level, requireNonNull(node.at(level)));
    for (int i = 0; i < fallen.size(); i++) {
      long edge = fallen.getLong(i);
      graph.setCommunity(edge, outer == null ? Tables.NONE : outer.number);
      if (outer != null && graph.trussness(edge) < level) {
        lossOf(outer).edges.add(edge);
      }
    }
    return outer;
  }

  /** Gives a new node its edges. They hold all the edges of any higher community, or none. */
  private void fill(Node node, LongArrayList edges) {
    for (int vertex : WorkingGraph.ends(edges)) {
      node.vertexCount++;
      tree.moved.add(vertex);
    }
    node.leastEdge = Members.least(graph, edges);
    node.edgeCount = edges.size();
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
