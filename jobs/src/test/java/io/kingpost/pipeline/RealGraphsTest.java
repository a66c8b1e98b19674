package io.kingpost.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import io.kingpost.CommunityQuery;
import io.kingpost.Snapshot;
import io.kingpost.index.format.Manifest;
import io.kingpost.oracle.SharedData;
import io.kingpost.pipeline.plan.BuildOptions;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The smaller real graphs against their known figures. The benchmark checks the larger ones. */
class RealGraphsTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "email-Eu-core.txt",
        "as-caida20071105.txt",
        "government_edges.csv",
        "facebook_combined.txt.gz",
        "ca-HepPh.txt.gz",
        "soc-Epinions1.txt.gz",
        "com-dblp.csv.gz"
      })
  void bothPlansGiveTheKnownFigures(String graph, @TempDir Path folder) throws Exception {
    Path input = SharedData.path("graphs/" + graph);
    Path whole = folder.resolve("whole");
    Manifest manifest = Builds.inProcess(input, whole, BuildOptions.DEFAULT);
    Manifest.Truss truss = manifest.truss();
    Map<String, Long> found = new HashMap<>();
    found.put("vertices", (long) manifest.vertices());
    found.put("edges", manifest.edges());
    found.put("triangles", truss.triangles());
    found.put("kmax", (long) truss.kmax());
    found.put("kmax_edges", truss.edgesByTrussness().get(truss.kmax()));
    found.put("distinct_communities", (long) truss.communities());
    List<Object> edges =
        Builds.query(
                "SELECT count(*), sum(trussness) FROM " + Builds.scan(whole, manifest, "edges"))
            .get(0);
    assertThat(edges.get(0)).isEqualTo(manifest.edges());
    found.put("trussness_sum", (Long) edges.get(1));
    try (Snapshot snapshot = Snapshot.open(whole.toString())) {
      for (int k : new int[] {3, 5, 10}) {
        found.put("communities_k" + k, 0L);
        snapshot
            .communities(CommunityQuery.atK(k))
            .forEach(c -> found.merge("communities_k" + k, 1L, Long::sum));
      }
    }
    assertThat(SharedData.expected(graph)).containsAllEntriesOf(found);

    Path striped = folder.resolve("striped");
    Manifest inRounds = Builds.inProcess(input, striped, Builds.stripes(8));
    assertThat(inRounds.truss()).isEqualTo(truss);
    assertThat(Builds.digests(striped, inRounds)).isEqualTo(Builds.digests(whole, manifest));
  }
}
