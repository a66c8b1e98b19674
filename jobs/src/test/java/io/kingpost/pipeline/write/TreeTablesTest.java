package io.kingpost.pipeline.write;

import static org.assertj.core.api.Assertions.assertThat;

import io.kingpost.graph.Adjacency;
import io.kingpost.pipeline.stripe.Mail;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;

class TreeTablesTest {
  @Test
  void edgeRowsPastTwoToThe31ReachTheirPartAndCommunity() {
    long row = (5L << 31) + 7;
    Adjacency edge = new Adjacency(0, new int[] {0, 1, 2}, new int[] {1, 0});
    Map<Integer, int[]> sent = new HashMap<>();
    try (Mail mail = new Mail((part, packet) -> sent.put(part, packet.ints(0)), 641, 0, 0)) {
      TreeTables.send(edge, arc -> row, 1 << 24, mail);
    }
    assertThat(sent).containsOnlyKeys(640);
    assertThat(sent.get(640)).containsExactly(7, 0, 1);

    long[] communities = new long[4];
    TreeTables.byCommunity(new long[] {0, 1L << 31, row, row + 2}, 5L << 31, id -> id)
        .fill(6, 4, communities);
    assertThat(communities).containsExactly(1, 2, 2, 3);
  }
}
