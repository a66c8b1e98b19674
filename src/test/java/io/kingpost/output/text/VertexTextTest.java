package io.kingpost.output.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;

class VertexTextTest {
  @Test
  void keptTextsOfEveryLengthComeOutAsTheyWentIn() {
    int vertices = 3000;
    IntFunction<String> text =
        vertex ->
            "x".repeat(vertex % 7) + vertex + "é".repeat(vertex % 1000 == 0 ? 40_000 : vertex % 3);
    AtomicInteger asked = new AtomicInteger();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Output out = new Output(bytes);
    VertexText texts =
        new VertexText(
            out,
            vertices,
            vertex -> {
              asked.incrementAndGet();
              return text.apply(vertex);
            });
    StringBuilder expected = new StringBuilder();
    for (int vertex : new Random(1).ints(50_000, 0, vertices).toArray()) {
      texts.write(vertex).ascii(' ').number(vertex).ascii('\n');
      expected.append(text.apply(vertex)).append(' ').append(vertex).append('\n');
    }
    out.flush();
    assertThat(bytes.toString(UTF_8)).isEqualTo(expected.toString());
    assertThat(asked.get()).isLessThan(10_000);
  }
}
