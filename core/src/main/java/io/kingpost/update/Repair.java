package io.kingpost.update;

import io.kingpost.index.format.Manifest;
import io.kingpost.index.read.CommunityTree;
import io.kingpost.limit.MemoryMeter;
import it.unimi.dsi.fastutil.longs.LongArrayList;

/** Repairs trussness, forests and tree as edges are inserted and deleted. */
final class Repair {
  final WorkingTree tree;
  private final WorkingGraph graph;
  private final MemoryMeter memory;
  private final UpdateReport report;
  private final EdgeTriangles triangles;
  private final TreeRepair treeRepair;
  private long trianglesGained;

  Repair(WorkingGraph graph, CommunityTree parent, MemoryMeter memory, UpdateReport report) {
    this.report = report;
    this.graph = graph;
    this.memory = memory;
    tree = new WorkingTree(parent, memory);
    triangles = new EdgeTriangles(graph);
    treeRepair = new TreeRepair(graph, tree, triangles, memory);
  }

  /** Raises an edge that was just added, one level at a time, with all that rises beside it. */
  void afterInsertion(long edge) {
    int count = triangles.find(edge, ArcList.LEAST_TRUSSNESS);
    if (count == 0) {
      return;
    }
    trianglesGained += count;
    LongArrayList risen = LongArrayList.of(edge);
    LongArrayList arrivals = LongArrayList.of(edge);
    for (int k = ArcList.LEAST_TRUSSNESS; ; k++) {
      arrivals = TrussIncrease.above(k, arrivals, triangles, memory);
      report.lap(UpdateReport.Stage.DECOMPOSE);
      if (arrivals.isEmpty()) {
        break;
      }
      for (int i = 0; i < arrivals.size(); i++) {
        graph.setTrussness(arrivals.getLong(i), k + 1);
      }
      treeRepair.merge(k + 1, arrivals);
      report.lap(UpdateReport.Stage.TREE);
      risen.addElements(risen.size(), arrivals.elements(), 1, arrivals.size() - 1);
    }
    new ForestRepair(graph, triangles, memory).afterIncrease(risen);
    report.lap(UpdateReport.Stage.FORESTS);
  }

  /** Marks distinct edges as deleted, and repairs all else as if they were gone. */
  void delete(LongArrayList edges) {
    TrussDecrease decrease = new TrussDecrease(graph, triangles, memory);
    long lost = decrease.delete(edges);
    report.lap(UpdateReport.Stage.DECOMPOSE);
    if (lost == 0) {
      return;
    }
    trianglesGained -= lost;
    LooseEnds loose = new LooseEnds(decrease, graph, triangles);
    new ForestRepair(graph, triangles, memory).afterDecrease(decrease.fallen, loose);
    report.lap(UpdateReport.Stage.FORESTS);
    treeRepair.split(decrease, loose);
    report.lap(UpdateReport.Stage.TREE);
  }

  /** Returns the parent's counts, brought up to date. */
  Manifest.Truss counts(Manifest.Truss before) {
    return new Manifest.Truss(
        before.triangles() + trianglesGained,
        graph.edgesByTrussness(before.edgesByTrussness()),
        tree.size());
  }
}
