package io.kingpost.update.repair;

import static java.util.Objects.requireNonNull;

import io.kingpost.graph.Pairs;
import io.kingpost.index.format.Tables;
import io.kingpost.limit.MemoryMeter;
import io.kingpost.update.repair.WorkingTree.Node;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Repairs the tree after a batch of insertions, at all levels at once. {@link MergePlan} says which
 * communities become one. Each result keeps the node and the vertex count of its largest old part,
 * so only the edges of the smaller parts are listed.
 */
final class TreeMerge {
  private static final int STEPS_PER_ARC = 10;

  private final WorkingGraph graph;
  private final WorkingTree tree;
  private final MergePlan plan;
  private final RepairBudget budget;

  /** The vertices that may be in a community without being in its base. */
  private final IntOpenHashSet newcomers = new IntOpenHashSet();

  /** The own edges of the nodes that go, except those that have risen. */
  private final LongArrayList orphanEdges = new LongArrayList();

  /** The children of the nodes that go, where the plan does not have them. */
  private final IntOpenHashSet orphanNodes = new IntOpenHashSet();

  /** Nodes that the vertex at hand has met, by their low bits. A hub's arcs have few in all. */
  private final int[] recent = new int[256];

  TreeMerge(WorkingGraph graph, WorkingTree tree, MergePlan plan, RepairBudget budget) {
    this.graph = graph;
    this.tree = tree;
    this.plan = plan;
    this.budget = budget;
  }

  /** All counts are found on the old tree, before any node or arc is changed. */
  void run() {
    List<MergedCommunity> communities = plan.communities();
    communities.forEach(this::addToParent);
    for (int vertex : WorkingGraph.ends(plan.risen)) {
      newcomers.add(vertex);
    }
    newcomers.forEach((int vertex) -> countVertex(graph.arcs(vertex)));
    tree.moved.addAll(newcomers);
    for (int i = communities.size() - 1; i >= 0; i--) {
      place(communities.get(i));
    }
    moveOrphans();
    plan.risen.forEach((long edge) -> moveRisen(edge));
    for (MergedCommunity community : communities) {
      for (Node old : community.olds) {
        if (old != community.node) {
          tree.remove(old);
        }
      }
    }
  }

  /** Takes the communities from the highest k down, so that each is whole when its turn comes. */
  private void addToParent(MergedCommunity community) {
    community.olds.forEach(old -> absorb(community.offer(old)));
    MergedCommunity parent = community.parent;
    if (parent != null) {
      parent.add(community.edgeCount, community.fingerprint, community.leastEdge, graph);
      parent.largestChild = Math.max(parent.largestChild, community.edgeCount);
      if (community.base != null) {
        absorb(parent.offer(community.base));
      }
    }
  }

  /** Lists an old community that becomes part of another beside a larger one. */
  private void absorb(@Nullable Node smaller) {
    if (smaller == null) {
      return;
    }
    budget.memory.require((orphanEdges.size() + smaller.edgeCount) * MemoryMeter.BYTES_PER_ENTRY);
    LongArrayList edges = new LongArrayList();
    new Members(graph, tree, smaller).addEdges(Pairs.first(smaller.leastEdge), edges);
    boolean goes = requireNonNull(plan.of(smaller)).base != smaller;
    for (int i = 0; i < edges.size(); i++) {
      long edge = edges.getLong(i);
      newcomers.add(Pairs.first(edge));
      newcomers.add(Pairs.second(edge));
      if (goes) {
        Node child = tree.at(smaller.k + 1, graph.community(edge));
        if (child == null && graph.trussness(edge) == smaller.k) {
          orphanEdges.add(edge);
        } else if (child != null && plan.of(child) == null) {
          orphanNodes.add(child.number);
        }
      }
    }
  }

  /** Counts a vertex in each community that holds it although that community's base did not. */
  private void countVertex(ArcList list) {
    long visit = tree.newVisit();
    List<MergedCommunity> holders = new ArrayList<>();
    int[] numbers = list.communities();
    Arrays.fill(recent, Tables.NONE);
    for (int arc = 0; arc < list.size(); arc++) {
      int slot = numbers[arc] & (recent.length - 1);
      if (numbers[arc] != Tables.NONE && numbers[arc] != recent[slot]) {
        recent[slot] = numbers[arc];
        for (Node old = tree.node(numbers[arc]);
            old != null && old.lastVisit != visit;
            old = old.parent) {
          old.lastVisit = visit;
          addHolders(plan.of(old), list.vertex, holders);
        }
      }
      if (MergePlan.hasRisen(list, arc)) {
        addHolders(plan.of(list.edge(arc)), list.vertex, holders);
      }
    }
    for (MergedCommunity holder : holders) {
      holder.verticesGained += holder.base != null && holder.base.lastVisit == visit ? 0 : 1;
    }
    budget.spend(
        (long) STEPS_PER_ARC * list.size()
            + (long) RepairBudget.STEPS_PER_LOOK_UP * holders.size());
  }

  private static void addHolders(
      @Nullable MergedCommunity from, int vertex, List<MergedCommunity> holders) {
    for (MergedCommunity at = from; at != null && at.lastVertex != vertex; at = at.parent) {
      at.lastVertex = vertex;
      holders.add(at);
    }
  }

  /** Gives a community its node. Its parent has one already, and its base is still as it was. */
  private void place(MergedCommunity community) {
    Node above = community.parent == null ? null : community.parent.node;
    Node base = community.base;
    community.node = above;
    if (community.edgeCount > community.largestChild) {
      Node node = base != null && base.k == community.k ? base : tree.create(community.k, above);
      node.changed |= node.parent != above || node.edgeCount != community.edgeCount;
      node.parent = above;
      node.vertexCount = (base == null ? 0 : base.vertexCount) + community.verticesGained;
      node.edgeCount = community.edgeCount;
      node.fingerprint = community.fingerprint;
      node.leastEdge = community.leastEdge;
      community.node = node;
    }
  }

  private void moveOrphans() {
    for (int i = 0; i < orphanEdges.size(); i++) {
      long edge = orphanEdges.getLong(i);
      graph.setCommunity(edge, heirOf(tree.node(graph.community(edge))).number);
    }
    for (int number : orphanNodes.toIntArray()) {
      Node child = tree.node(number);
      tree.setParent(child, heirOf(requireNonNull(child.parent)));
    }
  }

  private Node heirOf(Node old) {
    return requireNonNull(requireNonNull(plan.of(old)).node);
  }

  /** The overlays need a row for each node that loses or gains an own edge. */
  private void moveRisen(long edge) {
    int old = graph.community(edge);
    if (old != Tables.NONE) {
      tree.node(old).changed = true;
    }
    Node node = requireNonNull(plan.of(edge).node);
    node.changed = true;
    graph.setCommunity(edge, node.number);
  }
}
