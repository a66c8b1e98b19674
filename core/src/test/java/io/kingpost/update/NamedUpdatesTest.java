package io.kingpost.update;

import static org.assertj.core.api.Assertions.assertThat;

import io.kingpost.Community;
import io.kingpost.CommunityQuery;
import io.kingpost.Snapshot;
import io.kingpost.index.format.IndexFolder;
import io.kingpost.index.format.Manifest;
import io.kingpost.oracle.SmallGraph;
import io.kingpost.parquet.DataFile;
import io.kingpost.store.Stores;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Changes whose outcome can be worked out by hand. Each commit is also held to the oracle. */
class NamedUpdatesTest {
  @TempDir Path folder;

  /** Returns "k:vertices" for each distinct community, largest first. */
  private static List<String> communities(Snapshot snapshot) {
    List<String> found = new ArrayList<>();
    for (Community community : snapshot.communities(CommunityQuery.anyK())) {
      StringBuilder text = new StringBuilder().append(community.k()).append(':');
      community.forEachVertex(vertex -> text.append(snapshot.id(vertex)));
      found.add(text.toString());
    }
    return found;
  }

  /** These four ids share a hash code, and in so small a graph are found through a hash table. */
  @Test
  void idsWithOneHashAreToldApart() {
    try (Mirror mirror = new Mirror("AaAa-AaBB-BBAa AaAa-x-y", folder)) {
      mirror.delete("x", "y").delete("BBBB", "AaAa").delete("AaBB", "BBAa");
      mirror.insert("BBBB", "AaAa").insert("BBAa", "x").commit();
    }
  }

  @Test
  void aNewEdgeLiftsOthers() {
    try (Mirror mirror = new Mirror("a-b-c-d b-c-d-e e-f", folder)) {
      assertThat(communities(mirror.snapshot())).containsExactly("4:abcde");
      assertThat(communities(mirror.insert("a", "e").commit())).containsExactly("5:abcde");
    }
  }

  @Test
  void aBatchLiftsAnEdgeBySeveralLevels() {
    try (Mirror mirror = new Mirror("a-b b-x-y", folder)) {
      assertThat(communities(mirror.insert("a-b-c-d-e-f").commit()))
          .containsExactly("6:abcdef", "3:bxy");
    }
  }

  @Test
  void aNewEdgeJoinsCommunitiesUnderANewLevel() {
    try (Mirror mirror = new Mirror("a-b-c-d d-e-f-g-h", folder)) {
      assertThat(communities(mirror.insert("c", "e").commit()))
          .containsExactly("3:abcdefgh", "5:defgh", "4:abcd");
    }
  }

  @Test
  void aDeletionSplitsACommunity() {
    // A strip of triangles: abc bcd cde def efg. Only cde joins the two ends.
    try (Mirror mirror = new Mirror("a-b-c b-c-d c-d-e d-e-f e-f-g", folder)) {
      assertThat(communities(mirror.delete("c", "e").commit())).containsExactly("3:abcd", "3:defg");
    }
  }

  @Test
  void aRingSurvivesOneCutAndNotTwo() {
    String ring =
        IntStream.range(0, 40)
            .mapToObj(v -> v + "-" + (v + 1) % 40 + "-" + (v + 2) % 40)
            .collect(Collectors.joining(" "));
    try (Mirror mirror = new Mirror(ring, folder)) {
      assertThat(communities(mirror.delete("0", "2").commit())).hasSize(1);
      assertThat(communities(mirror.delete("25", "27").commit())).hasSize(2);
    }
  }

  @Test
  void theWholeKmaxTrussFalls() {
    try (Mirror mirror = new Mirror("a-b-c-d-e-f e-f-g", folder)) {
      assertThat(communities(mirror.delete("a", "b").commit()))
          .containsExactly("3:abcdefg", "5:abcdef");
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void everyEdgeGoesAndSomeComeBack(boolean graphOnly) {
    try (Mirror mirror = new Mirror(SmallGraph.parse("a-b-c-d c-d-e e-f"), graphOnly, folder)) {
      mirror.edges().forEach(edge -> mirror.delete(edge.get(0), edge.get(1)));
      Snapshot empty = mirror.commit();
      assertThat(empty.vertexCount()).isZero();
      assertThat(empty.edgeCount()).isZero();
      assertThat(empty.contains("a")).isFalse();
      assertThat(mirror.insert("z-a-0").commit().vertexCount()).isEqualTo(3);
    }
  }

  @Test
  void aVertexGoesWithItsLastEdgeAndANewOneTakesItsPlaceInIdOrder() {
    try (Mirror mirror = new Mirror("2-4-b 4-9", folder)) {
      Snapshot next = mirror.delete("9", "4").insert("3-4-a-10").commit();
      assertThat(IntStream.range(0, next.vertexCount()).mapToObj(next::id))
          .containsExactly("2", "3", "4", "10", "a", "b");
    }
  }

  @Test
  void aNewLeaderAtAHubCostsNoRowForEachOfItsArcs() {
    String fan =
        IntStream.range(1, 60)
            .mapToObj(v -> "0-" + v + "-" + (v + 1))
            .collect(Collectors.joining(" "));
    try (Mirror mirror = new Mirror(fan, folder)) {
      mirror.insert("30", "32").commit();
      mirror.deleteVertex("31").commit();
      mirror.delete("0", "1").commit();
      Manifest manifest =
          new IndexFolder(mirror.location, Stores.DEFAULT).manifest(OptionalLong.empty());
      assertThat(manifest.tables().get("forest_changes").stream().mapToInt(DataFile::rows).sum())
          .isLessThan(30);
    }
  }

  @Test
  void aCommunityThatNoChangeReachesKeepsItsId() {
    try (Mirror mirror = new Mirror("a-b-c x-y-z", folder)) {
      CommunityQuery query = CommunityQuery.maxK().containing("x");
      Optional<Community.Node> before =
          mirror.snapshot().communities(query).iterator().next().node();
      Snapshot next = mirror.delete("a", "b").commit();
      assertThat(next.communities(query).iterator().next().node()).isEqualTo(before);
    }
  }
}
