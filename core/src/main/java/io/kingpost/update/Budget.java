package io.kingpost.update;

/** The memory that an update may hold. */
final class Budget {
  /** About what an entry of a primitive hash map takes, with its spare room and a list's slot. */
  static final int BYTES_PER_ENTRY = 48;

  /** Thrown in the middle of a repair, which cannot be taken up again. */
  static final class Exceeded extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  private final long limit;
  private long held;

  Budget(long limit) {
    this.limit = limit;
  }

  long free() {
    return limit - held;
  }

  /** Counts bytes that stay until the update ends; a negative number gives some back. */
  void hold(long bytes) {
    held += bytes;
    allow(0);
  }

  /** Checks that there is room for a step's own work. */
  void allow(long bytes) {
    if (bytes > free()) {
      throw new Exceeded();
    }
  }
}
