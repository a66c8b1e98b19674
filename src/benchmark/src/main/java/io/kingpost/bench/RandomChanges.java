package io.kingpost.bench;

import io.kingpost.Update;
import io.kingpost.graph.Pairs;
import io.kingpost.index.IndexReader;
import io.kingpost.index.SnapshotAddress;
import io.kingpost.index.read.Graph;
import io.kingpost.store.Stores;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;

/**
 * Seeded changes to a graph, in the order to apply them. Half delete an edge drawn uniformly, a
 * quarter put one of those back, and a quarter join two neighbours of a vertex drawn by degree. An
 * edge between two random vertices would close no triangle and cost nothing.
 */
final class RandomChanges {
  /** An edge to insert or to delete. */
  record Change(boolean insert, String source, String target) {
    boolean applyTo(Update update) {
      return insert ? update.insert(source, target) : update.delete(source, target);
    }
  }

  private final Graph graph;
  private final Random random;
  private final Set<Long> used = new HashSet<>();

  private RandomChanges(Graph graph, long seed) {
    this.graph = graph;
    random = new Random(seed);
  }

  /** Draws changes that all have an effect on the first snapshot of an index. */
  static List<Change> of(Path index, int count, long seed) {
    try (IndexReader reader =
        new SnapshotAddress(index.toString(), Stores.DEFAULT, 1, IndexReader.defaultMemory())
            .open()) {
      return new RandomChanges(reader.graph(), seed).draw(count);
    }
  }

  private List<Change> draw(int count) {
    List<Change> changes = new ArrayList<>();
    List<Change> deleted = new ArrayList<>();
    while (changes.size() < count) {
      if (changes.size() % 2 == 0) {
        deleted.add(drawNew(false));
        changes.add(deleted.get(deleted.size() - 1));
      } else if (changes.size() % 4 == 1) {
        changes.add(drawNew(true));
      } else {
        Change undone = deleted.remove(random.nextInt(deleted.size()));
        changes.add(new Change(true, undone.source, undone.target));
      }
    }
    return changes;
  }

  private Change drawNew(boolean insert) {
    while (true) {
      int vertex = graph.firstVertexFrom(random.nextLong(2 * graph.edgeCount()) + 1) - 1;
      int[] around = graph.read(vertex, Graph.Field.TARGET);
      int a = around[random.nextInt(around.length)];
      int b = insert ? around[random.nextInt(around.length)] : vertex;
      boolean there = Arrays.binarySearch(graph.read(a, Graph.Field.TARGET), b) >= 0;
      if (a != b && there != insert && used.add(Pairs.of(Math.min(a, b), Math.max(a, b)))) {
        return new Change(insert, graph.id(a), graph.id(b));
      }
    }
  }
}
