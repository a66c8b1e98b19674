/**
 * The first stage: reads the edges, numbers the vertices, merges repeats and applies the filters.
 *
 * <p>Uses {@code input}, {@code cluster}, {@code pipeline.plan} and {@code pipeline.stripe}, and
 * the layers below.
 */
package io.kingpost.pipeline.ingest;
