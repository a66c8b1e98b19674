package io.kingpost.limit;

import io.kingpost.KingpostException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** When a search must stop: at its time limit, or as soon as its thread is interrupted. */
public final class Deadline {
  /** No time limit. An interrupt still stops the search. */
  public static final Deadline NEVER = new Deadline(Long.MAX_VALUE, "");

  /** A result that counts further work on it against the deadline of its search. */
  public interface Holder {
    Deadline deadline();
  }

  private final long start = System.nanoTime();
  private final long nanos;
  private final String wayOut;

  private Deadline(long nanos, String wayOut) {
    this.nanos = nanos;
    this.wayOut = wayOut;
  }

  /** Returns the deadline so long from now, or {@link #NEVER} given null. */
  public static Deadline after(@Nullable Duration timeout) {
    return after(timeout, "ask for less");
  }

  /** As {@link #after(Duration)}, given what the user can do other than raise the time limit. */
  public static Deadline after(@Nullable Duration timeout, String wayOut) {
    return timeout == null ? NEVER : new Deadline(TimeUnit.NANOSECONDS.convert(timeout), wayOut);
  }

  /**
   * Throws a failure of kind TIMEOUT if the time is up or the thread is interrupted. The thread
   * stays interrupted. Costs about 25 ns.
   */
  public void check() {
    if (Thread.currentThread().isInterrupted()) {
      throw timeout("The search stopped, because its thread was interrupted.");
    }
    if (nanos != Long.MAX_VALUE && System.nanoTime() - start >= nanos) {
      String seconds = BigDecimal.valueOf(nanos, 9).stripTrailingZeros().toPlainString();
      throw timeout(
          "The time limit of " + seconds + " s ran out. Raise timeout(), or " + wayOut + ".");
    }
  }

  private static KingpostException timeout(String message) {
    return new KingpostException(KingpostException.Kind.TIMEOUT, message, null);
  }
}
