package io.kingpost.truss.bounds;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DoubtsTest {
  @Test
  void theNextFlagIsTheOneThatAPlainScanFinds() {
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 5000; i++) {
      byte[] flags = new byte[random.nextInt(1, 60)];
      for (int arc = 0; arc < flags.length; arc++) {
        flags[arc] = (byte) random.nextInt(-Doubts.MOST_SPARE, 1);
      }
      flags[random.nextInt(flags.length)] = Doubts.DUE;
      flags[random.nextInt(flags.length)] = (byte) (i % 2 == 0 ? Doubts.LOSS : random.nextInt());
      int flag = random.nextBoolean() ? Doubts.DUE : Doubts.LOSS;
      int from = random.nextInt(flags.length);
      int to = random.nextInt(from, flags.length + 1);
      assertThat(new Doubts(null, flags).nextWith(flag, from, to))
          .isEqualTo(
              IntStream.range(from, to).filter(a -> flags[a] >= flag).findFirst().orElse(to));
    }
  }
}
