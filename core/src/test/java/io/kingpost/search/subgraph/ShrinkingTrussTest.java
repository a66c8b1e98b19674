package io.kingpost.search.subgraph;

import static org.assertj.core.api.Assertions.assertThat;

import io.kingpost.index.IndexReader;
import io.kingpost.index.format.IndexFolder;
import io.kingpost.limit.Deadline;
import io.kingpost.oracle.Edge;
import io.kingpost.oracle.Oracle;
import io.kingpost.oracle.OracleIndex;
import io.kingpost.oracle.RandomGraphs;
import io.kingpost.oracle.Trusses;
import io.kingpost.store.Stores;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.OptionalLong;
import java.util.Random;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Random removals and undoings, with either way of finding triangles, against peeling afresh. */
class ShrinkingTrussTest {
  static LongStream seeds() {
    return LongStream.range(0, 24);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void staysTheTrussOfWhatIsLeft(long seed, @TempDir Path folder) {
    Oracle oracle = new Oracle(RandomGraphs.of(seed, seed % 8 < 6 ? 30 : 130));
    Random random = new Random(seed);
    int k = 2 + random.nextInt(Math.min(4, oracle.kmax() - 1));
    int[] vertices =
        IntStream.range(0, oracle.graph().vertexCount()).filter(v -> v % 9 != 8).toArray();
    IndexFolder index = new IndexFolder(OracleIndex.write(oracle, folder), Stores.DEFAULT);
    try (IndexReader reader =
        new IndexReader(index, index.manifest(OptionalLong.empty()), 1 << 20)) {
      WorkSpace roomy = new WorkSpace(1 << 30, Deadline.NEVER, "");
      Subgraph graph =
          Subgraph.induced(StoredTruss.at(reader.graph(), k, Deadline.NEVER), vertices, roomy);
      // With no byte to spare there is no room for a bit matrix.
      WorkSpace space = seed % 2 == 0 ? roomy : new WorkSpace(graph.bytes(), Deadline.NEVER, "");
      ShrinkingTruss truss = new ShrinkingTruss(graph, k, space);
      Set<Integer> kept = Arrays.stream(vertices).boxed().collect(Collectors.toSet());
      assertThat(edges(truss, oracle)).isEqualTo(Trusses.among(oracle, kept, k));
      descend(truss, oracle, random, 3);
    }
  }

  private static void descend(ShrinkingTruss truss, Oracle oracle, Random random, int depth) {
    SortedSet<Edge> before = edges(truss, oracle);
    for (int branch = 0; branch < 2 && depth > 0 && !before.isEmpty(); branch++) {
      Subgraph graph = truss.graph();
      int[] left = truss.edges();
      int pinned = graph.source(left[random.nextInt(left.length)]);
      int edge = left[random.nextInt(left.length)];
      int vertex = graph.inGraph(graph.target(edge));
      Set<Edge> rest = new HashSet<>(before);
      rest.remove(inGraph(graph, edge));
      if (branch == 0) {
        rest.removeIf(other -> other.src() == vertex || other.dst() == vertex);
      }
      SortedSet<Edge> after = Trusses.peeled(oracle, rest, truss.k());
      boolean allowed = Oracle.vertices(after).contains(graph.inGraph(pinned));

      int mark = truss.mark();
      truss.setPinned(pinned, true);
      boolean removed = branch == 0 ? truss.remove(graph.target(edge)) : truss.removeEdge(edge);
      truss.setPinned(pinned, false);
      assertThat(removed).isEqualTo(allowed);
      assertThat(edges(truss, oracle)).isEqualTo(allowed ? after : before);
      descend(truss, oracle, random, depth - 1);
      truss.undoTo(mark);
      assertThat(edges(truss, oracle)).isEqualTo(before);
    }
  }

  /** Checks only some supports, so that others stay uncounted across removals. */
  private static SortedSet<Edge> edges(ShrinkingTruss truss, Oracle oracle) {
    SortedSet<Edge> edges = new TreeSet<>();
    Arrays.stream(truss.edges()).forEach(edge -> edges.add(inGraph(truss.graph(), edge)));
    assertThat(truss.vertexCount()).isEqualTo(Oracle.vertices(edges).size());
    for (int edge : truss.edges()) {
      if (truss.k() > 2 && edge % 3 == 0) {
        assertThat(truss.support(edge))
            .isEqualTo(oracle.apexes(inGraph(truss.graph(), edge), edges).size());
      }
    }
    return edges;
  }

  private static Edge inGraph(Subgraph graph, int edge) {
    return Edge.of(graph.inGraph(graph.source(edge)), graph.inGraph(graph.target(edge)));
  }
}
