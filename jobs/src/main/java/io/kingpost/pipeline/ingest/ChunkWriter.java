package io.kingpost.pipeline.ingest;

import io.kingpost.cluster.Cluster;
import io.kingpost.cluster.Packet;
import io.kingpost.cluster.StageStore;
import io.kingpost.graph.Adjacency;
import io.kingpost.graph.IdList;
import io.kingpost.pipeline.plan.Planner;
import io.kingpost.pipeline.stripe.Packets;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Takes the edges that one task reads, drops the loops, and stores the rest as chunks. */
public final class ChunkWriter implements TaskSink<ChunkWriter.Written> {
  private static final int BYTES_PER_END = 12;
  private static final int CHECK_EVERY = 64;
  private static final int SAMPLES = 128;

  /**
   * What some tasks read.
   *
   * @param edges how many edges, repeats included and loops not
   */
  public record Written(List<Chunk> chunks, long edges, long loops) implements RowInput.Stored {
    @Override
    public void delete(StageStore scratch) {
      for (Chunk chunk : chunks) {
        scratch.delete(chunk.ids());
        scratch.delete(chunk.lists());
      }
    }

    /** Adds up the results of several tasks. */
    public static Written sum(List<Written> parts) {
      return new Written(
          parts.stream().flatMap(part -> part.chunks.stream()).toList(),
          parts.stream().mapToLong(Written::edges).sum(),
          parts.stream().mapToLong(Written::loops).sum());
    }
  }

  private final Cluster.Site site;
  private final Planner planner;
  private final long chunkBytes;
  private final List<Chunk> chunks = new ArrayList<>();
  private IdNumbers numbers = new IdNumbers();
  private IntArrayList ends = new IntArrayList();

  /** The ends of edges between integer ids, which are numbered a batch at a time. */
  private final long[] waiting = new long[2 * CHECK_EVERY];

  private int waitingCount;
  private long edges;
  private long loops;

  public ChunkWriter(Cluster.Site site, Planner planner) {
    this.site = site;
    this.planner = planner;
    chunkBytes = planner.pieceBytes();
  }

  @Override
  public void edge(long source, long target) {
    if (source == target) {
      loops++;
    } else {
      waiting[waitingCount++] = source;
      waiting[waitingCount++] = target;
      if (waitingCount == waiting.length) {
        addWaiting();
        storeIfFull();
      }
    }
  }

  private void addWaiting() {
    numbers.fetch(waiting, waitingCount);
    for (int i = 0; i < waitingCount; i++) {
      ends.add(numbers.number(waiting[i]));
    }
    edges += waitingCount / 2;
    waitingCount = 0;
  }

  @Override
  public void edge(byte[] bytes, int sourceFrom, int sourceTo, int targetFrom, int targetTo) {
    if (Arrays.equals(bytes, sourceFrom, sourceTo, bytes, targetFrom, targetTo)) {
      loops++;
    } else {
      add(numbers.number(bytes, sourceFrom, sourceTo), numbers.number(bytes, targetFrom, targetTo));
    }
  }

  private void add(int source, int target) {
    ends.add(source);
    ends.add(target);
    if (++edges % CHECK_EVERY == 0) {
      storeIfFull();
    }
  }

  private void storeIfFull() {
    if ((long) BYTES_PER_END * ends.size() + numbers.bytes() > chunkBytes) {
      store();
    }
  }

  @Override
  public Written finish() {
    addWaiting();
    if (!ends.isEmpty()) {
      store();
    }
    return new Written(chunks, edges, loops);
  }

  private void store() {
    IdNumbers.Ranking ranking = numbers.rank();
    numbers = new IdNumbers();
    int[] ranks = ends.toIntArray();
    ends = new IntArrayList();
    for (int i = 0; i < ranks.length; i++) {
      ranks[i] = ranking.rank(ranks[i]);
    }
    IdList ids = ranking.ids();
    Adjacency lists = Adjacency.ofEdges(ids.size(), ranks, site.workers());
    store(ids, lists, planner.minCount() > 1 ? Repeats.count(lists, ranks) : new int[0]);
  }

  /**
   * Stores lists that are already ranked among some ids in id order. The reverse of an arc may come
   * in another chunk. They cannot be filtered by {@link Filters#minCount}.
   *
   * @param edgeCount how many of the arcs lead to a higher vertex
   */
  public void addLists(IdList ids, Adjacency lists, int edgeCount) {
    edges += edgeCount;
    store(ids, lists, new int[0]);
  }

  private void store(IdList ids, Adjacency lists, int[] counts) {
    long weight = weightBefore(ids.size(), ids, lists);
    List<String> sample = new ArrayList<>();
    for (int vertex = 0; vertex < ids.size(); vertex++) {
      while (sample.size() < weightBefore(vertex + 1, ids, lists) * SAMPLES / weight) {
        sample.add(ids.get(vertex));
      }
    }
    StageStore scratch = site.scratch();
    chunks.add(
        new Chunk(
            scratch.put(Packets.of(ids)),
            scratch.put(Packet.of(lists.offsets(), lists.targets(), counts)),
            ids.size(),
            lists.arcCount(),
            weight,
            sample));
  }

  private static long weightBefore(int vertex, IdList ids, Adjacency lists) {
    return 16L * lists.offsets()[vertex] + 4L * ids.offsets()[vertex] + 40L * vertex;
  }
}
