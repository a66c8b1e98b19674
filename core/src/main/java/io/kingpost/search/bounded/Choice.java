package io.kingpost.search.bounded;

/**
 * What to branch on: one branch keeps it and the other drops it.
 *
 * @param item a vertex, or an edge
 */
record Choice(int item, boolean isEdge, boolean keepFirst) {}
