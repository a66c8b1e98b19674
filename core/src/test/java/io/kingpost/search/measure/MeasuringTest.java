package io.kingpost.search.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.kingpost.ClosestQuery;
import io.kingpost.Community;
import io.kingpost.CommunityQuery;
import io.kingpost.MaxTruss;
import io.kingpost.MaxTrussQuery;
import io.kingpost.Measures;
import io.kingpost.Snapshot;
import io.kingpost.index.IndexReader;
import io.kingpost.index.format.IndexFolder;
import io.kingpost.oracle.Edge;
import io.kingpost.oracle.Oracle;
import io.kingpost.oracle.OracleIndex;
import io.kingpost.oracle.RandomGraphs;
import io.kingpost.oracle.SmallGraph;
import io.kingpost.oracle.Trusses;
import io.kingpost.store.Stores;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The measures against a search from every vertex and a count of all triples. */
class MeasuringTest {
  @TempDir Path folder;

  static LongStream seeds() {
    return LongStream.range(0, 40);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void agreesWithTheDefinitionsForEveryKindOfResult(long seed) {
    Oracle oracle = new Oracle(RandomGraphs.of(seed));
    ClosestQuery around = ClosestQuery.around(oracle.graph().ids().get(0)).atK(2);
    try (Snapshot snapshot = Snapshot.open(OracleIndex.write(oracle, folder));
        MaxTruss top = snapshot.maxTruss(MaxTrussQuery.create())) {
      List<Community> results = new ArrayList<>(List.of(top));
      snapshot.communities(CommunityQuery.anyK()).forEach(results::add);
      results.add(snapshot.closest(around).orElseThrow());
      results.add(snapshot.closest(around.method(ClosestQuery.Method.MAXIMAL)).orElseThrow());
      for (Community result : results) {
        check(oracle, result, snapshot.measures(result));
      }
    }
  }

  private static void check(Oracle oracle, Community result, Measures measures) {
    Set<Edge> edges = new HashSet<>();
    result.forEachEdge((source, target, trussness) -> edges.add(new Edge(source, target)));
    int diameter = 0;
    double triples = 0;
    for (int vertex : Oracle.vertices(edges)) {
      List<Integer> hops = List.copyOf(Trusses.hops(edges, vertex).values());
      diameter = Math.max(diameter, Collections.max(hops));
      int degree = Collections.frequency(hops, 1);
      triples += degree * (degree - 1) / 2.0;
    }
    int closed = edges.stream().mapToInt(edge -> oracle.apexes(edge, edges).size()).sum();
    assertThat(measures.diameter()).hasValue(diameter);
    assertThat(measures.clustering()).isCloseTo(triples == 0 ? 0 : closed / triples, within(1e-12));
  }

  /** In a ring every vertex has the same eccentricity, so each needs a search of its own. */
  @Test
  void givesBoundsWhereTheDiameterCostsTooMuchAndRefusesWhatDoesNotFit() {
    String ring =
        IntStream.range(0, 2000)
            .mapToObj(i -> i + "-" + (i + 1) % 2000 + "-" + (i + 2) % 2000)
            .collect(Collectors.joining(" "));
    String location = OracleIndex.write(new Oracle(SmallGraph.parse(ring)), folder);
    IndexFolder index = new IndexFolder(location, Stores.DEFAULT);
    try (Snapshot small = Snapshot.at(location).memory(256 << 10).open();
        IndexReader reader =
            new IndexReader(index, index.manifest(OptionalLong.empty()), 1 << 24)) {
      Community whole = small.communities(CommunityQuery.atK(3)).iterator().next();
      assertThat(Measuring.of(reader, whole)).isEqualTo(new Measures(500, 500, 0.5));
      Measures hurried = Measuring.of(reader, whole, 0);
      assertThat(hurried.diameter()).isEmpty();
      assertThat(hurried.minDiameter()).isEqualTo(500);
      assertThat(hurried.maxDiameter()).isBetween(501, 1000);
      assertThatThrownBy(() -> small.measures(whole)).hasMessageContaining("leave out measures()");
    }
  }
}
