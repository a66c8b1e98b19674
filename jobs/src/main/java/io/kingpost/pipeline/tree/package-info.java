/**
 * The stages that build each vertex's forest and, from the forests, the community tree.
 *
 * <p>Uses {@code truss.forest}, {@code cluster} and {@code pipeline.decompose}, and the layers
 * below.
 */
package io.kingpost.pipeline.tree;
