package io.kingpost.limit;

import java.util.function.LongFunction;

/** Counts the bytes that one search or update holds, and stops it at its limit. For one thread. */
public final class MemoryMeter {
  /** About what an entry of a primitive hash map takes, with its spare room and a list's slot. */
  public static final int BYTES_PER_ENTRY = 48;

  private final long limit;
  private final LongFunction<RuntimeException> refusal;
  private long held;

  /**
   * Starts with nothing held.
   *
   * @param refusal makes the failure to throw, given the bytes that would be needed in all
   */
  public MemoryMeter(long limit, LongFunction<RuntimeException> refusal) {
    this.limit = limit;
    this.refusal = refusal;
  }

  public long free() {
    return limit - held;
  }

  /** Counts bytes that stay in use; a negative number gives some back. */
  public void hold(long bytes) {
    held += bytes;
    require(0);
  }

  /** Checks that there is room for so many bytes beside those that are held. */
  public void require(long bytes) {
    if (bytes > free()) {
      throw refusal.apply(held + bytes);
    }
  }
}
