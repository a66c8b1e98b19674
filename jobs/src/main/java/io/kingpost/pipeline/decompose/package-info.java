/**
 * The stage that finds the trussness of every edge.
 *
 * <p>Uses {@code truss}, {@code cluster}, {@code pipeline.plan} and {@code pipeline.stripe}, and
 * the layers below.
 */
package io.kingpost.pipeline.decompose;
