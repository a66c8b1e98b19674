/**
 * The stage that builds each vertex's maximum spanning forest, in two passes over the blocks.
 *
 * <p>Uses {@code truss.forest} and {@code pipeline.decompose}, and the layers below.
 */
package io.kingpost.pipeline.forest;
