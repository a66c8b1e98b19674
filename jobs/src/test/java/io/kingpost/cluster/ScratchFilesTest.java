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
      Packet.of(new byte[] {1, 2, 3}, new long[] {Long.MIN_VALUE, 7}, ints, new int[0]);

  private StageStore scratch(Path copies) {
    return new ScratchFiles(Stores.DEFAULT.of("."), folder.resolve("shared").toString(), copies);
  }

  @Test
  void aPacketComesBackWholeOrInParts() {
    StageStore scratch = scratch(null);
    StageStore.Ref ref = scratch.put(packet);
    assertThat(scratch.get(ref)).usingRecursiveComparison().isEqualTo(packet);
    for (int count : new int[] {0, 1, 300, 200_000}) {
      int[] entries = random.ints(count, 0, ints.length).sorted().distinct().toArray();
      assertThat(scratch.select(ref, 2, entries))
          .isEqualTo(Arrays.stream(entries).map(i -> ints[i]).toArray());
    }
  }

  @Test
  void whatIsReadOftenIsThenServedFromTheLocalCopy() {
    StageStore scratch = scratch(folder.resolve("local"));
    StageStore.Ref ref = scratch.put(packet);
    assertThat(scratch.select(ref, 2, new int[] {5})).containsExactly(ints[5]);
    scratch(null).delete(ref);
    assertThat(scratch.getOften(ref).ints(2)).isEqualTo(ints);
    assertThat(scratch.select(ref, 2, new int[] {9})).containsExactly(ints[9]);
  }

  @Test
  void theCopyOfADeletedFileGoesWhenTheNextIsMade() {
    StageStore scratch = scratch(folder.resolve("local"));
    List<StageStore.Ref> refs =
        List.of(scratch.put(packet), scratch.put(packet), scratch.put(packet));
    scratch.getOften(refs.get(0));
    scratch.getOften(refs.get(1));
    scratch.delete(refs.get(0));
    scratch.getOften(refs.get(2));
    assertThat(folder.resolve("local").toFile().list())
        .containsExactlyInAnyOrder(refs.get(1).name(), refs.get(2).name());
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 3, 4, 11, 13, 1000})
  void aFlippedByteIsAnError(int position) throws IOException {
    StageStore.Ref ref = scratch(null).put(packet);
    Path file = folder.resolve("shared").resolve(ref.name());
    flip(file, position);
    assertThatThrownBy(() -> scratch(null).get(ref)).hasMessageContaining(file.toString());
    assertThatThrownBy(() -> scratch(null).select(ref, 2, new int[] {0}))
        .hasMessageContaining(file.toString());
  }

  @Test
  void aDamagedLocalCopyIsPassedOverForTheOriginal() throws IOException {
    StageStore scratch = scratch(folder.resolve("local"));
    StageStore.Ref ref = scratch.put(packet);
    scratch.getOften(ref);
    Path copy = folder.resolve("local").resolve(ref.name());
    int[] all = IntStream.range(0, ints.length).toArray();
    int size = (int) ref.bytes();
    for (int position : new int[] {5, 4095, 4096, 500_000, size - 9, size, size + 700}) {
      flip(copy, position);
      assertThat(scratch.select(ref, 2, all)).isEqualTo(ints);
      assertThat(scratch.getOften(ref).ints(2)).isEqualTo(ints);
      flip(copy, position);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 1020, 1021, 1022, 2045})
  void aPartIsReadWithoutTheRestOfItsFile(int length) throws IOException {
    int[] values = random.ints(2048 + length).toArray();
    StageStore.Ref ref = scratch(null).put(Packet.of(values));
    flip(folder.resolve("shared").resolve(ref.name()), 100);
    assertThat(scratch(null).select(ref, 0, new int[] {values.length - 1}))
        .containsExactly(values[values.length - 1]);
  }

  private static void flip(Path file, int position) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    bytes[position] ^= 0x40;
    Files.write(file, bytes);
  }
}
