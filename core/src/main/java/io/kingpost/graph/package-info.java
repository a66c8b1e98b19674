/**
 * Graphs in memory: sorted neighbour lists, their intersections, and vertex ids.
 *
 * <p>Uses {@code parallel}, and the layers below.
 */
package io.kingpost.graph;
