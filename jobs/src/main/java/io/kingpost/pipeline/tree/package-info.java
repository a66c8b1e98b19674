/**
 * The stage that finds the community tree, from the vertices' forests alone. All of it runs in
 * tasks. Start at {@link io.kingpost.pipeline.tree.Tree}.
 *
 * <p>Uses {@code pipeline.forest}, and the layers below.
 */
package io.kingpost.pipeline.tree;
