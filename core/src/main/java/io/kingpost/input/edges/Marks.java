package io.kingpost.input.edges;

import io.kingpost.input.text.Encoding;
import java.util.Arrays;
import java.util.Collection;

/** A few texts that ids are compared with, without allocating. */
final class Marks {
  private final byte[][] marks;

  /** For each first byte, the lengths of the marks that begin with it, as bits. */
  private final long[] lengths = new long[256];

  Marks(Collection<String> texts) {
    marks =
        texts.stream()
            .map(String::strip)
            .filter(text -> !text.isEmpty())
            .map(Encoding::utf8)
            .toArray(byte[][]::new);
    for (byte[] mark : marks) {
      lengths[mark[0] & 0xff] |= 1L << mark.length;
    }
  }

  boolean isEmpty() {
    return marks.length == 0;
  }

  boolean contains(RawId id) {
    if (id.from == id.to || (lengths[id.bytes[id.from] & 0xff] & (1L << (id.to - id.from))) == 0) {
      return false;
    }
    for (byte[] mark : marks) {
      if (Arrays.equals(mark, 0, mark.length, id.bytes, id.from, id.to)) {
        return true;
      }
    }
    return false;
  }
}
