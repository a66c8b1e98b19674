package io.kingpost.pipeline.project;

import static org.assertj.core.api.Assertions.assertThat;

import io.kingpost.graph.IdList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class TextNumbersTest {
  /** The texts are short and long, and differ in one byte or only in their length. */
  @Test
  void equalTextsAndNoOthersShareANumber() {
    Random random = new Random(1);
    Map<String, Integer> expected = new HashMap<>();
    TextNumbers numbers = new TextNumbers();
    IdList.Builder all = new IdList.Builder();
    List<Integer> inOrder = new ArrayList<>();
    for (int i = 0; i < 20_000; i++) {
      byte[] text = new byte[random.nextInt(16)];
      for (int at = 0; at < text.length; at++) {
        text[at] = (byte) (random.nextInt(4) == 0 ? -1 : 0);
      }
      expected.putIfAbsent(Arrays.toString(text), expected.size());
      inOrder.add(expected.get(Arrays.toString(text)));
      all.add(text, 0, text.length);
      assertThat(numbers.number(text, 0, text.length)).isEqualTo(inOrder.get(i));
    }
    assertThat(IntArrayList.wrap(new TextNumbers().numbers(all.build())).equals(inOrder)).isTrue();
  }
}
