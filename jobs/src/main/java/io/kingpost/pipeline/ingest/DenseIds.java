package io.kingpost.pipeline.ingest;

import io.kingpost.KingpostException;
import io.kingpost.cluster.Cluster;
import io.kingpost.cluster.Packet;
import io.kingpost.cluster.StageStore;
import io.kingpost.graph.IdList;
import io.kingpost.pipeline.plan.Planner;
import io.kingpost.pipeline.stripe.IdRange;
import io.kingpost.pipeline.stripe.Packets;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * Numbers the vertices by the rank of their ids: a sample sort of the chunks' ids. The driver sees
 * only the sample.
 *
 * @param vertexMaps by chunk: the vertex of each of its ranks
 */
public record DenseIds(List<IdRange> ranges, List<StageStore.Ref> vertexMaps)
    implements Serializable {
  /** Leaves room for an array with an entry past the last vertex. */
  public static final int MAX_VERTICES = Integer.MAX_VALUE - 16;

  private record Merged(int size, StageStore.Ref ids, StageStore.Ref hashes, StageStore.Ref answers)
      implements Serializable {}

  private record Sample(IdList id, long weight) {}

  public static DenseIds of(Cluster cluster, Planner planner, List<Chunk> chunks) {
    List<String> splitters = splitters(planner, chunks);
    List<StageStore.Ref> chunkIds = chunks.stream().map(Chunk::ids).toList();
    List<Merged> merged =
        cluster.exchange(
            "merge ids",
            chunks.size(),
            (chunk, site, out) ->
                sendIds(
                    chunk, Packets.ids(site.scratch().get(chunkIds.get(chunk))), splitters, out),
            splitters.size() + 1,
            (range, packets, site) -> merge(packets, site.scratch()));
    int[] firsts = firstVertices(merged.stream().mapToInt(Merged::size).toArray());
    int[] sizes = chunks.stream().mapToInt(Chunk::vertices).toArray();
    List<StageStore.Ref> vertexMaps =
        cluster.exchange(
            "number ids",
            merged.size(),
            (range, site, out) ->
                sendVertices(site.scratch().get(merged.get(range).answers()), firsts[range], out),
            chunks.size(),
            (chunk, packets, site) ->
                site.scratch().put(Packet.of(vertexMap(sizes[chunk], packets))));
    chunkIds.forEach(cluster.scratch()::delete);
    List<IdRange> ranges = new ArrayList<>();
    for (Merged range : merged) {
      cluster.scratch().delete(range.answers());
      ranges.add(new IdRange(firsts[ranges.size()], range.size(), range.ids(), range.hashes()));
    }
    return new DenseIds(ranges, vertexMaps);
  }

  /** Returns where each range starts, or refuses too many vertices. */
  public static int[] firstVertices(int[] sizes) {
    long total = Arrays.stream(sizes).asLongStream().sum();
    if (total > MAX_VERTICES) {
      throw KingpostException.badInput(
          "The graph has "
              + total
              + " vertices, and the limit is "
              + MAX_VERTICES
              + ". Build it in parts.");
    }
    int[] firsts = new int[sizes.length];
    for (int i = 1; i < firsts.length; i++) {
      firsts[i] = firsts[i - 1] + sizes[i - 1];
    }
    return firsts;
  }

  int vertexCount() {
    return ranges.get(ranges.size() - 1).endVertex();
  }

  /** Returns the least id of each range but the first. */
  private static List<String> splitters(Planner planner, List<Chunk> chunks) {
    List<Sample> samples = new ArrayList<>();
    for (Chunk chunk : chunks) {
      chunk
          .sample()
          .forEach(
              id -> samples.add(new Sample(IdList.of(id), chunk.weight() / chunk.sample().size())));
    }
    samples.sort((a, b) -> a.id().compare(0, b.id(), 0));
    long total = chunks.stream().mapToLong(Chunk::weight).sum();
    long share = total / planner.idRanges(chunks.stream().mapToLong(Chunk::arcs).sum(), total) + 1;
    List<String> splitters = new ArrayList<>();
    long weight = 0;
    for (Sample sample : samples) {
      weight += sample.weight();
      if (weight > share * (splitters.size() + 1)) {
        splitters.add(sample.id().get(0));
      }
    }
    return splitters;
  }

  /** Each slice goes with its chunk and its place in it, which the answer brings back. */
  private static void sendIds(int chunk, IdList ids, List<String> splitters, Cluster.Outbox out) {
    for (int range = 0, from = 0, to; range <= splitters.size(); range++, from = to) {
      to =
          range == splitters.size()
              ? ids.size()
              : ids.lowerBound(IdList.of(splitters.get(range)), 0);
      if (from < to) {
        IdList slice = to - from == ids.size() ? ids : ids.slice(from, to);
        out.send(range, Packet.of(slice.bytes(), slice.offsets(), new int[] {chunk, from}));
      }
    }
  }

  /** The answers are the slices' addresses, two ints each, and then each slice's positions. */
  private static Merged merge(List<Packet> slices, StageStore scratch) {
    IdUnion union = IdUnion.of(slices.stream().map(Packets::ids).toList());
    List<int[]> answers = new ArrayList<>();
    answers.add(slices.stream().flatMapToInt(slice -> Arrays.stream(slice.ints(2))).toArray());
    Collections.addAll(answers, union.positions());
    long[] hashes = new long[union.ids().size()];
    Arrays.setAll(hashes, union.ids()::hash);
    return new Merged(
        hashes.length,
        scratch.put(Packets.of(union.ids())),
        scratch.put(Packet.of(hashes)),
        scratch.put(Packet.of(answers.toArray())));
  }

  private static void sendVertices(Packet answers, int firstVertex, Cluster.Outbox out) {
    int[] addresses = answers.ints(0);
    for (int i = 0; 2 * i < addresses.length; i++) {
      out.send(
          addresses[2 * i],
          Packet.of(new int[] {addresses[2 * i + 1], firstVertex}, answers.ints(i + 1)));
    }
  }

  private static int[] vertexMap(int size, List<Packet> answers) {
    int[] vertices = new int[size];
    for (Packet answer : answers) {
      int from = answer.ints(0)[0];
      int firstVertex = answer.ints(0)[1];
      int[] positions = answer.ints(1);
      for (int i = 0; i < positions.length; i++) {
        vertices[from + i] = firstVertex + positions[i];
      }
    }
    return vertices;
  }
}
