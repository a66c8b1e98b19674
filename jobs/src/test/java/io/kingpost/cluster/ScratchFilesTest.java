package io.kingpost.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kingpost.store.Stores;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScratchFilesTest {
  @TempDir Path folder;
  private final Random random = new Random(1);
  private final int[] ints = random.ints(300_000).toArray();
  private final Packet packet =
      Packet.of(
          new byte[] {1, 2, 3},
          new long[] {Long.MIN_VALUE, 7},
          ints,
          new int[0],
          new char[] {65_535});

  private StageStore scratch(Path copies) {
    return new ScratchFiles(
        Stores.DEFAULT.of("."),
        folder.resolve("shared").toString(),
        copies == null ? null : new LocalCopies(copies, 2 * packet.size()));
  }

  @Test
  void aPacketComesBackWhole() {
    assertThat(scratch(null).get(scratch(null).put(packet)))
        .usingRecursiveComparison()
        .isEqualTo(packet);
    assertThat(Packet.ofBytes(packet.toBytes())).usingRecursiveComparison().isEqualTo(packet);
  }

  @Test
  void whatIsReadOftenIsThenServedFromTheLocalCopy() {
    StageStore scratch = scratch(folder.resolve("local"));
    StageStore.Ref ref = scratch.put(packet);
    scratch.getOften(ref);
    scratch(null).delete(ref);
    assertThat(scratch.getOften(ref).ints(2)).isEqualTo(ints);
  }

  @Test
  void pastTheCapTheCopyUsedLongestAgoGoes() {
    StageStore scratch = scratch(folder.resolve("local"));
    List<StageStore.Ref> refs =
        List.of(scratch.put(packet), scratch.put(packet), scratch.put(packet));
    IntStream.of(0, 1, 0, 2).forEach(i -> scratch.getOften(refs.get(i)));
    assertThat(folder.resolve("local").toFile().list())
        .containsExactlyInAnyOrder(refs.get(0).name(), refs.get(2).name());
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 3, 4, 11, 13, 1000})
  void aFlippedByteIsAnError(int position) throws IOException {
    StageStore.Ref ref = scratch(null).put(packet);
    Path file = folder.resolve("shared").resolve(ref.name());
    flip(file, position);
    assertThatThrownBy(() -> scratch(null).get(ref)).hasMessageContaining(file.toString());
  }

  @Test
  void aDamagedOrCutLocalCopyIsReplaced() throws IOException {
    StageStore scratch = scratch(folder.resolve("local"));
    StageStore.Ref ref = scratch.put(packet);
    scratch.getOften(ref);
    Path copy = folder.resolve("local").resolve(ref.name());
    for (int position : new int[] {5, 4096, 500_000, (int) ref.bytes() - 1}) {
      flip(copy, position);
      assertThat(scratch.getOften(ref).ints(2)).isEqualTo(ints);
      assertThat(copy).hasBinaryContent(packet.toBytes());
      Files.write(copy, Arrays.copyOf(packet.toBytes(), position));
      assertThat(scratch.getOften(ref).ints(2)).isEqualTo(ints);
      assertThat(copy).hasBinaryContent(packet.toBytes());
    }
  }

  private static void flip(Path file, int position) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    bytes[position] ^= 0x40;
    Files.write(file, bytes);
  }
}
