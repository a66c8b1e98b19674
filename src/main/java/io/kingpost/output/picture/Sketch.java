package io.kingpost.output.picture;

import io.kingpost.Community;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A graph small enough to draw: some results whole, or their parts nearest to the query. It has
 * every edge of those results between its vertices.
 *
 * @param vertices their numbers in the snapshot
 * @param results how many of the answer's first results it draws from
 * @param whole whether it holds all of those
 */
public record Sketch(int[] vertices, List<Link> links, int results, boolean whole) {
  /** More vertices than this could not be told apart. */
  public static final int MAX_VERTICES = 400;

  /** More edges than this would hide each other. */
  public static final int MAX_EDGES = 6000;

  /** Where results must be cut, more than this would leave too little of each. */
  private static final int MAX_CUT_RESULTS = 8;

  /** A sketch of nothing. */
  public static final Sketch EMPTY = new Sketch(new int[0], List.of(), 0, true);

  /**
   * An edge between two positions in {@link #vertices}.
   *
   * @param result the position of the first result that holds it
   */
  public record Link(int from, int to, int trussness, int result) {}

  /** Sketches results. Memory grows with the vertices of one result at most. */
  public static Sketch of(List<Community> results, IntPredicate isQuery) {
    int[] all = allVertices(results);
    if (all != null) {
      List<Link> links = links(results, all);
      if (links.size() <= MAX_EDGES) {
        return new Sketch(all, links, results.size(), true);
      }
    }
    List<Community> first = results.subList(0, Math.min(results.size(), MAX_CUT_RESULTS));
    int[] nearest = inTurn(first.stream().map(result -> Nearest.of(result, isQuery)).toList());
    List<Link> links = links(first, nearest);
    // Vertices go rather than edges, so that a clique still looks like one.
    links.sort(Comparator.comparingInt(Link::to));
    int kept = links.size() > MAX_EDGES ? links.get(MAX_EDGES).to() : nearest.length;
    links.removeIf(link -> link.to() >= kept);
    int[] vertices = Arrays.copyOf(nearest, kept);
    int[] wanted = allVertices(first);
    return new Sketch(vertices, links, first.size(), wanted != null && wanted.length == kept);
  }

  /** Returns the vertices of all results, or null if they are too many. */
  private static int @Nullable [] allVertices(List<Community> results) {
    IntOpenHashSet all = new IntOpenHashSet();
    for (Community result : results) {
      if (result.vertexCount() > MAX_VERTICES) {
        return null;
      }
      result.forEachVertex(all::add);
      if (all.size() > MAX_VERTICES) {
        return null;
      }
    }
    int[] vertices = all.toIntArray();
    Arrays.sort(vertices);
    return vertices;
  }

  /** Merges rankings by taking the next vertex of each in turn. */
  private static int[] inTurn(List<IntArrayList> rankings) {
    IntArrayList taken = new IntArrayList();
    IntOpenHashSet seen = new IntOpenHashSet();
    for (int rank = 0; rank < MAX_VERTICES; rank++) {
      for (IntArrayList ranking : rankings) {
        if (rank < ranking.size()
            && taken.size() < MAX_VERTICES
            && seen.add(ranking.getInt(rank))) {
          taken.add(ranking.getInt(rank));
        }
      }
    }
    return taken.toIntArray();
  }

  /** Returns the edges among some vertices, each once and with {@code from} below {@code to}. */
  private static List<Link> links(List<Community> results, int[] vertices) {
    Int2IntOpenHashMap positions =
        new Int2IntOpenHashMap(vertices, IntStream.range(0, vertices.length).toArray());
    positions.defaultReturnValue(-1);
    List<Link> links = new ArrayList<>();
    BitSet seen = new BitSet();
    for (int i = 0; i < results.size(); i++) {
      int result = i;
      results
          .get(i)
          .forEachEdge(
              (source, target, trussness) -> {
                int from = Math.min(positions.get(source), positions.get(target));
                int to = Math.max(positions.get(source), positions.get(target));
                if (from >= 0 && !seen.get(from * MAX_VERTICES + to)) {
                  seen.set(from * MAX_VERTICES + to);
                  links.add(new Link(from, to, trussness, result));
                }
              });
    }
    // Results list their edges in no set order, and the same answer should give the same picture.
    links.sort(Comparator.comparingInt(Link::from).thenComparingInt(Link::to));
    return links;
  }
}
