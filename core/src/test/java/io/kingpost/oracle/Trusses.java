package io.kingpost.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import io.kingpost.Community;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Plain sets of edges, judged by the definitions of the closest and the size-bounded search. */
public final class Trusses {
  /** The query distance of edges that are not connected or lack a query vertex. */
  public static final int APART = Integer.MAX_VALUE;

  private Trusses() {}

  /** Returns a result's edges, having checked them against its counts, vertices and k. */
  public static SortedSet<Edge> edgesOf(Community result, Oracle oracle) {
    SortedSet<Edge> edges = new TreeSet<>();
    result.forEachEdge(
        (source, target, trussness) -> {
          assertThat(edges.add(new Edge(source, target))).isTrue();
          assertThat(trussness).isEqualTo(oracle.trussness(source, target));
        });
    List<Integer> vertices = new ArrayList<>();
    result.forEachVertex(vertices::add);
    assertThat(oracle.graph().edges().containsAll(edges)).isTrue();
    assertThat(result.edgeCount()).isEqualTo(edges.size());
    assertThat(vertices).isEqualTo(List.copyOf(Oracle.vertices(edges)));
    assertThat(result.vertexCount()).isEqualTo(vertices.size());
    int support = edges.stream().mapToInt(e -> oracle.apexes(e, edges).size()).min().orElseThrow();
    assertThat(result.k()).isEqualTo(support + 2);
    return edges;
  }

  /** Returns the k-truss of the edges among some vertices. */
  public static SortedSet<Edge> among(Oracle oracle, Set<Integer> vertices, int k) {
    SortedSet<Edge> edges = new TreeSet<>(oracle.graph().edges());
    edges.removeIf(edge -> !vertices.contains(edge.src()) || !vertices.contains(edge.dst()));
    return peeled(oracle, edges, k);
  }

  /** Returns the k-truss of some edges. */
  public static SortedSet<Edge> peeled(Oracle oracle, Set<Edge> edges, int k) {
    Set<Edge> left = new HashSet<>(edges);
    List<Edge> weak;
    do {
      weak = left.stream().filter(edge -> oracle.apexes(edge, left).size() < k - 2).toList();
      weak.forEach(left::remove);
    } while (!weak.isEmpty());
    return new TreeSet<>(left);
  }

  /** Returns every set of at least two of a graph's vertices. */
  public static List<Set<Integer>> vertexSets(SmallGraph graph) {
    int n = graph.vertexCount();
    return IntStream.range(0, 1 << n)
        .filter(mask -> Integer.bitCount(mask) > 1)
        .mapToObj(
            mask ->
                IntStream.range(0, n)
                    .filter(vertex -> (mask >> vertex & 1) != 0)
                    .boxed()
                    .collect(Collectors.toSet()))
        .toList();
  }

  /** Returns the hops from a vertex to each one that it reaches through some edges. */
  public static Map<Integer, Integer> hops(Set<Edge> edges, int from) {
    Map<Integer, Integer> hops = new HashMap<>(Map.of(from, 0));
    for (int hop = 0; hops.containsValue(hop); hop++) {
      for (Edge edge : edges) {
        if (hops.getOrDefault(edge.src(), -1) == hop) {
          hops.putIfAbsent(edge.dst(), hop + 1);
        } else if (hops.getOrDefault(edge.dst(), -1) == hop) {
          hops.putIfAbsent(edge.src(), hop + 1);
        }
      }
    }
    return hops;
  }

  /** Returns the most hops from any vertex of some edges to any query vertex, or {@link #APART}. */
  public static int queryDistance(Set<Edge> edges, Collection<Integer> query) {
    Set<Integer> vertices = Oracle.vertices(edges);
    int distance = 0;
    for (int start : query) {
      Map<Integer, Integer> hops = hops(edges, start);
      if (!hops.keySet().equals(vertices)) {
        return APART;
      }
      distance = Math.max(distance, Collections.max(hops.values()));
    }
    return distance;
  }
}
