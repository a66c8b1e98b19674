/**
 * The graph between stages, and how tasks get at it. It is stored in <i>slices</i>, which are
 * ranges of vertices with their neighbour lists. A task that looks for triangles loads runs of
 * slices as <i>stripes</i>, two at a time. There are as few stripes as memory allows, and at least
 * as many slices as the cluster has slots.
 *
 * <p>Uses {@code cluster} and {@code truss.block}, and the layers below.
 */
package io.kingpost.pipeline.stripe;
