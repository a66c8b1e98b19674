package io.kingpost.pipeline.stripe;

import static org.assertj.core.api.Assertions.assertThat;

import io.kingpost.cluster.StageStore;
import io.kingpost.oracle.Edge;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;

class BlocksTest {
  private static final int ARCS = 100_000;

  @Test
  void everyVertexOfEveryBlockGoesToOneTask() {
    for (int count = 1; count < 10; count++) {
      for (int tasksPerRow : new int[] {1, 2, 3, 8}) {
        Slices slices =
            new Slices(Collections.nCopies(count, new Slice(0, 1, 0, ARCS, StageStore.Ref.NONE)));
        Blocks blocks = new Blocks(Stripes.ofAtMost(1, 1, slices), tasksPerRow);
        Map<Edge, byte[]> visits = new HashMap<>();
        for (int task = 0; task < blocks.tasks(); task++) {
          for (Blocks.Piece piece : blocks.pieces(task)) {
            byte[] own =
                visits.computeIfAbsent(
                    Edge.of(blocks.row(task), piece.partner()), any -> new byte[ARCS]);
            for (int vertex = 0; vertex < own.length; vertex++) {
              own[vertex] += (byte) (piece.share().has(vertex) ? 1 : 0);
            }
          }
        }
        assertThat(visits).hasSize(count * (count + 1) / 2);
        visits.values().forEach(own -> assertThat(own).containsOnly(1));
      }
    }
  }
}
