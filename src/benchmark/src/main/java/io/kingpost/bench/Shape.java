package io.kingpost.bench;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Graphs that trip up careless algorithms, and whose answers follow from their size. */
enum Shape {
  /** So many leaves around one hub, four of which make a K5 with it. */
  STAR(1_000_000, 250_000),

  /** So many triangles on one edge. */
  BOOK(500_000, 125_000),

  CLIQUE(1500, 750),

  /** So many triangles in a row, each sharing an edge with the next. */
  STRIP(100_000, 25_000),

  /** So many disjoint K8. */
  CLIQUES(10_000, 2500),

  /** A triangulated grid of this side, with shuffled ids. It peels in one long cascade. */
  MESH(150, 75);

  private static final int SMALL_CLIQUE = 8;

  final int fullSize;

  /** The size with about a quarter of the edges. */
  final int quarterSize;

  Shape(int fullSize, int quarterSize) {
    this.fullSize = fullSize;
    this.quarterSize = quarterSize;
  }

  static Stream<String> names() {
    return Stream.of(values()).map(Shape::label);
  }

  String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Writes the shape at some size, of at least 5. */
  KnownGraph write(int size, Path file) throws IOException {
    StringBuilder out = new StringBuilder();
    Map<String, Long> expected =
        switch (this) {
          case STAR -> star(size, out);
          case BOOK -> triangles(size, v -> 0, v -> 1, out);
          case STRIP -> triangles(size, v -> v - 2, v -> v - 1, out);
          case CLIQUE -> cliques(1, size, out);
          case CLIQUES -> cliques(size, SMALL_CLIQUE, out);
          case MESH -> mesh(size, out);
        };
    return new KnownGraph(label() + "-" + size, Files.writeString(file, out), expected);
  }

  private static Map<String, Long> star(int leaves, StringBuilder out) {
    cliques(1, 5, out);
    for (int leaf = 5; leaf <= leaves; leaf++) {
      edge(0, leaf, out);
    }
    return answers(leaves + 1L, leaves + 6L, 10, 5, 50 + 2L * (leaves - 4), 1);
  }

  /** Starts from one edge, and joins each new vertex to both ends of an earlier one. */
  private static Map<String, Long> triangles(
      int count, IntUnaryOperator first, IntUnaryOperator second, StringBuilder out) {
    edge(0, 1, out);
    for (int v = 2; v < count + 2; v++) {
      edge(first.applyAsInt(v), v, out);
      edge(second.applyAsInt(v), v, out);
    }
    long edges = 2L * count + 1;
    return answers(count + 2L, edges, count, 3, 3 * edges, 1);
  }

  private static Map<String, Long> cliques(int count, int size, StringBuilder out) {
    for (int v = 0; v < count * size; v++) {
      for (int u = v - v % size; u < v; u++) {
        edge(u, v, out);
      }
    }
    long edges = (long) count * size * (size - 1) / 2;
    return answers((long) count * size, edges, edges * (size - 2) / 3, size, size * edges, count);
  }

  private static Map<String, Long> mesh(int side, StringBuilder out) {
    int[] ids = IntArrays.shuffle(IntStream.range(0, side * side).toArray(), new Random(side));
    for (int v = 0; v < ids.length; v++) {
      boolean right = v % side < side - 1;
      boolean down = v + side < ids.length;
      if (right) {
        edge(ids[v], ids[v + 1], out);
      }
      if (down) {
        edge(ids[v], ids[v + side], out);
      }
      if (right && down) {
        edge(ids[v], ids[v + side + 1], out);
      }
    }
    long cells = (side - 1L) * (side - 1);
    long edges = 2L * side * (side - 1) + cells;
    return answers(ids.length, edges, 2 * cells, 3, 3 * edges, 1);
  }

  private static void edge(int u, int v, StringBuilder out) {
    out.append(u).append('\t').append(v).append('\n');
  }

  private static Map<String, Long> answers(
      long vertices, long edges, long triangles, long kmax, long trussnessSum, long communities) {
    return Map.of(
        "vertices", vertices,
        "edges", edges,
        "triangles", triangles,
        "kmax", kmax,
        "trussness_sum", trussnessSum,
        "distinct_communities", communities);
  }
}
