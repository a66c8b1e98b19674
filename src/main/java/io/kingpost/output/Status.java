package io.kingpost.output;

import java.util.Locale;

/** How a search ended. */
public enum Status {
  OK,
  /** It is proved that there is no answer. */
  NONE,
  /** Under {@code --each}, the id is not in the graph. */
  UNKNOWN,
  TIMEOUT,
  ERROR;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
