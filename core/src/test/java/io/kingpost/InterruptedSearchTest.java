package io.kingpost;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kingpost.oracle.Oracle;
import io.kingpost.oracle.OracleIndex;
import io.kingpost.oracle.SmallGraph;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An interrupt ends the thread's search, and harms no other. */
class InterruptedSearchTest {
  @TempDir Path folder;

  @AfterEach
  void clearInterrupt() {
    Thread.interrupted();
  }

  private static SmallGraph clique(int size) {
    return SmallGraph.parse(
        IntStream.range(0, size).mapToObj(Integer::toString).collect(Collectors.joining("-")));
  }

  private static void assertStops(ThrowingCallable search) {
    assertThatThrownBy(search)
        .hasMessageContaining("interrupted")
        .isInstanceOfSatisfying(
            KingpostException.class,
            e -> assertThat(e.kind()).isEqualTo(KingpostException.Kind.TIMEOUT));
    assertThat(Thread.interrupted()).isTrue();
  }

  @Test
  void everySearchStopsWithoutATimeLimitAndWorksAfterwards() {
    try (Snapshot snapshot = Snapshot.open(OracleIndex.write(new Oracle(clique(8)), folder))) {
      CommunityQuery communities = CommunityQuery.atK(3).containing("0");
      Community found = snapshot.communities(communities).iterator().next();
      for (Runnable search :
          List.<Runnable>of(
              () -> snapshot.communities(communities),
              () -> snapshot.communities(communities.method(CommunityQuery.Method.FOREST)),
              () -> snapshot.closest(ClosestQuery.around("0", "1")),
              () -> snapshot.bounded(BoundedQuery.of(3, 4).containing("0")),
              () -> snapshot.maxTruss(MaxTrussQuery.create()).close(),
              () -> snapshot.forEachEdge(2, (source, target, trussness) -> {}),
              () -> found.forEachVertex(vertex -> {}))) {
        Thread.currentThread().interrupt();
        assertStops(search::run);
        search.run();
      }
    }
  }

  /** With little memory, a computed kmax-truss lies in a scratch file that all threads share. */
  @Test
  void anInterruptLeavesASharedResultReadable() {
    String location = OracleIndex.writeGraphOnly(clique(300), folder);
    try (Snapshot snapshot = Snapshot.at(location).memory(256 << 10).open();
        MaxTruss truss = snapshot.maxTruss(MaxTrussQuery.create())) {
      assertThat(truss.bytesWritten()).isPositive();
      assertStops(
          () -> {
            truss.forEachEdge((source, target, trussness) -> Thread.currentThread().interrupt());
            truss.forEachEdge((source, target, trussness) -> {});
          });
      long[] edges = {0};
      truss.forEachEdge((source, target, trussness) -> edges[0]++);
      assertThat(edges).containsExactly(300 * 299 / 2);
    }
  }

  /** A clique of 28 holds more small cliques than any search could list. */
  @Test
  void anotherThreadCanCancelASearchThatWouldNeverEnd() throws Exception {
    try (Snapshot snapshot = Snapshot.open(OracleIndex.write(new Oracle(clique(28)), folder))) {
      BoundedQuery endless = BoundedQuery.of(8, 20).containing("0").limit(Long.MAX_VALUE);
      FutureTask<Void> task =
          new FutureTask<>(
              () -> assertStops(() -> snapshot.bounded(endless).forEach(c -> {})), null);
      Thread thread = new Thread(task);
      thread.setDaemon(true);
      thread.start();
      thread.join(100);
      thread.interrupt();
      task.get(30, TimeUnit.SECONDS);
      assertThat(snapshot.bounded(endless.limit(2))).hasSize(2);
    }
  }
}
