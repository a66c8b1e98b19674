package io.kingpost.output.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kingpost.graph.Pairs;
import java.util.Arrays;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Writes one text for each vertex, such as its escaped id. A long listing names each vertex many
 * times, so the bytes are kept, within a small share of the heap. For one thread.
 */
public final class VertexText {
  private static final int PAGE_SHIFT = 10;
  private static final int PAGE_SIZE = 1 << PAGE_SHIFT;

  /** A short answer is over before keeping anything would pay. */
  private static final int WRITES_BEFORE_KEEPING = 1 << 12;

  private final Output out;
  private final int vertexCount;
  private final IntFunction<String> text;

  /**
   * One slot for each vertex. It is 0 if nothing is kept. A text of up to eight bytes is stored in
   * the slot itself. For a longer one the low byte is 0, and the rest is its length and its offset
   * in {@link #kept}.
   */
  private long[] @Nullable [] slots = new long[0][];

  private byte[] kept = new byte[0];
  private int keptSize;
  private long room = Math.min(Runtime.getRuntime().maxMemory() / 12, 1 << 29);
  private int writes;

  /** The texts are escaped, and so hold no zero byte. */
  public VertexText(Output out, int vertexCount, IntFunction<String> text) {
    this.out = out;
    this.vertexCount = vertexCount;
    this.text = text;
  }

  public Output write(int vertex) {
    int pageNumber = vertex >>> PAGE_SHIFT;
    long[] page = pageNumber < slots.length ? slots[pageNumber] : null;
    long slot = page == null ? 0 : page[vertex & (PAGE_SIZE - 1)];
    if ((byte) slot != 0) {
      return out.word(slot);
    } else if (slot == 0) {
      return out.bytes(encode(vertex));
    }
    out.write(kept, Pairs.first(slot), Pairs.second(slot) >>> Byte.SIZE);
    return out;
  }

  private byte[] encode(int vertex) {
    byte[] bytes = text.apply(vertex).getBytes(UTF_8);
    if (writes < WRITES_BEFORE_KEEPING) {
      writes++;
    } else if (room > 0 && bytes.length <= Character.MAX_VALUE) {
      pageOf(vertex)[vertex & (PAGE_SIZE - 1)] = slotOf(bytes);
    }
    return bytes;
  }

  private long[] pageOf(int vertex) {
    if (slots.length == 0) {
      slots = new long[(vertexCount >>> PAGE_SHIFT) + 1][];
    }
    long[] page = slots[vertex >>> PAGE_SHIFT];
    if (page == null) {
      page = new long[PAGE_SIZE];
      slots[vertex >>> PAGE_SHIFT] = page;
      room -= (long) PAGE_SIZE * Long.BYTES;
    }
    return page;
  }

  private long slotOf(byte[] bytes) {
    if (bytes.length <= Long.BYTES) {
      long word = 0;
      for (int i = 0; i < bytes.length; i++) {
        word |= (bytes[i] & 0xffL) << (Byte.SIZE * i);
      }
      return word;
    }
    int place = keptSize;
    keptSize += bytes.length;
    room -= bytes.length;
    if (keptSize > kept.length) {
      kept = Arrays.copyOf(kept, keptSize + keptSize / 2);
    }
    System.arraycopy(bytes, 0, kept, place, bytes.length);
    return Pairs.of(place, bytes.length << Byte.SIZE);
  }
}
