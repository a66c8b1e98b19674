package io.kingpost;

import java.util.OptionalInt;

/**
 * The shape of a result, measured on its own edges. The diameter is the most hops between two of
 * its vertices that are connected.
 *
 * @param minDiameter a lower bound on the diameter
 * @param maxDiameter an upper bound, which is the same unless the exact value cost too much
 * @param clustering three times its triangles over its connected triples, or 0 if it has none
 */
public record Measures(int minDiameter, int maxDiameter, double clustering) {
  /** Returns the diameter, if it is known exactly. */
  public OptionalInt diameter() {
    return minDiameter == maxDiameter ? OptionalInt.of(minDiameter) : OptionalInt.empty();
  }
}
