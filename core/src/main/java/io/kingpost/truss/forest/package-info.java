/**
 * The maximum spanning forest of each vertex, which records which of its edges are
 * triangle-connected at each k.
 *
 * <p>Uses {@code truss.block}, and the layers below.
 */
package io.kingpost.truss.forest;
