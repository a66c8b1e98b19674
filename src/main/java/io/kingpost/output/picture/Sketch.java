package io.kingpost.output.picture;

import io.kingpost.Community;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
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
 * @param joined false if a path between query vertices was too long to keep
 */
record Sketch(int[] vertices, List<Link> links, int results, boolean whole, boolean joined) {
  /** The most that are drawn whole. Each result is a bit of a long. */
  static final int MAX_RESULTS = 36;

  static final int MAX_VERTICES = 1200;
  private static final int MAX_EDGES = 12_000;

  /** A part of an answer is drawn smaller than a whole one may be, so that it stays readable. */
  static final int CUT_VERTICES = 400;

  private static final int CUT_EDGES = 4000;
  private static final int CUT_RESULTS = 12;

  static final Sketch EMPTY = new Sketch(new int[0], List.of(), 0, true, true);

  /**
   * An edge between two positions in {@link #vertices}, with {@code from} below {@code to}.
   *
   * @param results has bit i set if result i holds the edge
   */
  record Link(int from, int to, int trussness, long results) {
    /** Returns the last result that holds the edge, which of nested ones is the innermost. */
    int result() {
      return Long.SIZE - 1 - Long.numberOfLeadingZeros(results);
    }
  }

  /** Sketches results. Memory grows with the vertices of one result at most. */
  static Sketch of(List<Community> results, IntPredicate isQuery) {
    Sketch sketch = whole(results);
    List<Community> first = results.subList(0, Math.min(results.size(), CUT_RESULTS));
    if (sketch == null && first.size() < results.size()) {
      sketch = whole(first);
    }
    return sketch != null ? sketch : cut(first, isQuery);
  }

  /** Returns the results whole, or null if they are too large. */
  private static @Nullable Sketch whole(List<Community> results) {
    if (results.size() > MAX_RESULTS) {
      return null;
    }
    IntOpenHashSet all = new IntOpenHashSet();
    for (Community result : results) {
      if (result.vertexCount() > MAX_VERTICES || result.edgeCount() > MAX_EDGES) {
        return null;
      }
      result.forEachVertex(all::add);
      if (all.size() > MAX_VERTICES) {
        return null;
      }
    }
    int[] vertices = all.intStream().sorted().toArray();
    List<Link> links = links(results, vertices);
    return links.size() > MAX_EDGES
        ? null
        : new Sketch(vertices, links, results.size(), true, true);
  }

  /**
   * Keeps the paths between the query vertices, then the next nearest vertex of each result in
   * turn. Each of those has an edge to an earlier one, so the list can end anywhere after the paths
   * and still be connected.
   */
  private static Sketch cut(List<Community> results, IntPredicate isQuery) {
    IntLinkedOpenHashSet taken = new IntLinkedOpenHashSet();
    List<IntArrayList> rankings = new ArrayList<>();
    boolean joined = true;
    for (Community result : results) {
      QueryPaths paths = new QueryPaths(result, isQuery, MAX_VERTICES - taken.size());
      joined &= paths.joined();
      taken.addAll(paths.vertices());
      rankings.add(Nearest.of(result, paths.vertices()));
    }
    int required = taken.size();
    for (int rank = 0; rank < CUT_VERTICES; rank++) {
      for (IntArrayList ranking : rankings) {
        if (rank < ranking.size() && taken.size() < CUT_VERTICES) {
          taken.add(ranking.getInt(rank));
        }
      }
    }
    List<Link> links = links(results, taken.toIntArray());
    // Vertices go rather than edges, so that a clique still looks like one.
    int kept =
        links.size() > CUT_EDGES ? Math.max(required, links.get(CUT_EDGES).to()) : taken.size();
    links.removeIf(link -> link.to() >= kept);
    int[] vertices = Arrays.copyOf(taken.toIntArray(), kept);
    return new Sketch(vertices, links, results.size(), false, joined);
  }

  /** Returns the edges among some vertices, each once, in order of their later ends. */
  private static List<Link> links(List<Community> results, int[] vertices) {
    Int2IntOpenHashMap positions =
        new Int2IntOpenHashMap(vertices, IntStream.range(0, vertices.length).toArray());
    positions.defaultReturnValue(-1);
    Int2ObjectOpenHashMap<Link> found = new Int2ObjectOpenHashMap<>();
    for (int i = 0; i < results.size(); i++) {
      long bit = 1L << i;
      results
          .get(i)
          .forEachEdge(
              (source, target, trussness) -> {
                int from = Math.min(positions.get(source), positions.get(target));
                int to = Math.max(positions.get(source), positions.get(target));
                if (from >= 0) {
                  Link earlier = found.get(from * MAX_VERTICES + to);
                  long holders = earlier == null ? bit : bit | earlier.results();
                  found.put(from * MAX_VERTICES + to, new Link(from, to, trussness, holders));
                }
              });
    }
    // Results list their edges in no set order, and the same answer should give the same picture.
    List<Link> links = new ArrayList<>(found.values());
    links.sort(Comparator.comparingInt(Link::to).thenComparingInt(Link::from));
    return links;
  }

  /** Returns the positions of each vertex's neighbours. */
  BitSet[] neighbours() {
    BitSet[] neighbours = new BitSet[vertices.length];
    Arrays.setAll(neighbours, position -> new BitSet());
    for (Link link : links) {
      neighbours[link.from()].set(link.to());
      neighbours[link.to()].set(link.from());
    }
    return neighbours;
  }

  /** Returns how many drawn triangles each link lies in. */
  int[] supports() {
    BitSet[] neighbours = neighbours();
    return links.stream()
        .mapToInt(
            link -> {
              BitSet common = (BitSet) neighbours[link.from()].clone();
              common.and(neighbours[link.to()]);
              return common.cardinality();
            })
        .toArray();
  }

  /** Returns the results that hold each vertex, as bits. */
  long[] memberships() {
    long[] memberships = new long[vertices.length];
    for (Link link : links) {
      memberships[link.from()] |= link.results();
      memberships[link.to()] |= link.results();
    }
    return memberships;
  }

  /** As {@link #memberships}, but a result counts only if none nested in it holds the vertex. */
  long[] innermostMemberships() {
    long[] enclosing = new long[results];
    Arrays.fill(enclosing, -1);
    for (Link link : links) {
      for (int result : bitsOf(link.results())) {
        enclosing[result] &= link.results() & ((1L << result) - 1);
      }
    }
    long[] memberships = memberships();
    for (int i = 0; i < memberships.length; i++) {
      for (int result : bitsOf(memberships[i])) {
        memberships[i] &= ~enclosing[result];
      }
    }
    return memberships;
  }

  static int[] bitsOf(long bits) {
    return BitSet.valueOf(new long[] {bits}).stream().toArray();
  }
}
