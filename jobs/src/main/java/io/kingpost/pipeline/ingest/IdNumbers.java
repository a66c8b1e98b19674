package io.kingpost.pipeline.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kingpost.graph.Fingerprint;
import io.kingpost.graph.IdList;
import io.kingpost.graph.IdOrder;
import io.kingpost.graph.Prefetch;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;

/** Numbers the ids of one chunk as they come, and ranks them at the end. For one thread. */
final class IdNumbers {
  /**
   * Integers of up to this many characters fit a long. Longer ones may too, and are parsed to see.
   */
  private static final int SAFE_DIGITS = 18;

  /** Integers are numbered from 0 up, and texts from -1 down. */
  private final IntegerNumbers integerNumbers = new IntegerNumbers();

  private final LongArrayList integers = new LongArrayList();
  private final IdList.Builder texts = new IdList.Builder();

  /** By hash, with linear probing: a text's number, or 0. */
  private int[] textSlots = new int[1 << 8];

  private final IntArrayList textHashes = new IntArrayList();

  /** The ids in id order, and where in that order each number went. */
  record Ranking(IdList ids, int[] ranks, int texts) {
    int rank(int number) {
      return ranks[number + texts];
    }
  }

  /** Returns about the most heap that the ids take, up to the end of ranking. */
  long bytes() {
    return 96L * (integers.size() + texts.size()) + 4L * texts.byteCount();
  }

  /** Brings what it knows of some integers into the cache. */
  void fetch(long[] ids, int count) {
    integerNumbers.fetch(ids, count);
  }

  int number(long id) {
    int number = integerNumbers.getOrDefault(id, -1);
    if (number < 0) {
      number = integers.size();
      integerNumbers.put(id, number);
      integers.add(id);
    }
    return number;
  }

  int number(byte[] id, int from, int to) {
    if (to - from <= SAFE_DIGITS + 2 && IdOrder.isPlainInteger(id, from, to)) {
      String digits = new String(id, from, to - from, UTF_8);
      if (to - from <= SAFE_DIGITS || new BigInteger(digits).bitLength() < Long.SIZE) {
        return number(Long.parseLong(digits));
      }
    }
    int hash = (int) Fingerprint.ofId(id, from, to);
    int mask = textSlots.length - 1;
    int slot = hash & mask;
    for (; textSlots[slot] != 0; slot = (slot + 1) & mask) {
      int text = ~textSlots[slot];
      if (textHashes.getInt(text) == hash && texts.matches(text, id, from, to)) {
        return ~text;
      }
    }
    textSlots[slot] = ~texts.size();
    texts.add(id, from, to);
    textHashes.add(hash);
    if (2 * texts.size() > textSlots.length) {
      growTextSlots();
    }
    return ~(texts.size() - 1);
  }

  private void growTextSlots() {
    textSlots = new int[2 * textSlots.length];
    int mask = textSlots.length - 1;
    for (int text = 0; text < texts.size(); text++) {
      int slot = textHashes.getInt(text) & mask;
      while (textSlots[slot] != 0) {
        slot = (slot + 1) & mask;
      }
      textSlots[slot] = ~text;
    }
  }

  /** Sorts each kind, and merges them: an integer past 64 bits is kept as text. */
  Ranking rank() {
    long[] values = integers.toLongArray();
    LongArrays.radixSort(values);
    IdList.Builder digits = new IdList.Builder();
    for (long value : values) {
      byte[] id = Long.toString(value).getBytes(UTF_8);
      digits.add(id, 0, id.length);
    }
    IdList words = texts.build();
    int[] order = new int[words.size()];
    Arrays.setAll(order, i -> i);
    IntArrays.mergeSort(order, (a, b) -> words.compare(a, words, b));
    IdList.Builder sortedWords = new IdList.Builder();
    for (int text : order) {
      sortedWords.add(words, text);
    }
    IdUnion union = IdUnion.of(List.of(digits.build(), sortedWords.build()));
    int[] ranks = new int[union.ids().size()];
    for (int i = 0; i < values.length; i++) {
      ranks[order.length + integerNumbers.get(values[i])] = union.positions()[0][i];
    }
    for (int i = 0; i < order.length; i++) {
      ranks[order.length + ~order[i]] = union.positions()[1][i];
    }
    return new Ranking(union.ids(), ranks, order.length);
  }

  /** A hash table whose slots can be read ahead, so that the cache misses of a batch overlap. */
  private static final class IntegerNumbers extends Long2IntOpenHashMap {
    private static final long serialVersionUID = 1;

    IntegerNumbers() {
      super(1 << 8, 0.5f);
    }

    void fetch(long[] ids, int count) {
      long sum = 0;
      for (int i = 0; i < count; i++) {
        int slot = (int) HashCommon.mix(ids[i]) & mask;
        sum += key[slot] + value[slot];
      }
      Prefetch.keep((int) sum);
    }
  }
}
