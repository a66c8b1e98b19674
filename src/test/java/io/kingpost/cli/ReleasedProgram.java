package io.kingpost.cli;

import io.kingpost.BoundedQuery;
import io.kingpost.ClosestQuery;
import io.kingpost.Community;
import io.kingpost.CommunityQuery;
import io.kingpost.KingpostException;
import io.kingpost.MaxTruss;
import io.kingpost.MaxTrussQuery;
import io.kingpost.Snapshot;
import io.kingpost.Update;
import io.kingpost.frames.TrussBuilder;
import io.kingpost.frames.TrussFrames;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.SparkSession;

/** A user's program, which {@link CompatibilityIT} compiles against the released jar. */
final class ReleasedProgram {
  public static void main(String[] args) {
    try (Snapshot snapshot = Snapshot.at(args[0]).snapshot(1).memory(1 << 24).open()) {
      System.out.printf(
          "snapshot %s: %s vertices, %s edges%n",
          snapshot.number(), snapshot.vertexCount(), snapshot.edgeCount());
      search(snapshot);
      Update update = snapshot.update();
      update.insert("a", "e");
      update.delete("y", "z");
      System.out.println("update: snapshot " + update.commit("monday"));
    }
    buildOnSpark();
  }

  private static void search(Snapshot snapshot) {
    CommunityQuery query = CommunityQuery.maxK().containing("a").timeout(Duration.ofMinutes(5));
    snapshot.communities(query).forEach(found -> print("communities", found, snapshot));
    ClosestQuery around = ClosestQuery.around("a", "b", "e").method(ClosestQuery.Method.LOCAL);
    print("closest", snapshot.closest(around).orElseThrow(), snapshot);
    snapshot
        .bounded(BoundedQuery.of(3, 3).containing("e"))
        .forEach(found -> print("bounded", found, snapshot));
    try (MaxTruss truss = snapshot.maxTruss(MaxTrussQuery.create().progress((low, high) -> {}))) {
      print("max-truss", truss, snapshot);
    }
    try {
      snapshot.closest(ClosestQuery.around("nobody"));
    } catch (KingpostException e) {
      System.out.println("unknown vertex: " + e.kind());
    }
  }

  private static void print(String search, Community found, Snapshot snapshot) {
    List<String> ids = new ArrayList<>();
    found.forEachVertex(vertex -> ids.add(snapshot.id(vertex)));
    System.out.println(search + ": k " + found.k() + ", " + ids);
  }

  private static void buildOnSpark() {
    SparkSession spark =
        SparkSession.builder()
            .master("local[1]")
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.ui.enabled", false)
            .config("spark.sql.shuffle.partitions", 1)
            .getOrCreate();
    TrussFrames truss =
        TrussBuilder.fromEdges(spark.sql("VALUES (1, 2), (2, 3), (1, 3), (3, 4)"))
            .columns("col1", "col2")
            .run();
    System.out.printf(
        "frames: kmax %s, %s edges, %s members%n",
        truss.kmax(), truss.trussness().count(), truss.memberships(3).count());
    spark.stop();
  }
}
