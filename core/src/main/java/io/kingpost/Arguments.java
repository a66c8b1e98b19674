package io.kingpost;

import java.time.Duration;

/** The checks that several queries make of their arguments. Each returns the value it accepts. */
final class Arguments {
  private Arguments() {}

  static int k(int k) {
    return atLeast(2, k, "k");
  }

  static int atLeast(int least, int value, String name) {
    if (value < least) {
      throw KingpostException.badInput(
          name + " must be at least " + least + ", not " + value + ".");
    }
    return value;
  }

  static long limit(long results) {
    if (results < 1) {
      throw KingpostException.badInput("limit() must be at least 1, not " + results + ".");
    }
    return results;
  }

  static Duration timeout(Duration timeout) {
    if (timeout.isNegative()) {
      throw KingpostException.badInput("timeout() must not be negative.");
    }
    return timeout;
  }
}
