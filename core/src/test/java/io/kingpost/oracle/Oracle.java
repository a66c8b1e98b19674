package io.kingpost.oracle;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Trussness and communities, straight from their definitions. */
public final class Oracle {
  /** Largest first, then by least edge: the order of every search's results. */
  public static final Comparator<SortedSet<Edge>> RESULT_ORDER =
      Comparator.<SortedSet<Edge>>comparingInt(edges -> -edges.size())
          .thenComparing(SortedSet::first);

  private final SmallGraph graph;
  private final List<SortedSet<Integer>> neighbours = new ArrayList<>();
  private final Map<Edge, Integer> trussness = new HashMap<>();
  private final Map<Integer, List<SortedSet<Edge>>> communities = new HashMap<>();

  public Oracle(SmallGraph graph) {
    this.graph = graph;
    graph.ids().forEach(id -> neighbours.add(new TreeSet<>()));
    for (Edge edge : graph.edges()) {
      neighbours.get(edge.src()).add(edge.dst());
      neighbours.get(edge.dst()).add(edge.src());
    }
    Set<Edge> left = new HashSet<>(graph.edges());
    for (int k = 2; !left.isEmpty(); k++) {
      int needed = k - 2;
      List<Edge> weak;
      do {
        weak = left.stream().filter(edge -> apexes(edge, left).size() < needed).toList();
        weak.forEach(left::remove);
      } while (!weak.isEmpty());
      left.forEach(edge -> trussness.put(edge, needed + 2));
    }
  }

  public SmallGraph graph() {
    return graph;
  }

  public SortedSet<Integer> neighbours(int vertex) {
    return neighbours.get(vertex);
  }

  /** Returns the third vertices of an edge's triangles within a set of edges. */
  public List<Integer> apexes(Edge edge, Set<Edge> within) {
    return neighbours.get(edge.src()).stream()
        .filter(
            w -> within.contains(Edge.of(edge.src(), w)) && within.contains(Edge.of(edge.dst(), w)))
        .toList();
  }

  /** Returns the trussness of an edge, or 0 if there is no such edge. */
  public int trussness(int a, int b) {
    return trussness.getOrDefault(Edge.of(a, b), 0);
  }

  public int trussness(Edge edge) {
    return trussness(edge.src(), edge.dst());
  }

  public int kmax() {
    return trussness.values().stream().max(Integer::compare).orElse(2);
  }

  public long triangles() {
    return graph.edges().stream().mapToLong(e -> apexes(e, trussness.keySet()).size()).sum() / 3;
  }

  /** Returns the edges of trussness at least k. */
  public SortedSet<Edge> truss(int k) {
    return graph.edges().stream()
        .filter(edge -> trussness(edge) >= k)
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /** Returns the communities at k, in the order of results. */
  public List<SortedSet<Edge>> communities(int k) {
    return communities.computeIfAbsent(
        Math.max(3, k), level -> triangleConnectedParts(truss(level)));
  }

  /** Splits edges into the sets that reach each other through triangles of those edges. */
  public List<SortedSet<Edge>> triangleConnectedParts(Set<Edge> edges) {
    Set<Edge> within = new HashSet<>(edges);
    Set<Edge> seen = new HashSet<>();
    List<SortedSet<Edge>> parts = new ArrayList<>();
    for (Edge start : edges) {
      SortedSet<Edge> part = new TreeSet<>();
      for (Deque<Edge> open = new ArrayDeque<>(List.of(start)); !open.isEmpty(); ) {
        Edge edge = open.remove();
        if (seen.add(edge)) {
          part.add(edge);
          for (int w : apexes(edge, within)) {
            open.addAll(List.of(Edge.of(edge.src(), w), Edge.of(edge.dst(), w)));
          }
        }
      }
      if (!part.isEmpty()) {
        parts.add(part);
      }
    }
    parts.sort(RESULT_ORDER);
    return parts;
  }

  /** Returns every edge set that is a community at some k, in the order of results. */
  public List<SortedSet<Edge>> distinctCommunities() {
    return IntStream.rangeClosed(3, kmax())
        .boxed()
        .flatMap(k -> communities(k).stream())
        .distinct()
        .sorted(RESULT_ORDER)
        .toList();
  }

  /** Returns the least trussness among some edges. */
  public int k(Collection<Edge> edges) {
    return edges.stream().mapToInt(this::trussness).min().orElseThrow();
  }

  /** Returns the ends of some edges. */
  public static SortedSet<Integer> vertices(Collection<Edge> edges) {
    return edges.stream()
        .flatMap(edge -> Stream.of(edge.src(), edge.dst()))
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /** Returns the fingerprint of some edges, as the format page defines it. */
  public long fingerprint(Collection<Edge> edges) {
    return edges.stream().mapToLong(edge -> mix(hash(edge.src()) + hash(edge.dst()))).sum();
  }

  private long hash(int vertex) {
    long hash = 0xcbf29ce484222325L;
    for (byte b : graph.ids().get(vertex).getBytes(UTF_8)) {
      hash = (hash ^ Byte.toUnsignedInt(b)) * 0x100000001b3L;
    }
    return mix(hash);
  }

  /** The JDK's SplitMix64 adds its constant to the seed and then mixes. */
  private static long mix(long value) {
    return new SplittableRandom(value - 0x9e3779b97f4a7c15L).nextLong();
  }
}
