package io.kingpost.oracle;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The rows that docs/format.md prescribes for a graph. Numbers are Longs, and ids Strings. */
public final class OracleTables {
  private final Oracle oracle;
  private final List<SortedSet<Edge>> preorder = new ArrayList<>();
  private final Map<Edge, Integer> smallestCommunity = new HashMap<>();
  private final Map<String, List<List<Object>>> tables = new LinkedHashMap<>();

  private OracleTables(Oracle oracle) {
    this.oracle = oracle;
    for (String name : List.of("vertices", "arcs", "communities", "edges", "memberships")) {
      tables.put(name, new ArrayList<>());
    }
  }

  /** Returns each table's rows by its name. */
  public static Map<String, List<List<Object>>> of(Oracle oracle) {
    OracleTables rows = new OracleTables(oracle);
    rows.number(oracle.communities(3));
    rows.addEdgesAndCommunities();
    for (int vertex = 0; vertex < oracle.graph().vertexCount(); vertex++) {
      rows.addVertex(vertex);
    }
    return rows.tables;
  }

  private void number(List<SortedSet<Edge>> siblings) {
    for (SortedSet<Edge> community :
        siblings.stream().sorted(Comparator.comparing(SortedSet::first)).toList()) {
      community.forEach(edge -> smallestCommunity.put(edge, preorder.size()));
      preorder.add(community);
      number(
          oracle.communities(oracle.k(community) + 1).stream()
              .filter(community::containsAll)
              .toList());
    }
  }

  private void addEdgesAndCommunities() {
    List<Edge> edges = new ArrayList<>(oracle.graph().edges());
    edges.sort(Comparator.comparing(edge -> smallestCommunity.getOrDefault(edge, preorder.size())));
    edges.forEach(e -> add("edges", e.src(), e.dst(), oracle.trussness(e), community(e)));
    for (int id = 0; id < preorder.size(); id++) {
      SortedSet<Edge> own = preorder.get(id);
      add(
          "communities",
          id,
          last(id, other -> preorder.get(other).containsAll(own)),
          last(preorder.size(), other -> own.containsAll(preorder.get(other))),
          oracle.k(own),
          Oracle.vertices(own).size(),
          own.size(),
          edges.stream().takeWhile(edge -> !own.contains(edge)).count(),
          oracle.fingerprint(own),
          own.first().src(),
          own.first().dst());
    }
  }

  private static int last(int end, IntPredicate test) {
    return IntStream.range(0, end).filter(test).max().orElse(-1);
  }

  private int community(Edge edge) {
    return smallestCommunity.getOrDefault(edge, -1);
  }

  private void addVertex(int x) {
    int firstArc = tables.get("arcs").size();
    int firstMembership = tables.get("memberships").size();
    List<Integer> around = List.copyOf(oracle.neighbours(x));
    around.forEach(y -> addArc(x, y, around));
    List<Integer> holders =
        around.stream()
            .map(y -> community(Edge.of(x, y)))
            .filter(c -> c >= 0)
            .distinct()
            .sorted()
            .toList();
    for (int id : holders) {
      if (holders.stream()
          .noneMatch(c -> c != id && preorder.get(id).containsAll(preorder.get(c)))) {
        add("memberships", x, id);
      }
    }
    int memberships = tables.get("memberships").size() - firstMembership;
    add(
        "vertices",
        x,
        oracle.graph().ids().get(x),
        around.size(),
        firstArc,
        memberships,
        firstMembership);
  }

  private void addArc(int x, int y, List<Integer> around) {
    int k = oracle.trussness(x, y);
    while (k >= 3 && leader(x, y, k) == y) {
      k--;
    }
    int parent = k < 3 ? -1 : around.indexOf(leader(x, y, k));
    add("arcs", x, y, oracle.trussness(x, y), community(Edge.of(x, y)), parent, k < 3 ? 0 : k);
  }

  /** Returns the neighbour whose arc leads those of x that are joined to (x, y) at k. */
  private int leader(int x, int y, int k) {
    List<Integer> joined = new ArrayList<>(List.of(y));
    for (int i = 0; i < joined.size(); i++) {
      for (int z : oracle.neighbours(x)) {
        if (oracle.trussness(x, z) >= k
            && oracle.trussness(joined.get(i), z) >= k
            && !joined.contains(z)) {
          joined.add(z);
        }
      }
    }
    return Collections.min(
        joined,
        Comparator.<Integer>comparingInt(z -> -oracle.trussness(x, z)).thenComparing(z -> z));
  }

  private void add(String table, Object... values) {
    tables
        .get(table)
        .add(
            Stream.of(values)
                .map(v -> v instanceof Number n ? (Object) n.longValue() : v)
                .toList());
  }
}
