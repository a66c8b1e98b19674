package io.kingpost.truss.bounds;

/** Hears of the bounds that a sweep finds. */
@FunctionalInterface
public interface BoundListener {
  /** Takes an edge's new bound, with its arc in the near stripe and in the far one. */
  void bound(int arc, int reverse, int bound);

  /** Takes an edge whose bound holds, with at least so many triangles to spare. */
  default void held(int arc, int reverse, int spare) {}
}
