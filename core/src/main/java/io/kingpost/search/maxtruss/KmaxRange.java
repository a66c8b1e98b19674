package io.kingpost.search.maxtruss;

import io.kingpost.MaxTrussQuery;

/** What is proved about kmax so far. Tells a listener each time that it narrows. */
final class KmaxRange {
  private final MaxTrussQuery.Progress listener;
  private int lower;
  private int upper;

  KmaxRange(int lower, int upper, MaxTrussQuery.Progress listener) {
    this.lower = lower;
    this.upper = upper;
    this.listener = listener;
    listener.bounds(lower, upper);
  }

  int lower() {
    return lower;
  }

  int upper() {
    return upper;
  }

  void narrow(int atLeast, int atMost) {
    if (atLeast > lower || atMost < upper) {
      lower = Math.max(lower, atLeast);
      upper = Math.min(upper, atMost);
      listener.bounds(lower, upper);
    }
  }

  void atLeast(int k) {
    narrow(k, upper);
  }

  void atMost(int k) {
    narrow(lower, k);
  }
}
