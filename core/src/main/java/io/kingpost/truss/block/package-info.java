/**
 * Walks the edges of a graph that is in pieces. A <i>stripe</i> is a range of vertices with their
 * neighbour lists, and a <i>block</i> is the edges between two stripes, or within one. Every
 * triangle on those edges lies in the lists of the two stripes.
 *
 * <p>Uses {@code graph}.
 */
package io.kingpost.truss.block;
