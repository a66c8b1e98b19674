package io.kingpost;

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
    /** The index is missing, damaged, or of a newer format. */
    BAD_INDEX,
    /** Another writer published first; nothing was changed. */
    CONFLICT,
    /** The time limit ran out. */
    TIMEOUT
  }

  private final Kind kind;

  /** Creates a failure of this kind. */
  public KingpostException(Kind kind, String message, @Nullable Throwable cause) {
    super(message, cause);
    this.kind = kind;
  }

  /** Creates a {@link Kind#BAD_INPUT} failure. */
  public static KingpostException badInput(String message) {
    return new KingpostException(Kind.BAD_INPUT, message, null);
  }

  /** Creates a {@link Kind#BAD_INDEX} failure. */
  public static KingpostException badIndex(String message) {
    return new KingpostException(Kind.BAD_INDEX, message, null);
  }

  /** Returns what went wrong. */
  public Kind kind() {
    return kind;
  }
}
