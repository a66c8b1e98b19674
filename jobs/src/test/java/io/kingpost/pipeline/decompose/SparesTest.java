package io.kingpost.pipeline.decompose;

import static io.kingpost.truss.bounds.Doubts.DUE;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class SparesTest {
  @Test
  void anEdgeIsDueOnlyOnceItHasLostMoreThanItHadToSpare() {
    Spares spares = new Spares(new byte[] {-3, -3, -3, DUE, DUE, DUE});
    spares.lose(0, 3);
    spares.lose(1, 2);
    spares.lose(1, 2);
    spares.lose(3, 2);
    spares.checked(3, 9);
    spares.checked(3, 7);
    spares.checked(4, -1);
    spares.checked(5, 1000);
    spares.lose(5, Byte.MAX_VALUE);
    spares.lose(5, Byte.MAX_VALUE);
    assertThat(spares.flags()).containsExactly(0, DUE, -3, -5, DUE, DUE);
  }
}
