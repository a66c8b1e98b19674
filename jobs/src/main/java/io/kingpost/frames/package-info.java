/**
 * The Spark API: DataFrames and GraphFrames in and out. Start from {@link
 * io.kingpost.frames.TrussBuilder}; docs/spark-api.md has examples. It keeps to the Java API that
 * Spark 3.5 and 4 share.
 *
 * <p>Uses {@code engine.spark} and {@code pipeline}, and the layers below.
 */
package io.kingpost.frames;
