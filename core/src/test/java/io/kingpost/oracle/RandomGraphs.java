package io.kingpost.oracle;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;

/** Seeded graphs of the shapes that trusses care about: overlapping, worn cliques over noise. */
public final class RandomGraphs {
  private RandomGraphs() {}

  /** Returns a graph of at most 40 vertices and at least one edge. */
  public static SmallGraph of(long seed) {
    return of(seed, 40);
  }

  /** Returns a graph of at least one edge. A third of the seeds mix names with integer ids. */
  public static SmallGraph of(long seed, int mostVertices) {
    SplittableRandom random = new SplittableRandom(seed);
    int n = random.nextInt(Math.max(2, mostVertices / 4), mostVertices + 1);
    boolean names = random.nextInt(3) == 0;
    List<String> ids = new ArrayList<>();
    for (int i = 0; i < n; i++) {
      ids.add(names && random.nextBoolean() ? "v" + i : Integer.toString(3 * i - 4));
    }
    Collections.shuffle(ids, new Random(seed));
    List<List<String>> pairs = new ArrayList<>(List.of(ids.subList(0, 2)));
    for (int cliques = random.nextInt(2 + n / 3); cliques > 0; cliques--) {
      addClique(random, ids, pairs);
    }
    for (int noise = random.nextInt(random.nextInt(4) == 0 ? 6 * n : n); noise > 0; noise--) {
      pairs.add(List.of(ids.get(random.nextInt(n)), ids.get(random.nextInt(n))));
    }
    if (random.nextInt(4) == 0) {
      ids.stream()
          .filter(id -> random.nextInt(4) > 0)
          .forEach(id -> pairs.add(List.of(ids.get(0), id)));
    }
    return SmallGraph.of(pairs);
  }

  private static void addClique(
      SplittableRandom random, List<String> ids, List<List<String>> pairs) {
    int size = 3 + random.nextInt(1 + random.nextInt(4 + (int) Math.sqrt(ids.size())));
    int first = random.nextInt(ids.size());
    int spread = random.nextBoolean() ? size + 2 : ids.size();
    double kept = random.nextBoolean() ? 1 : 0.85;
    int[] members = random.ints(size, first, first + spread).map(i -> i % ids.size()).toArray();
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < i; j++) {
        if (random.nextDouble() < kept) {
          pairs.add(List.of(ids.get(members[i]), ids.get(members[j])));
        }
      }
    }
  }
}
