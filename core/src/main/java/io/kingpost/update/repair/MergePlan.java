package io.kingpost.update.repair;

import static java.util.Objects.requireNonNull;

import io.kingpost.graph.Pairs;
import io.kingpost.index.format.Tables;
import io.kingpost.limit.MemoryMeter;
import io.kingpost.truss.forest.SpanningForest;
import io.kingpost.update.repair.WorkingTree.Node;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the shape of the tree around a batch of insertions, as a spanning forest over a few
 * <i>elements</i>: the risen edges, the old communities that they or the forests' new links touch,
 * and the ancestors of those. An edge is linked to its old community, and a community to its
 * parent. The elements of one k that are then joined at k make one {@link MergedCommunity}.
 */
final class MergePlan implements ForestMerge.Listener {
  /** The edges that are new or have risen, and are in a triangle. They are the first elements. */
  final LongArrayList risen = new LongArrayList();

  private final WorkingGraph graph;
  private final WorkingTree tree;
  private final RepairBudget budget;
  private final Long2IntOpenHashMap edgeElements = new Long2IntOpenHashMap();
  private final Int2IntOpenHashMap nodeElements = new Int2IntOpenHashMap();
  private final List<Node> nodes = new ArrayList<>();
  private final IntArrayList levels = new IntArrayList();

  /** Two elements and a weight for each link. */
  private final IntArrayList links = new IntArrayList();

  private MergedCommunity[] byElement = {};

  MergePlan(WorkingGraph graph, WorkingTree tree, RepairBudget budget) {
    this.graph = graph;
    this.tree = tree;
    this.budget = budget;
    LongArrayList changed = graph.changedEdges();
    for (int i = 0; i < changed.size(); i++) {
      int level = graph.trussness(changed.getLong(i));
      if (level >= WorkingTree.LOWEST_K) {
        edgeElements.put(changed.getLong(i), risen.size());
        risen.add(changed.getLong(i));
        levels.add(level);
      }
    }
    for (int i = 0; i < risen.size(); i++) {
      int old = graph.community(risen.getLong(i));
      if (old != Tables.NONE) {
        link(i, element(tree.node(old)), tree.node(old).k);
      }
    }
  }

  static boolean hasRisen(ArcList list, int arc) {
    return list.trussness[arc] > Math.max(list.oldTrussness(arc), ArcList.LEAST_TRUSSNESS);
  }

  @Override
  public void linked(ArcList list, int arc, int otherArc, int weight) {
    link(element(list, arc), element(list, otherArc), weight);
  }

  private void link(int a, int b, int weight) {
    if (a != b) {
      links.add(a);
      links.add(b);
      links.add(weight);
    }
    budget.spend(2 * RepairBudget.STEPS_PER_LOOK_UP);
    budget.memory.require(
        2L * MemoryMeter.BYTES_PER_ENTRY * levels.size() + (long) Long.BYTES * links.size());
  }

  private int element(ArcList list, int arc) {
    return hasRisen(list, arc)
        ? edgeElements.get(list.edge(arc))
        : element(tree.node(list.communities()[arc]));
  }

  private int element(Node node) {
    int known = nodes.size();
    for (Node at = node; at != null && !nodeElements.containsKey(at.number); at = at.parent) {
      nodeElements.put(at.number, levels.size());
      nodes.add(at);
      levels.add(at.k);
    }
    for (int i = known; i < nodes.size(); i++) {
      Node parent = nodes.get(i).parent;
      if (parent != null) {
        link(risen.size() + i, nodeElements.get(parent.number), parent.k);
      }
    }
    return nodeElements.get(node.number);
  }

  /**
   * Returns the communities, the highest k first, once all links are known. Each has the counts of
   * its own elements; those of its children are still to be added.
   */
  List<MergedCommunity> communities() {
    SpanningForest forest = new SpanningForest(levels.toIntArray());
    for (int i = 0; i < links.size(); i += 3) {
      forest.link(links.getInt(i), links.getInt(i + 1), links.getInt(i + 2));
    }
    forest.flatten(0, forest.size());
    Long2ObjectOpenHashMap<MergedCommunity> byLeaderAndK = new Long2ObjectOpenHashMap<>();
    byElement = new MergedCommunity[forest.size()];
    for (int element = 0; element < byElement.length; element++) {
      int k = levels.getInt(element);
      byElement[element] =
          byLeaderAndK.computeIfAbsent(
              Pairs.of(forest.leader(element, k), k), unused -> new MergedCommunity(k));
    }
    addCounts();
    // Sorted so, a community follows its parent, unless that has another leader.
    long[] keys = byLeaderAndK.keySet().toLongArray();
    Arrays.sort(keys);
    List<MergedCommunity> communities = new ArrayList<>();
    for (int i = 0; i < keys.length; i++) {
      int leader = Pairs.first(keys[i]);
      long parent =
          i > 0 && Pairs.first(keys[i - 1]) == leader
              ? keys[i - 1]
              : Pairs.of(forest.parents()[leader], forest.weights()[leader]);
      MergedCommunity community = byLeaderAndK.get(keys[i]);
      community.parent = byLeaderAndK.get(parent);
      communities.add(community);
    }
    communities.sort(Comparator.comparingInt(community -> -community.k));
    return communities;
  }

  /** An element's counts go to its new community, and are taken from the one that held it. */
  private void addCounts() {
    for (int i = 0; i < risen.size(); i++) {
      long edge = risen.getLong(i);
      int old = graph.community(edge);
      Node holder = old == Tables.NONE ? null : tree.node(old);
      move(byElement[i], holder, 1, graph.hash(edge), graph.inIdOrder(edge));
    }
    for (Node node : nodes) {
      MergedCommunity community = requireNonNull(of(node));
      community.olds.add(node);
      move(community, node.parent, node.edgeCount, node.fingerprint, node.leastEdge);
    }
  }

  private void move(MergedCommunity to, @Nullable Node from, long edges, long hash, long edge) {
    to.add(edges, hash, edge, graph);
    if (from != null) {
      requireNonNull(of(from)).add(-edges, -hash, edge, graph);
    }
  }

  /** Returns the community of a risen edge. */
  MergedCommunity of(long edge) {
    return byElement[edgeElements.get(edge)];
  }

  /** Returns what an old community becomes, or null if it is no element and stays as it is. */
  @Nullable MergedCommunity of(Node node) {
    int element = nodeElements.getOrDefault(node.number, -1);
    return element < 0 ? null : byElement[element];
  }
}
