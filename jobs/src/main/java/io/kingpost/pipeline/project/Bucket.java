package io.kingpost.pipeline.project;

import java.util.ArrayList;
import java.util.List;

/** Holdings as they are read, in blocks, so that growing copies nothing. For one thread. */
final class Bucket {
  private static final int LEAST_BLOCK = 1 << 6;
  private static final int MOST_BLOCK = 1 << 14;

  private record Block(byte[] bytes, int size) {}

  private final List<Block> full = new ArrayList<>();
  private byte[] bytes = new byte[LEAST_BLOCK];
  private int size;

  /** Adds the holding of two fields of a row. The entity's ends the row. */
  void add(byte[] row, int valueFrom, int valueTo, int entityFrom, int rowEnd) {
    int valueLength = valueTo - valueFrom;
    int length = valueLength + rowEnd - entityFrom;
    if (length > bytes.length - size) {
      full.add(new Block(bytes, size));
      bytes = new byte[Math.max(length, 2 * Math.min(bytes.length, MOST_BLOCK / 2))];
      size = 0;
    }
    Holding.copy(row, valueFrom, valueTo, bytes, size);
    Holding.copy(row, entityFrom, rowEnd, bytes, size + valueLength);
    size += length;
  }

  void passTo(Combiner combiner) {
    full.forEach(block -> combiner.addRows(block.bytes, block.size));
    combiner.addRows(bytes, size);
  }
}
