package io.kingpost.oracle;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Every vertex set of a small graph that a triangle-connected k-truss spans, found by trying them
 * all. Sets are bit masks, so that graphs of 16 vertices stay quick.
 */
public final class SmallTrusses {
  private final int n;
  private final List<Integer> spanned = new ArrayList<>();

  public SmallTrusses(SmallGraph graph, int k) {
    n = graph.vertexCount();
    int[] rows = new int[n];
    for (Edge edge : graph.edges()) {
      rows[edge.src()] |= 1 << edge.dst();
      rows[edge.dst()] |= 1 << edge.src();
    }
    for (int set = 1; set < 1 << n; set++) {
      if (hasSpanningPart(truss(rows, set, k), set)) {
        spanned.add(set);
      }
    }
  }

  /** Returns a graph with half or more of all edges, whose trusses are seldom cliques. */
  public static SmallGraph dense(long seed, int vertices) {
    SplittableRandom random = new SplittableRandom(seed);
    double density = random.nextDouble(0.45, 0.8);
    List<List<String>> pairs = new ArrayList<>();
    for (int i = 0; i < vertices; i++) {
      for (int j = 0; j < i; j++) {
        if (random.nextDouble() < density) {
          pairs.add(List.of(Integer.toString(i), Integer.toString(j)));
        }
      }
    }
    return SmallGraph.of(pairs);
  }

  /** Returns the sets of at most a size that hold a query. */
  public List<Set<Integer>> holding(List<Integer> query, int maxSize) {
    return spanned.stream()
        .filter(set -> Integer.bitCount(set) <= maxSize)
        .filter(set -> query.stream().allMatch(vertex -> has(set, vertex)))
        .map(
            set ->
                IntStream.range(0, n).filter(v -> has(set, v)).boxed().collect(Collectors.toSet()))
        .toList();
  }

  private static boolean has(int set, int vertex) {
    return (set >> vertex & 1) != 0;
  }

  private int[] truss(int[] rows, int set, int k) {
    int[] left = new int[n];
    Arrays.setAll(left, v -> has(set, v) ? rows[v] & set : 0);
    for (boolean changed = true; changed; ) {
      changed = false;
      for (int u = 0; u < n; u++) {
        for (int v = 0; v < u && left[u] != 0; v++) {
          if (has(left[u], v) && Integer.bitCount(left[u] & left[v]) < k - 2) {
            left[u] ^= 1 << v;
            left[v] ^= 1 << u;
            changed = true;
          }
        }
      }
    }
    return left;
  }

  private boolean hasSpanningPart(int[] truss, int set) {
    int first = Integer.numberOfTrailingZeros(set);
    int[] seen = new int[n];
    return IntStream.range(0, n)
        .anyMatch(v -> has(truss[first], v) && flood(truss, seen, first, v) == set);
  }

  /** Returns the vertices of the unseen edges that triangles join to one. */
  private int flood(int[] truss, int[] seen, int u, int v) {
    if (has(seen[u], v)) {
      return 0;
    }
    seen[u] |= 1 << v;
    seen[v] |= 1 << u;
    int reached = 1 << u | 1 << v;
    for (int w = 0; w < n; w++) {
      if (has(truss[u] & truss[v], w)) {
        reached |= flood(truss, seen, u, w) | flood(truss, seen, v, w);
      }
    }
    return reached;
  }
}
