/**
 * The Spark API: DataFrames and GraphFrames in and out. Start from {@link
 * io.kingpost.frames.TrussBuilder}; docs/spark-api.md has examples. It keeps to the Java API that
 * Spark 3.5 and 4 share.
 */
package io.kingpost.frames;
