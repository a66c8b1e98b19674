package io.kingpost.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.kingpost.KingpostException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Whatever is done to a file, reading it ends in edges or in one printable message. */
class DamageTest {
  private static final int ROUNDS = Integer.getInteger("kingpost.rounds", 4000);
  private static final List<String> PIECES =
      List.of(
          "\n",
          "\r",
          "\t",
          " ",
          ",",
          ";",
          "\"",
          "\\",
          "#",
          "%",
          "*",
          "[",
          "]",
          "{",
          "}",
          "<",
          ">",
          "&",
          ":",
          "-",
          ".",
          "0",
          "\0",
          "\ufeff",
          "\u001b[2J",
          "é",
          "99999999999999999999",
          "2147483648",
          "1e999",
          "NaN",
          "&#55296;",
          "*Matrix\n",
          "sep=\n");
  private static final List<String> OPTIONS =
      List.of(
          "",
          "",
          "",
          " --skip-bad-lines",
          " --skip-bad-lines",
          " --header",
          " --no-header",
          " --delimiter=,",
          " --source-column=2",
          " --target-column=4",
          " --weight-column=3 --min-weight=1",
          " --format=metis",
          " --format=pajek",
          " --format=gml",
          " --format=jsonl",
          " --format=mtx",
          " --format=sif",
          " --format=dot",
          " --format=node-link",
          " --fold-ids",
          " --format=graphml",
          " --format=konect",
          " --format=dimacs");

  @TempDir Path folder;

  @Test
  @Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void damagedFilesGiveEdgesOrBadInput() {
    List<Example> examples =
        Stream.of(FormatsTest.all(), TablesTest.all(), IdsTest.all())
            .flatMap(some -> some)
            .toList();
    int refusals = 0;
    for (int seed = 0; seed < ROUNDS; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      Example example = examples.get(random.nextInt(examples.size()));
      byte[] bytes = example.content();
      for (int times = random.nextInt(4); times >= 0; times--) {
        bytes = damage(bytes, random);
      }
      String options = OPTIONS.get(random.nextInt(OPTIONS.size()));
      String shown;
      try {
        Reading reading =
            example.read(folder, bytes, options, 20 + random.nextInt(2 * bytes.length + 1));
        shown = reading.description() + reading.notes();
      } catch (KingpostException e) {
        assertThat(e.kind()).isEqualTo(KingpostException.Kind.BAD_INPUT);
        shown = e.getMessage();
        refusals++;
      } catch (IOException | RuntimeException | AssertionError e) {
        throw new AssertionError("seed " + seed + options + ": " + new String(bytes, UTF_8), e);
      }
      assertThat(shown).as("seed %d", seed).doesNotContainPattern("\\p{Cc}");
    }
    assertThat(refusals).isBetween(ROUNDS / 10, ROUNDS * 9 / 10);
  }

  /** Replaces a range by nothing, by a piece of syntax, by another range or by a random byte. */
  private static byte[] damage(byte[] bytes, SplittableRandom random) {
    int from = random.nextInt(bytes.length + 1);
    int to =
        random.nextInt(8) == 0 ? bytes.length : Math.min(bytes.length, from + random.nextInt(4));
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.write(bytes, 0, from);
    switch (random.nextInt(5)) {
      case 0, 1 -> out.writeBytes(PIECES.get(random.nextInt(PIECES.size())).getBytes(UTF_8));
      case 2 -> out.write(bytes, from, random.nextInt(bytes.length - from + 1));
      case 3 -> out.write(random.nextInt(256));
      default -> {}
    }
    out.write(bytes, to, bytes.length - to);
    return out.toByteArray();
  }
}
