package io.kingpost.truss.bounds;

/** Hears of the bounds that a sweep finds. */
@FunctionalInterface
public interface BoundListener {
  /** Takes an edge's new bound, with its arc in the near stripe and in the far one. */
  void bound(int arc, int reverse, int bound);
}
