package io.kingpost.input.edges;

import io.kingpost.graph.IdFolding;
import io.kingpost.input.Excerpt;
import io.kingpost.input.text.Encoding;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Looks for two ids that differ only in letter case or Unicode form. It holds a bounded sample: the
 * ids whose folded form has a hash below a threshold, which halves whenever the sample is full. Two
 * spellings of one id are therefore either both in the sample or both out.
 */
final class Spellings implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int WHILE_READING = 1 << 14;

  /** How many a split's report keeps, to compare with those of other splits. */
  private static final int IN_A_REPORT = 32;

  private Long2ObjectOpenHashMap<byte[]> byHash = new Long2ObjectOpenHashMap<>();
  private long threshold = Long.MAX_VALUE;

  /** The warning, once two spellings have been seen. */
  @Nullable String warning;

  void add(byte[] bytes, int from, int to) {
    long hash = foldedHash(bytes, from, to);
    if (hash > threshold || warning != null) {
      return;
    }
    byte[] earlier = byHash.get(hash);
    if (earlier == null) {
      byHash.put(hash, Arrays.copyOfRange(bytes, from, to));
      keepAtMost(WHILE_READING);
    } else if (!Arrays.equals(earlier, 0, earlier.length, bytes, from, to)) {
      String first = Encoding.utf8(earlier, 0, earlier.length);
      String second = Encoding.utf8(bytes, from, to);
      if (IdFolding.fold(first).equals(IdFolding.fold(second))) {
        warning =
            "Warning: the ids "
                + Excerpt.of(first)
                + " and "
                + Excerpt.of(second)
                + " differ only in letter case or Unicode form, and are two vertices. Give --fold-ids if they are one.";
      }
    }
  }

  void addAll(Spellings other) {
    warning = warning != null ? warning : other.warning;
    other.byHash.values().forEach(id -> add(id, 0, id.length));
  }

  /** Shrinks the sample to the size that a report may have. */
  void finish() {
    keepAtMost(IN_A_REPORT);
    byHash = new Long2ObjectOpenHashMap<>(byHash);
  }

  private void keepAtMost(int size) {
    while (byHash.size() > size) {
      threshold >>>= 1;
      byHash.keySet().removeIf((long hash) -> hash > threshold);
    }
  }

  private static long foldedHash(byte[] bytes, int from, int to) {
    long hash = 0;
    int all = 0;
    for (int p = from; p < to; p++) {
      int b = bytes[p];
      all |= b;
      hash = 1_000_003 * hash + (b >= 'A' && b <= 'Z' ? b + ('a' - 'A') : b);
    }
    if (all < 0) {
      hash = 0;
      for (byte b : Encoding.utf8(IdFolding.fold(Encoding.utf8(bytes, from, to)))) {
        hash = 1_000_003 * hash + b;
      }
    }
    return HashCommon.murmurHash3(hash) >>> 1;
  }
}
