package io.kingpost;

import java.net.SocketException;
import java.net.SocketTimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * A failure that the caller can do something about. The message names the cause and the way out,
 * and is fit to show to a user as it is.
 */
public final class KingpostException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** What went wrong. The command turns each kind into its exit code. */
  public enum Kind {
    /** Wrong arguments, unreadable input, an unknown vertex, or a stated limit passed. */
    BAD_INPUT,
    /** The index is missing, damaged, out of reach, or of a newer format. */
    BAD_INDEX,
    /** Another writer published first; nothing was changed. */
    CONFLICT,
    /** The time limit ran out. */
    TIMEOUT
  }

  /** Marks a cause that may pass, and so makes a failure {@link #retryable}. */
  public interface Retryable {}

  private enum Detail {
    NONE,
    UNKNOWN_VERTEX,
    LIMIT
  }

  private static final int MAX_CAUSES = 32;

  private final Kind kind;
  private final Detail detail;

  /** Creates a failure of this kind. */
  public KingpostException(Kind kind, String message, @Nullable Throwable cause) {
    this(kind, Detail.NONE, message, cause);
  }

  private KingpostException(Kind kind, Detail detail, String message, @Nullable Throwable cause) {
    super(message, cause);
    this.kind = kind;
    this.detail = detail;
  }

  /** Creates a {@link Kind#BAD_INPUT} failure. */
  public static KingpostException badInput(String message) {
    return new KingpostException(Kind.BAD_INPUT, message, null);
  }

  /** Creates a {@link Kind#BAD_INPUT} failure for an id that is no vertex. */
  public static KingpostException unknownVertex(String message) {
    return new KingpostException(Kind.BAD_INPUT, Detail.UNKNOWN_VERTEX, message, null);
  }

  /** Creates a {@link Kind#BAD_INPUT} failure for a limit of memory or size that was passed. */
  public static KingpostException limit(String message) {
    return new KingpostException(Kind.BAD_INPUT, Detail.LIMIT, message, null);
  }

  /** Creates a {@link Kind#BAD_INDEX} failure. */
  public static KingpostException badIndex(String message) {
    return new KingpostException(Kind.BAD_INDEX, message, null);
  }

  /** Returns what went wrong. */
  public Kind kind() {
    return kind;
  }

  /** Returns whether the bad input is an id that is no vertex. */
  public boolean isUnknownVertex() {
    return detail == Detail.UNKNOWN_VERTEX;
  }

  /** Returns whether the bad input is a limit of memory or size that was passed. */
  public boolean isLimit() {
    return detail == Detail.LIMIT;
  }

  /**
   * Returns whether the same call may succeed later, whatever the kind: a store was out of reach, a
   * disk was full, or another writer published first.
   */
  public boolean retryable() {
    Throwable cause = this;
    for (int depth = 0; cause != null && depth < MAX_CAUSES; depth++, cause = cause.getCause()) {
      // Files that Spark reads by itself fail with no mark.
      if (cause instanceof Retryable
          || cause instanceof SocketException
          || cause instanceof SocketTimeoutException
          || (cause instanceof KingpostException e && e.kind == Kind.CONFLICT)) {
        return true;
      }
    }
    return false;
  }
}
