package io.kingpost.graph;

import io.kingpost.parallel.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Turns arcs in any order, with repeats, into the sorted lists of a range of vertices. */
public final class AdjacencyBuilder {
  private record Share(int[] vertices, Adjacency lists) {}

  private final int firstVertex;
  private final int[] offsets;
  private final List<Share> shares = new ArrayList<>();
  private final List<int[]> edges = new ArrayList<>();
  private long arcCount;

  public AdjacencyBuilder(int firstVertex, int vertexCount) {
    this.firstVertex = firstVertex;
    this.offsets = new int[vertexCount + 1];
  }

  /** Adds the list of each of some vertices of the range; {@code lists} numbers them from 0. */
  public void addLists(int[] vertices, Adjacency lists) {
    for (int i = 0; i < vertices.length; i++) {
      offsets[vertices[i] - firstVertex] += lists.degree(i);
    }
    shares.add(new Share(vertices, lists));
    arcCount += lists.arcCount();
  }

  /** Adds both arcs of each pair of vertices. Both lie in the range. */
  public void addEdges(int[] pairs) {
    for (int vertex : pairs) {
      offsets[vertex - firstVertex]++;
    }
    edges.add(pairs);
    arcCount += pairs.length;
  }

  /** Returns the lists. The builder is spent afterwards. */
  public Adjacency build(Workers workers) {
    int[] targets = new int[Math.toIntExact(arcCount)];
    for (int i = 1; i < offsets.length; i++) {
      offsets[i] += offsets[i - 1];
    }
    // Filling from the back keeps the input's order, which is often sorted already.
    while (!shares.isEmpty()) {
      place(shares.remove(shares.size() - 1), targets);
    }
    while (!edges.isEmpty()) {
      place(edges.remove(edges.size() - 1), targets);
    }
    int[] degrees = new int[offsets.length - 1];
    workers.forRanges(
        degrees.length,
        512,
        (worker, from, to) -> {
          for (int i = from; i < to; i++) {
            degrees[i] = Sorted.sortDistinct(targets, offsets[i], offsets[i + 1]) - offsets[i];
          }
        });
    return new Adjacency(firstVertex, offsets, closeGaps(targets, degrees));
  }

  private void place(Share share, int[] targets) {
    Adjacency lists = share.lists();
    for (int i = 0; i < lists.vertexCount(); i++) {
      int row = share.vertices()[i] - firstVertex;
      offsets[row] -= lists.degree(i);
      System.arraycopy(lists.targets(), lists.start(i), targets, offsets[row], lists.degree(i));
    }
  }

  private void place(int[] pairs, int[] targets) {
    for (int i = pairs.length - 2; i >= 0; i -= 2) {
      targets[--offsets[pairs[i] - firstVertex]] = pairs[i + 1];
      targets[--offsets[pairs[i + 1] - firstVertex]] = pairs[i];
    }
  }

  private int[] closeGaps(int[] targets, int[] degrees) {
    int kept = 0;
    for (int i = 0; i < degrees.length; i++) {
      System.arraycopy(targets, offsets[i], targets, kept, degrees[i]);
      offsets[i] = kept;
      kept += degrees[i];
    }
    offsets[degrees.length] = kept;
    return kept == targets.length ? targets : Arrays.copyOf(targets, kept);
  }
}
