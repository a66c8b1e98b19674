package io.kingpost.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.kingpost.Community;
import io.kingpost.CommunityQuery;
import io.kingpost.KingpostException;
import io.kingpost.Snapshot;
import io.kingpost.index.format.IndexFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Every file of an index is flipped, cut short and lost in turn. */
class DamagedIndexTest {
  private static final List<String> READERS =
      List.of(
          "info --output json",
          "edges",
          "communities --any-k --show edges --output tsv",
          "communities -v a -k 3 --method forest --show edges --output tsv",
          "closest -v a -v e --show edges --output tsv",
          "max-truss --show edges --output tsv");

  @TempDir Path folder;
  private Path index;

  /** A stub, an older snapshot with files of its own, and a newest one with overlays. */
  @BeforeEach
  void buildIndex() throws IOException {
    index = folder.resolve("index");
    for (int i = 0; i < 3; i++) {
      Indexes.small(index);
    }
    Outcome.on(
            index, "update", "--insert", IndexFiles.edgeList(folder.resolve("new.csv"), "a-e-new"))
        .text();
    Outcome.on(index, "expire --keep 3").text();
  }

  @Test
  void verifyCatchesItAndNoOtherCommandAnswersWrongly() throws IOException {
    Map<String, String> right = new HashMap<>();
    READERS.forEach(line -> right.put(line, Outcome.on(index, line).text()));
    Random random = new Random(1);
    for (String name : IndexFiles.present(IndexFiles.local(index))) {
      Path file = index.resolve(name);
      byte[] whole = Files.readAllBytes(file);
      for (byte[] damaged :
          List.of(
              flipped(whole, random.nextInt(whole.length)),
              Arrays.copyOf(whole, whole.length - 1),
              new byte[0])) {
        Files.write(file, damaged);
        assertCaught(name, right);
      }
      Files.delete(file);
      assertCaught(name, right);
      Files.write(file, whole);
    }
    Outcome.on(index, "verify --deep").text();
  }

  private void assertCaught(String name, Map<String, String> right) {
    Outcome.on(index, "verify").assertFails(3, name);
    for (String line : READERS) {
      Outcome outcome = Outcome.on(index, line);
      if (outcome.code() != 3) {
        assertThat(outcome.text()).as(name + ": " + line).isEqualTo(right.get(line));
      }
    }
  }

  @Test
  void noFlippedByteOfTheNewestSnapshotChangesAnAnswer() throws IOException {
    IndexFolder local = IndexFiles.local(index);
    List<String> names = new ArrayList<>(List.of("manifests/0000000004.json"));
    local.manifest(OptionalLong.empty()).files().forEach(file -> names.add(file.path()));
    String right = answers();
    for (String name : names) {
      Path file = index.resolve(name);
      byte[] whole = Files.readAllBytes(file);
      // An odd stride meets every field, and with the bit chosen by position every bit.
      for (int at = 0; at < whole.length; at += 5) {
        Files.write(file, flipped(whole, at));
        try {
          assertThat(answers()).as(name + " at " + at).isEqualTo(right);
        } catch (KingpostException e) {
          assertThat(e.kind()).as(name + " at " + at).isEqualTo(KingpostException.Kind.BAD_INDEX);
        }
      }
      Files.write(file, whole);
    }
  }

  private String answers() {
    StringBuilder text = new StringBuilder(IndexFiles.contents(index));
    try (Snapshot snapshot = Snapshot.open(index.toString())) {
      for (Community community : snapshot.communities(CommunityQuery.atK(3).containing("a"))) {
        community.forEachEdge((src, dst, k) -> text.append(List.of(src, dst, k)));
      }
    }
    return text.toString();
  }

  private static byte[] flipped(byte[] bytes, int at) {
    byte[] copy = bytes.clone();
    copy[at] ^= (byte) (1 << at % 8);
    return copy;
  }
}
