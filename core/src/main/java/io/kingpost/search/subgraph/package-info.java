/**
 * Parts of the graph in memory, for the searches that the index cannot answer by itself: a k-truss
 * that stays one while vertices are deleted, and a community arranged for listing its triangles.
 * Only results are thread-safe.
 *
 * <p>Uses {@code index.read}, and the layers below.
 */
package io.kingpost.search.subgraph;
