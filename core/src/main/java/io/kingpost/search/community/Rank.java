package io.kingpost.search.community;

import io.kingpost.CommunityQuery.Order;
import io.kingpost.spill.PagedInts;
import org.jspecify.annotations.Nullable;

/**
 * A result's place in the order: by falling score, then by falling edge count, then by least edge.
 * Cut down to an ego network, different communities can tie on all of these; k then decides.
 *
 * @param handle see {@link Found#handle}
 */
record Rank(double score, long edgeCount, long leastEdge, int k, long handle)
    implements Comparable<Rank> {
  private static final int LONGS = 5;

  /** Without an order, the score is the number of listed vertices that the result holds. */
  static Rank of(Found result, @Nullable Order order) {
    double score =
        order == null
            ? result.matched().orElse(0)
            : switch (order) {
              case EDGES -> 0;
              case VERTICES -> result.vertexCount();
              case K -> result.k();
              case DENSITY -> result.density();
            };
    return new Rank(score, result.edgeCount(), result.leastEdge(), result.k(), result.handle());
  }

  static Rank read(PagedInts array, long position) {
    long at = position * LONGS;
    return new Rank(
        Double.longBitsToDouble(array.getLong(at)),
        array.getLong(at + 1),
        array.getLong(at + 2),
        (int) array.getLong(at + 3),
        array.getLong(at + 4));
  }

  void write(PagedInts array, long position) {
    long at = position * LONGS;
    array.setLong(at, Double.doubleToLongBits(score));
    array.setLong(at + 1, edgeCount);
    array.setLong(at + 2, leastEdge);
    array.setLong(at + 3, k);
    array.setLong(at + 4, handle);
  }

  @Override
  public int compareTo(Rank other) {
    if (score != other.score) {
      return Double.compare(other.score, score);
    } else if (edgeCount != other.edgeCount) {
      return Long.compare(other.edgeCount, edgeCount);
    }
    return leastEdge != other.leastEdge
        ? Long.compare(leastEdge, other.leastEdge)
        : Integer.compare(k, other.k);
  }
}
