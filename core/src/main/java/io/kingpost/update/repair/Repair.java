package io.kingpost.update.repair;

import io.kingpost.index.IndexReader;
import io.kingpost.index.commit.OverlayWriter;
import io.kingpost.index.format.Manifest;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A snapshot in memory that stays exact as batches of edges are deleted and inserted. A batch
 * settles trussness once, then remakes each forest that it touches once, then repairs the tree
 * once. Any call may end the repair with {@link RepairBudget.Exceeded}.
 */
public final class Repair {
  /** The stages of a build, under which an update reports its time too. */
  public enum Stage {
    READ,
    DECOMPOSE,
    FORESTS,
    TREE,
    WRITE
  }

  private final IndexReader parent;
  private final RepairBudget budget;
  private final Consumer<Stage> stageEnded;
  private final WorkingGraph graph;
  private final EdgeTriangles triangles;
  private final LevelSearch search;

  /** Null in a graph-only index. */
  private final @Nullable WorkingTree tree;

  private long trianglesGained;

  /**
   * Starts from a snapshot.
   *
   * @param newIds the ids of the vertices that are numbered after the parent's
   */
  public Repair(
      IndexReader parent, List<String> newIds, RepairBudget budget, Consumer<Stage> stageEnded) {
    this.parent = parent;
    this.budget = budget;
    this.stageEnded = stageEnded;
    boolean graphOnly = parent.manifest().truss() == null;
    graph = new WorkingGraph(parent.graph(), newIds, graphOnly, budget);
    triangles = new EdgeTriangles(graph, budget);
    search = new LevelSearch(graph, budget);
    tree = graphOnly ? null : new WorkingTree(parent.tree(), budget.memory);
  }

  /** Deletes distinct edges, all of which are there. */
  public void delete(long[] deleted) {
    LongArrayList edges = LongArrayList.wrap(deleted);

    if (tree == null) {
      edges.forEach((long edge) -> graph.setTrussness(edge, ArcList.DELETED));
    } else {
      trianglesGained -= new TrussDecrease(graph, triangles, budget).delete(edges);
      stageEnded.accept(Stage.DECOMPOSE);
      LooseEnds loose = new LooseEnds(graph, triangles, budget);
      new ForestSplit(graph, triangles, loose, budget).run();
      stageEnded.accept(Stage.FORESTS);
      new TreeSplit(graph, tree, loose, budget).run();
      stageEnded.accept(Stage.TREE);
    }
    graph.endBatch();
    graph.dropDeleted(edges);
  }

  /** Inserts distinct edges, none of which is there. */
  public void insert(long[] inserted) {
    LongArrayList edges = LongArrayList.wrap(inserted);

    graph.addAll(edges);
    if (tree != null) {
      trianglesGained += new TrussIncrease(graph, triangles, search, budget).insert(edges);
      stageEnded.accept(Stage.DECOMPOSE);
      MergePlan plan = new MergePlan(graph, tree, budget);
      new ForestMerge(graph, triangles, plan).run();
      stageEnded.accept(Stage.FORESTS);
      new TreeMerge(graph, tree, plan, budget).run();
      stageEnded.accept(Stage.TREE);
    }
    graph.endBatch();
  }

  /** Returns the counts that only a full index has. */
  public Manifest.@Nullable Truss counts() {
    return tree == null
        ? null
        : new Manifest.Truss(
            parent.truss().triangles() + trianglesGained,
            graph.edgesByTrussness(parent.truss().edgesByTrussness()),
            tree.size());
  }

  /** Gives a writer the rows that differ from the parent's, and ends the repair. */
  public Difference record(OverlayWriter out) {
    budget.finishAnyway();
    Difference difference = new Difference(graph, tree, out);
    graph.dropLists();
    return difference;
  }
}
