/**
 * Truss decomposition of a graph in pieces, by lowering an upper bound on the trussness of each
 * edge.
 *
 * <p>Uses {@code graph}, and the layers below.
 */
package io.kingpost.truss.partitioned;
