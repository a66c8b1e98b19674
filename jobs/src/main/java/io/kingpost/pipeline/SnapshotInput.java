package io.kingpost.pipeline;

import io.kingpost.cluster.Cluster;
import io.kingpost.graph.Adjacency;
import io.kingpost.graph.IdList;
import io.kingpost.graph.Pairs;
import io.kingpost.index.IndexReader;
import io.kingpost.index.SnapshotAddress;
import io.kingpost.index.read.Graph;
import io.kingpost.pipeline.ingest.ChunkWriter;
import io.kingpost.pipeline.ingest.Input;
import io.kingpost.pipeline.plan.Planner;
import io.kingpost.update.Edits;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * A snapshot's graph, with or without edits, as the input of a build. Its ids and lists are in
 * order already, so they become chunks with no hashing or sorting. Each task opens the snapshot for
 * itself.
 */
record SnapshotInput(IndexReader index, Edits edits) implements Input {
  private static final int LEAST_SHARE_ARCS = 1 << 20;
  private static final int MOST_SHARE_ARCS = 1 << 26;

  /** An arc in a growing list, and in the worst case the id of its target. */
  private static final int BYTES_PER_ARC = 64;

  /** What one task reads. */
  private interface Share extends Serializable {
    void copyTo(ChunkWriter out);
  }

  /** A task's own arrays take three quarters of its memory, which leaves the rest to its reader. */
  static SnapshotAddress forTasks(IndexReader index, Planner planner) {
    return SnapshotAddress.of(index, Math.max(planner.taskMemory() / 4, IndexReader.MIN_MEMORY));
  }

  @Override
  public Read read(Cluster cluster, Planner planner, Consumer<String> progress) {
    progress.accept("Reading the edges of snapshot " + index.manifest().snapshot());
    Graph graph = index.graph();
    long even = graph.edgeCount() / cluster.resources().slots();
    long shareArcs = Math.min(Math.max(even, LEAST_SHARE_ARCS), MOST_SHARE_ARCS);
    long chunkArcs = planner.pieceBytes() / BYTES_PER_ARC;
    List<Share> shares = new ArrayList<>();
    for (int from = 0, to; from < graph.vertexCount(); from = to) {
      to = graph.firstVertexFrom(graph.firstArc(from) + shareArcs);
      shares.add(
          new Lists(forTasks(index, planner), from, to, edits.deletedArcsOf(from, to), chunkArcs));
    }
    edits.inserted().forEach(ends -> shares.add(new Insertions(ends.bytes(), ends.offsets())));
    List<ChunkWriter.Written> written =
        cluster.run(
            "read",
            shares.size(),
            (part, site) -> {
              ChunkWriter out = new ChunkWriter(site, planner);
              shares.get(part).copyTo(out);
              return out.finish();
            });
    Map<String, Long> dropped = new LinkedHashMap<>();
    dropped.put("skipped_lines", 0L);
    dropped.put("light_edges", 0L);
    return new Read(ChunkWriter.Written.sum(written), dropped);
  }

  private record Insertions(byte[] ids, int[] offsets) implements Share {
    @Override
    public void copyTo(ChunkWriter out) {
      for (int i = 0; i + 2 < offsets.length; i += 2) {
        out.edge(ids, offsets[i], offsets[i + 1], offsets[i + 1], offsets[i + 2]);
      }
    }
  }

  /** The lists of a range of vertices, less some arcs. */
  private record Lists(SnapshotAddress snapshot, int from, int to, long[] deleted, long chunkArcs)
      implements Share {
    @Override
    public void copyTo(ChunkWriter out) {
      try (IndexReader reader = snapshot.open()) {
        Graph graph = reader.graph();
        IntArrayList list = new IntArrayList();
        for (int vertex = from, next = 0; vertex < to; ) {
          Run run = new Run(vertex);
          do {
            graph.read(vertex, Graph.Field.TARGET, list);
            next = run.add(vertex++, list, deleted, next);
          } while (vertex < to && run.targets.size() < chunkArcs);
          run.store(graph, out);
        }
      }
    }
  }

  /** The lists of consecutive vertices, on their way to being one chunk. */
  private static final class Run {
    private final int first;
    private final IntArrayList degrees = new IntArrayList();
    private final IntArrayList targets = new IntArrayList();

    /** The sources and targets. A vertex that has lost all its arcs is neither. */
    private final BitSet vertices = new BitSet();

    private int edgeCount;

    Run(int first) {
      this.first = first;
    }

    /** Adds a list, and returns how far it has come through the deleted arcs. */
    int add(int vertex, IntArrayList list, long[] deleted, int firstDeleted) {
      int next = firstDeleted;
      for (int arc = 0; arc < list.size(); arc++) {
        int target = list.getInt(arc);
        if (next < deleted.length && deleted[next] == Pairs.of(vertex, target)) {
          next++;
        } else {
          targets.add(target);
          vertices.set(target);
          edgeCount += vertex < target ? 1 : 0;
        }
      }
      int degree = list.size() - (next - firstDeleted);
      degrees.add(degree);
      if (degree > 0) {
        vertices.set(vertex);
      }
      return next;
    }

    void store(Graph graph, ChunkWriter out) {
      if (targets.isEmpty()) {
        return;
      }
      IdList.Builder ids = new IdList.Builder();
      int[] offsets = new int[vertices.cardinality() + 1];
      for (int v = vertices.nextSetBit(0); v >= 0; v = vertices.nextSetBit(v + 1)) {
        int degree = v >= first && v - first < degrees.size() ? degrees.getInt(v - first) : 0;
        offsets[ids.size() + 1] = offsets[ids.size()] + degree;
        ids.add(IdList.of(graph.id(v)), 0);
      }
      out.addLists(ids.build(), new Adjacency(0, offsets, rankedTargets()), edgeCount);
    }

    private int[] rankedTargets() {
      long[] words = vertices.toLongArray();
      int[] before = new int[words.length];
      for (int word = 1; word < words.length; word++) {
        before[word] = before[word - 1] + Long.bitCount(words[word - 1]);
      }
      int[] ranks = targets.toIntArray();
      for (int arc = 0; arc < ranks.length; arc++) {
        int word = ranks[arc] / Long.SIZE;
        ranks[arc] = before[word] + Long.bitCount(words[word] & ~(-1L << ranks[arc]));
      }
      return ranks;
    }
  }
}
