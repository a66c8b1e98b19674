package io.kingpost.limit;

/** The memory that an update may hold. */
public final class MemoryMeter {
  /** About what an entry of a primitive hash map takes, with its spare room and a list's slot. */
  public static final int BYTES_PER_ENTRY = 48;

  /** Thrown in the middle of a repair, which cannot be taken up again. */
  public static final class Exceeded extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  private final long limit;
  private long held;

  public MemoryMeter(long limit) {
    this.limit = limit;
  }

  public long free() {
    return limit - held;
  }

  /** Counts bytes that stay until the update ends; a negative number gives some back. */
  public void hold(long bytes) {
    held += bytes;
    allow(0);
  }

  /** Checks that there is room for a step's own work. */
  public void allow(long bytes) {
    if (bytes > free()) {
      throw new Exceeded();
    }
  }
}
