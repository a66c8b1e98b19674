/**
 * The last stage: writes the tables of the index.
 *
 * <p>Uses {@code index.format}, {@code cluster} and {@code pipeline.tree}, and the layers below.
 */
package io.kingpost.pipeline.write;
