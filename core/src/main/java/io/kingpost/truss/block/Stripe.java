package io.kingpost.truss.block;

import io.kingpost.graph.Adjacency;

/**
 * A range of vertices with their lists, and a level for each arc.
 *
 * @param levels the trussness of each arc's edge or, until that is known, an upper bound on it
 */
public record Stripe(Adjacency lists, char[] levels) {
  /** The highest level that can be held. A graph with that trussness has 47 trillion triangles. */
  public static final int MAX_LEVEL = Character.MAX_VALUE;
}
