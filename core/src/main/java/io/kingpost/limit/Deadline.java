package io.kingpost.limit;

import io.kingpost.KingpostException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The moment at which a search must stop. */
public final class Deadline {
  /** No limit. */
  public static final Deadline NEVER = new Deadline(Long.MAX_VALUE);

  private final long start = System.nanoTime();
  private final long nanos;

  private Deadline(long nanos) {
    this.nanos = nanos;
  }

  /** Returns the deadline so long from now, or {@link #NEVER} given null. */
  public static Deadline after(@Nullable Duration timeout) {
    return timeout == null ? NEVER : new Deadline(TimeUnit.NANOSECONDS.convert(timeout));
  }

  /** Throws a failure of kind TIMEOUT if the time is up. Costs about 25 ns. */
  public void check() {
    if (nanos != Long.MAX_VALUE && System.nanoTime() - start >= nanos) {
      String seconds = BigDecimal.valueOf(nanos, 9).stripTrailingZeros().toPlainString();
      throw new KingpostException(
          KingpostException.Kind.TIMEOUT,
          "The time limit of " + seconds + " s ran out. Raise timeout(), or ask for less.",
          null);
    }
  }
}
