package io.kingpost.search.maxtruss;

import static java.util.Objects.requireNonNull;

import io.kingpost.Community;
import io.kingpost.EdgeVisitor;
import io.kingpost.KingpostException;
import io.kingpost.index.IndexReader;
import io.kingpost.index.format.Manifest;
import io.kingpost.index.read.Graph;
import io.kingpost.limit.Deadline;
import io.kingpost.search.community.CommunitySearch;
import io.kingpost.search.community.Level;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;

/** A kmax-truss, wherever its edges lie. Safe to share among threads. */
final class KmaxTruss implements AutoCloseable {
  /** Lists edges, each once with its lesser end first. */
  @FunctionalInterface
  interface Edges {
    void forEach(EdgeVisitor visitor);

    default Bits ends(int vertexCount) {
      Bits ends = new Bits(vertexCount);
      forEach(
          (source, target, trussness) -> {
            ends.add(source);
            ends.add(target);
          });
      return ends;
    }
  }

  final Manifest.SavedTruss counts;

  /** In id order, unless they come from the tree. */
  final Edges edges;

  private final Runnable release;

  private KmaxTruss(Manifest.SavedTruss counts, Edges edges, Runnable release) {
    this.counts = counts;
    this.edges = edges;
    this.release = release;
  }

  /** Returns the answer that a full index or a saved table holds. */
  static KmaxTruss stored(IndexReader index, Deadline deadline) {
    Graph graph = index.graph();
    Integer kmax = index.manifest().kmax();
    if (kmax == null) {
      throw KingpostException.badInput(
          "The index at "
              + index.folder().path()
              + " is graph-only and holds no kmax-truss. Use method(LAZY), with save() to keep"
              + " the answer, or run 'kingpost build' without --graph-only.");
    }
    if (kmax == 2) {
      return wholeGraph(graph, deadline);
    }
    Manifest.SavedTruss saved = index.manifest().maxTruss();
    if (saved != null) {
      return new KmaxTruss(
          saved, visitor -> SavedTable.read(index, graph, deadline, visitor), () -> {});
    }
    Iterable<Community> highest =
        CommunitySearch.run(
            index,
            new CommunitySearch.Request(Level.HIGHEST, List.of(), false, false, Long.MAX_VALUE),
            deadline);
    Edges edges = visitor -> highest.forEach(community -> community.forEachEdge(visitor));
    long edgeCount = requireNonNull(index.truss().edgesByTrussness().get(kmax));
    // Communities share no edge, but may share vertices.
    int vertexCount = edges.ends(graph.vertexCount()).size();
    return new KmaxTruss(new Manifest.SavedTruss(kmax, vertexCount, edgeCount), edges, () -> {});
  }

  /** Returns the answer for a graph with no triangle. */
  static KmaxTruss wholeGraph(Graph graph, Deadline deadline) {
    Edges all =
        visitor -> {
          IntArrayList targets = new IntArrayList();
          for (int source = 0; source < graph.vertexCount(); source++) {
            deadline.check();
            graph.read(source, Graph.Field.TARGET, targets);
            for (int i = 0; i < targets.size(); i++) {
              if (targets.getInt(i) > source) {
                visitor.visit(source, targets.getInt(i), 2);
              }
            }
          }
        };
    return new KmaxTruss(
        new Manifest.SavedTruss(2, graph.vertexCount(), graph.edgeCount()), all, () -> {});
  }

  /** Returns the answer that a search left in scratch space, and takes that space over. */
  static KmaxTruss computed(PagedSubgraph truss, int k, SearchContext context) {
    int[] originals = new int[truss.vertexCount()];
    Arrays.setAll(originals, truss::original);
    int vertices = Bits.of(originals.length, v -> truss.degree(v) > 0).size();
    Edges edges =
        visitor -> {
          synchronized (context) {
            truss.forEachEdge((u, v, arc) -> visitor.visit(originals[u], originals[v], k));
          }
        };
    Runnable release =
        () -> {
          synchronized (context) {
            context.close();
          }
        };
    return new KmaxTruss(new Manifest.SavedTruss(k, vertices, truss.edgeCount()), edges, release);
  }

  @Override
  public void close() {
    release.run();
  }
}
