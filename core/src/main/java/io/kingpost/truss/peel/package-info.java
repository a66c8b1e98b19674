/**
 * Truss decomposition of a graph in memory, by counting triangles and peeling on threads. Start at
 * {@link io.kingpost.truss.peel.TrussDecomposition}.
 *
 * <p>Uses {@code graph} and {@code parallel}, and the layers below.
 */
package io.kingpost.truss.peel;
