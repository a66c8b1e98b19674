package io.kingpost.update;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kingpost.graph.IdList;
import io.kingpost.graph.IdOrder;
import io.kingpost.graph.Pairs;
import io.kingpost.index.IndexReader;
import io.kingpost.index.SnapshotAddress;
import io.kingpost.index.read.Graph;
import io.kingpost.input.EdgeSink;
import io.kingpost.input.EdgeSource;
import io.kingpost.store.Stores;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A snapshot's edges as the input of a build, which is how an index is compacted. Each split is a
 * range of vertices, and opens the snapshot for itself.
 */
public final class SnapshotEdges implements EdgeSource {
  private static final int BYTES_PER_ARC = 4;

  private final String description;
  private final List<Split> splits = new ArrayList<>();

  /**
   * Cuts a snapshot into splits.
   *
   * @param arcsPerSplit about how many arcs, two to an edge, one split reads
   * @param memory the budget of each split's reader
   */
  public SnapshotEdges(IndexReader index, long arcsPerSplit, long memory) {
    long snapshot = index.manifest().snapshot();
    description = "Reading the edges of snapshot " + snapshot;
    Graph graph = index.graph();
    for (int from = 0, to; from < graph.vertexCount(); from = to) {
      long firstArc = graph.firstArc(from);
      to = graph.firstVertexFrom(firstArc + arcsPerSplit);
      long endArc = to < graph.vertexCount() ? graph.firstArc(to) : 2 * graph.edgeCount();
      long bytes = BYTES_PER_ARC * (endArc - firstArc);
      splits.add(new Range(SnapshotAddress.of(index, memory), from, to, bytes));
    }
  }

  @Override
  public List<String> description() {
    return List.of(description);
  }

  @Override
  public List<Split> splits() {
    return splits;
  }

  @Override
  public Optional<EdgeSource> revised(List<Report> reports) {
    return Optional.empty();
  }

  private record NothingToReport(long skippedLines, List<String> notes) implements Report {}

  private record Range(SnapshotAddress snapshot, int from, int to, long bytes) implements Split {
    /** About what a target takes while it waits in a batch, with its id. */
    private static final int BYTES_PER_EDGE = 64;

    @Override
    public Report read(Stores stores, EdgeSink delete) {
      try (IndexReader reader = snapshot.open()) {
        long batchEdges = Math.min(reader.workSpace() / BYTES_PER_EDGE, 1 << 24);
        for (int vertex = from; vertex < to; ) {
          vertex = readBatch(reader.graph(), vertex, batchEdges, delete);
        }
      }
      return new NothingToReport(0, List.of());
    }

    /** Gives a batch of edges in the order of their targets, so that ids are read in one sweep. */
    private int readBatch(Graph graph, int first, long batchEdges, EdgeSink delete) {
      IdList.Builder sourceIds = new IdList.Builder();
      LongArrayList edges = new LongArrayList();
      IntArrayList targets = new IntArrayList();
      int vertex = first;
      for (; vertex < to && edges.size() + sourceIds.byteCount() / 8 < batchEdges; vertex++) {
        sourceIds.add(IdList.of(graph.id(vertex)), 0);
        graph.read(vertex, Graph.Field.TARGET, targets);
        for (int arc = targets.size() - 1; arc >= 0 && targets.getInt(arc) > vertex; arc--) {
          edges.add(Pairs.of(targets.getInt(arc), vertex - first));
        }
      }
      LongArrays.radixSort(edges.elements(), 0, edges.size());
      IdList sources = sourceIds.build();
      byte[] ends = new byte[2 * IdOrder.MAX_ID_BYTES];
      for (int i = 0, target = -1, middle = 0; i < edges.size(); i++) {
        if (Pairs.first(edges.getLong(i)) != target) {
          target = Pairs.first(edges.getLong(i));
          byte[] id = graph.id(target).getBytes(UTF_8);
          middle = id.length;
          System.arraycopy(id, 0, ends, 0, middle);
        }
        int source = Pairs.second(edges.getLong(i));
        int length = sources.offsets()[source + 1] - sources.offsets()[source];
        System.arraycopy(sources.bytes(), sources.offsets()[source], ends, middle, length);
        delete.edge(ends, middle, middle + length, 0, middle);
      }
      return vertex;
    }
  }
}
