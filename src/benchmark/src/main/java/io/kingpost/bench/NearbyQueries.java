package io.kingpost.bench;

import io.kingpost.Snapshot;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** Draws queries of 2 to 5 vertices, every two of which are within two hops of each other. */
final class NearbyQueries {
  /** The graphs on which such queries are measured. */
  static final String[] GRAPHS = {"facebook_combined", "government_edges", "com-dblp"};

  private final Snapshot snapshot;
  private final List<List<Integer>> neighbours;

  NearbyQueries(Snapshot snapshot) {
    this.snapshot = snapshot;
    neighbours =
        Stream.<List<Integer>>generate(ArrayList::new).limit(snapshot.vertexCount()).toList();
    snapshot.forEachEdge(
        2,
        (source, target, trussness) -> {
          neighbours.get(source).add(target);
          neighbours.get(target).add(source);
        });
  }

  /**
   * Returns queries of each size in turn. Each vertex is uniform among those that may come next.
   */
  List<List<String>> draw(int count, long seed) {
    Random random = new Random(seed);
    List<List<String>> queries = new ArrayList<>();
    while (queries.size() < count) {
      int size = 2 + queries.size() % 4;
      List<String> ids = new ArrayList<>();
      BitSet allowed = new BitSet();
      allowed.set(0, neighbours.size());
      while (ids.size() < size && !allowed.isEmpty()) {
        int vertex =
            allowed.stream().skip(random.nextInt(allowed.cardinality())).findFirst().orElseThrow();
        ids.add(snapshot.id(vertex));
        allowed.and(withinTwoHops(vertex));
        allowed.clear(vertex);
      }
      if (ids.size() == size) {
        queries.add(ids);
      }
    }
    return queries;
  }

  private BitSet withinTwoHops(int vertex) {
    BitSet near = new BitSet();
    for (int neighbour : neighbours.get(vertex)) {
      near.set(neighbour);
      neighbours.get(neighbour).forEach(near::set);
    }
    return near;
  }
}
