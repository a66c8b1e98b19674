package io.kingpost.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import io.kingpost.MaxTruss;
import io.kingpost.MaxTrussQuery;
import io.kingpost.Snapshot;
import io.kingpost.graph.Pairs;
import io.kingpost.oracle.SharedData;
import io.kingpost.pipeline.plan.BuildOptions;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** All four methods on all ten real graphs, in a budget that most of them far exceed. */
class RealMaxTrussTest {
  @ParameterizedTest
  @CsvSource({
    "email-Eu-core.txt, false",
    "as-caida20071105.txt, false",
    "government_edges.csv, false",
    "facebook_combined.txt.gz, false",
    "ca-HepPh.txt.gz, false",
    "soc-Epinions1.txt.gz, false",
    "com-dblp.csv.gz, false",
    "digg-friends.tsv.gz, false",
    "cnr-2000.tsv.gz, true",
    "web-Stanford.tsv.gz, true"
  })
  void everyMethodGivesTheKnownFiguresInEightMebibytes(
      String graph, boolean lazyMovesATenth, @TempDir Path index) {
    Map<String, Long> expected = SharedData.expected(graph);
    Builds.inProcess(SharedData.path("graphs/" + graph), index, BuildOptions.DEFAULT);
    Map<MaxTrussQuery.Method, Long> bytes = new EnumMap<>(MaxTrussQuery.Method.class);
    Set<LongOpenHashSet> answers = new HashSet<>();
    for (MaxTrussQuery.Method method : MaxTrussQuery.Method.values()) {
      try (Snapshot snapshot = Snapshot.at(index.toString()).memory(8 << 20).open();
          MaxTruss truss = snapshot.maxTruss(MaxTrussQuery.create().method(method))) {
        LongOpenHashSet edges = new LongOpenHashSet();
        truss.forEachEdge((source, target, k) -> edges.add(Pairs.of(source, target)));
        assertThat((long) truss.k()).as("%s", method).isEqualTo(expected.get("kmax"));
        assertThat(truss.edgeCount()).isEqualTo(expected.get("kmax_edges")).isEqualTo(edges.size());
        answers.add(edges);
        bytes.put(method, truss.bytesRead() + truss.bytesWritten());
      }
    }
    assertThat(answers.size()).isOne();
    if (lazyMovesATenth) {
      assertThat(10 * bytes.get(MaxTrussQuery.Method.LAZY))
          .isLessThanOrEqualTo(bytes.get(MaxTrussQuery.Method.BINARY));
    }
  }
}
