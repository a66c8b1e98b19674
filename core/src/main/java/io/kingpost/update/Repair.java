package io.kingpost.update;

import io.kingpost.index.format.Manifest;
import io.kingpost.index.read.CommunityTree;
import io.kingpost.limit.MemoryMeter;
import it.unimi.dsi.fastutil.longs.LongArrayList;

/** Keeps trussness, forests and tree true as edges come and go. */
final class Repair {
  final WorkingTree tree;
  private final WorkingGraph graph;
  private final MemoryMeter budget;
  private final UpdateReport tally;
  private final EdgeTriangles triangles;
  private final TreeRepair treeRepair;
  private long trianglesGained;

  Repair(WorkingGraph graph, CommunityTree parent, MemoryMeter budget, UpdateReport tally) {
    this.tally = tally;
    this.graph = graph;
    this.budget = budget;
    tree = new WorkingTree(parent, budget);
    triangles = new EdgeTriangles(graph);
    treeRepair = new TreeRepair(graph, tree, triangles, budget);
  }

  /** Raises an edge that was just added, one level at a time, with all that rises beside it. */
  void lift(long edge) {
    int count = triangles.find(edge, ArcList.LEAST_TRUSSNESS);
    if (count == 0) {
      return;
    }
    trianglesGained += count;
    LongArrayList lifted = LongArrayList.of(edge);
    LongArrayList arrivals = LongArrayList.of(edge);
    for (int k = ArcList.LEAST_TRUSSNESS; ; k++) {
      arrivals = TrussIncrease.above(k, arrivals, triangles, budget);
      tally.lap(UpdateReport.Stage.DECOMPOSE);
      if (arrivals.isEmpty()) {
        break;
      }
      for (int i = 0; i < arrivals.size(); i++) {
        graph.setTrussness(arrivals.getLong(i), k + 1);
      }
      treeRepair.merge(k + 1, arrivals);
      tally.lap(UpdateReport.Stage.TREE);
      lifted.addElements(lifted.size(), arrivals.elements(), 1, arrivals.size() - 1);
    }
    new ForestRepair(graph, triangles, budget).afterLifting(lifted);
    tally.lap(UpdateReport.Stage.FORESTS);
  }

  /** Marks distinct edges as deleted, and repairs all else as if they were gone. */
  void sink(LongArrayList edges) {
    TrussDecrease sinking = new TrussDecrease(graph, triangles, budget);
    long lost = sinking.delete(edges);
    tally.lap(UpdateReport.Stage.DECOMPOSE);
    if (lost == 0) {
      return;
    }
    trianglesGained -= lost;
    LooseEnds loose = new LooseEnds(sinking, graph, triangles);
    new ForestRepair(graph, triangles, budget).afterSinking(sinking.fallen, loose);
    tally.lap(UpdateReport.Stage.FORESTS);
    treeRepair.split(sinking, loose);
    tally.lap(UpdateReport.Stage.TREE);
  }

  /** Returns the parent's counts, brought up to date. */
  Manifest.Truss counts(Manifest.Truss before) {
    return new Manifest.Truss(
        before.triangles() + trianglesGained,
        graph.edgesByTrussness(before.edgesByTrussness()),
        tree.size());
  }
}
