package io.kingpost.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Writes one text for each vertex, such as its escaped id. A long listing names each vertex many
 * times, so the bytes are kept, within a small share of the heap. For one thread.
 */
final class VertexText {
  private static final int PAGE_SHIFT = 10;
  private static final int PAGE_SIZE = 1 << PAGE_SHIFT;

  /** A short answer is over before keeping anything would pay. */
  private static final int WRITES_BEFORE_KEEPING = 1 << 12;

  private static final int MAX_KEPT_LENGTH = 255;

  private final Output out;
  private final int vertexCount;
  private final IntFunction<String> text;

  /** By vertex: where its length and bytes stand in {@link #kept}, or 0. */
  private int[] @Nullable [] places = new int[0][];

  private byte[] kept = new byte[0];
  private int keptSize = 1;
  private long room = Math.min(Runtime.getRuntime().maxMemory() / 12, 1 << 29);
  private int writes;

  VertexText(Output out, int vertexCount, IntFunction<String> text) {
    this.out = out;
    this.vertexCount = vertexCount;
    this.text = text;
  }

  Output write(int vertex) {
    int pageNumber = vertex >>> PAGE_SHIFT;
    int[] page = pageNumber < places.length ? places[pageNumber] : null;
    int place = page == null ? 0 : page[vertex % PAGE_SIZE];
    if (place == 0) {
      return out.bytes(encode(vertex));
    }
    out.write(kept, place + 1, kept[place] & 0xff);
    return out;
  }

  private byte[] encode(int vertex) {
    byte[] bytes = text.apply(vertex).getBytes(UTF_8);
    if (writes < WRITES_BEFORE_KEEPING) {
      writes++;
    } else if (room > 0 && bytes.length <= MAX_KEPT_LENGTH) {
      keep(vertex, bytes);
    }
    return bytes;
  }

  private void keep(int vertex, byte[] bytes) {
    if (vertex >>> PAGE_SHIFT >= places.length) {
      places = Arrays.copyOf(places, (Math.max(vertex, vertexCount) >>> PAGE_SHIFT) + 1);
    }
    int[] page = places[vertex >>> PAGE_SHIFT];
    if (page == null) {
      page = new int[PAGE_SIZE];
      places[vertex >>> PAGE_SHIFT] = page;
      room -= (long) PAGE_SIZE * Integer.BYTES;
    }
    page[vertex % PAGE_SIZE] = keptSize;
    int end = keptSize + 1 + bytes.length;
    if (end > kept.length) {
      kept = Arrays.copyOf(kept, end + end / 2);
    }
    kept[keptSize] = (byte) bytes.length;
    System.arraycopy(bytes, 0, kept, keptSize + 1, bytes.length);
    keptSize = end;
    room -= 1 + bytes.length;
  }
}
