/**
 * The graph between stages. A <i>stripe</i> is a range of vertices with their neighbour lists.
 *
 * <p>Uses {@code cluster}, and the layers below.
 */
package io.kingpost.pipeline.stripe;
