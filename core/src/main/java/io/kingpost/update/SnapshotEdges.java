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
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * A snapshot's edges, with or without edits, as the input of a build. That is how an index is
 * compacted or rebuilt. A split is a range of vertices, which opens the snapshot for itself, or
 * some inserted edges.
 */
public final class SnapshotEdges implements EdgeSource {
  private static final int BYTES_PER_ARC = 4;
  private static final int INSERTIONS_PER_SPLIT = 1 << 17;

  /**
   * How a graph differs from a snapshot.
   *
   * @param deleted ascending pairs of the snapshot's vertices, the lower first
   * @param inserted the ids of the new edges' ends, one after the other
   */
  public record Edits(long[] deleted, List<IdList> inserted) {
    /** Leaves the snapshot as it is. */
    public static final Edits NONE = new Edits(new long[0], List.of());

    static Edits of(ChangeSet changes) {
      long[] edges = changes.inserted();
      List<IdList> inserted = new ArrayList<>();
      for (int from = 0; from < edges.length; from += INSERTIONS_PER_SPLIT) {
        IdList.Builder ends = new IdList.Builder();
        for (int i = from; i < Math.min(edges.length, from + INSERTIONS_PER_SPLIT); i++) {
          ends.add(IdList.of(changes.id(Pairs.first(edges[i]))), 0);
          ends.add(IdList.of(changes.id(Pairs.second(edges[i]))), 0);
        }
        inserted.add(ends.build());
      }
      return new Edits(changes.deleted(), inserted);
    }

    /** Returns whether they leave a snapshot with no edge. */
    public boolean leaveNothingOf(IndexReader index) {
      return inserted.isEmpty() && deleted.length == index.manifest().edges();
    }

    private long[] deletedAt(int fromVertex, int toVertex) {
      // No edge ends at vertex 0, so neither key is found.
      int from = ~Arrays.binarySearch(deleted, Pairs.of(fromVertex, 0));
      return Arrays.copyOfRange(
          deleted, from, ~Arrays.binarySearch(deleted, Pairs.of(toVertex, 0)));
    }
  }

  private final String description;
  private final List<Split> splits = new ArrayList<>();

  /**
   * Cuts a snapshot into splits.
   *
   * @param arcsPerSplit about how many arcs, two to an edge, one split reads
   * @param memory the budget of each split's reader
   */
  public SnapshotEdges(IndexReader index, Edits edits, long arcsPerSplit, long memory) {
    long snapshot = index.manifest().snapshot();
    description = "Reading the edges of snapshot " + snapshot;
    Graph graph = index.graph();
    for (int from = 0, to; from < graph.vertexCount(); from = to) {
      long firstArc = graph.firstArc(from);
      to = graph.firstVertexFrom(firstArc + arcsPerSplit);
      long endArc = to < graph.vertexCount() ? graph.firstArc(to) : 2 * graph.edgeCount();
      long bytes = BYTES_PER_ARC * (endArc - firstArc);
      splits.add(
          new Range(SnapshotAddress.of(index, memory), from, to, edits.deletedAt(from, to), bytes));
    }
    for (IdList ends : edits.inserted) {
      splits.add(new Insertions(ends.bytes(), ends.offsets()));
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

  private record Insertions(byte[] ids, int[] offsets) implements Split {
    @Override
    public long bytes() {
      return ids.length;
    }

    @Override
    public Report read(Stores stores, EdgeSink sink) {
      for (int i = 0; i + 2 < offsets.length; i += 2) {
        sink.edge(ids, offsets[i], offsets[i + 1], offsets[i + 1], offsets[i + 2]);
      }
      return new NothingToReport(0, List.of());
    }
  }

  private record Range(SnapshotAddress snapshot, int from, int to, long[] deleted, long bytes)
      implements Split {
    /** About what a target takes while it waits in a batch, with its id. */
    private static final int BYTES_PER_EDGE = 64;

    @Override
    public Report read(Stores stores, EdgeSink sink) {
      try (IndexReader reader = snapshot.open()) {
        long batchEdges = Math.min(reader.workSpace() / BYTES_PER_EDGE, 1 << 24);
        LongOpenHashSet gone = new LongOpenHashSet(deleted);
        for (int vertex = from; vertex < to; ) {
          Batch batch = new Batch(reader.graph(), vertex);
          while (vertex < to && batch.size() < batchEdges) {
            batch.add(vertex++, gone);
          }
          batch.giveTo(sink);
        }
      }
      return new NothingToReport(0, List.of());
    }
  }

  /**
   * The edges from a run of vertices, given in the order of their targets to read ids in one sweep.
   */
  private static final class Batch {
    /** Stands for an id that is no plain integer, or has more digits than a long surely holds. */
    private static final long TEXT = Long.MIN_VALUE;

    private static final int LONG_DIGITS = 18;

    private final Graph graph;
    private final int first;
    private final IdList.Builder sourceIds = new IdList.Builder();
    private final LongArrayList sourceNumbers = new LongArrayList();
    private final LongArrayList edges = new LongArrayList();
    private final IntArrayList targets = new IntArrayList();

    Batch(Graph graph, int first) {
      this.graph = graph;
      this.first = first;
    }

    long size() {
      return (long) edges.size() + sourceIds.size() + sourceIds.byteCount() / 8;
    }

    void add(int vertex, LongOpenHashSet gone) {
      String id = graph.id(vertex);
      byte[] text = id.getBytes(UTF_8);
      sourceIds.add(text, 0, text.length);
      sourceNumbers.add(number(id, text));
      graph.read(vertex, Graph.Field.TARGET, targets);
      for (int arc = targets.size() - 1; arc >= 0 && targets.getInt(arc) > vertex; arc--) {
        if (!gone.contains(Pairs.of(vertex, targets.getInt(arc)))) {
          edges.add(Pairs.of(targets.getInt(arc), vertex - first));
        }
      }
    }

    private static long number(String id, byte[] text) {
      return text.length <= LONG_DIGITS && IdOrder.isPlainInteger(text, 0, text.length)
          ? Long.parseLong(id)
          : TEXT;
    }

    void giveTo(EdgeSink sink) {
      LongArrays.radixSort(edges.elements(), 0, edges.size());
      IdList sources = sourceIds.build();
      byte[] ends = new byte[2 * IdOrder.MAX_ID_BYTES];
      for (int i = 0; i < edges.size(); ) {
        i = giveTarget(i, sources, ends, sink);
      }
    }

    /** Gives the edges of one target, and returns where those of the next start. */
    private int giveTarget(int start, IdList sources, byte[] ends, EdgeSink sink) {
      int target = Pairs.first(edges.getLong(start));
      String id = graph.id(target);
      byte[] text = id.getBytes(UTF_8);
      long number = number(id, text);
      System.arraycopy(text, 0, ends, 0, text.length);
      int i = start;
      for (; i < edges.size() && Pairs.first(edges.getLong(i)) == target; i++) {
        int source = Pairs.second(edges.getLong(i));
        if (number != TEXT && sourceNumbers.getLong(source) != TEXT) {
          sink.edge(sourceNumbers.getLong(source), number);
        } else {
          int length = sources.offsets()[source + 1] - sources.offsets()[source];
          System.arraycopy(sources.bytes(), sources.offsets()[source], ends, text.length, length);
          sink.edge(ends, text.length, text.length + length, 0, text.length);
        }
      }
      return i;
    }
  }
}
