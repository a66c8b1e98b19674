/**
 * Truss decomposition by lowering an upper <i>bound</i> on the trussness of each edge, which needs
 * only one block of the graph at a time.
 *
 * <p>A bound starts at the edge's number of triangles plus 2. It can stay at k while k - 2 of those
 * triangles have both other bounds at least k. When no bound has to fall, each is its edge's
 * trussness.
 *
 * <p>Uses {@code truss.block}, and the layers below.
 */
package io.kingpost.truss.bounds;
