/**
 * The interfaces through which searches read a graph and its community tree, and their
 * implementations over the base tables.
 *
 * <p>Uses {@code index.format}, and the layers below.
 */
package io.kingpost.index.read;
