package io.kingpost;

/**
 * A connected truss around some query vertices. Its {@link #k} is the largest for which it is a
 * k-truss by itself.
 */
public interface ClosestCommunity extends Community {
  /** Returns the most hops, within it, from any of its vertices to any query vertex. */
  int queryDistance();
}
