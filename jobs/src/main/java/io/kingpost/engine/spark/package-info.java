/**
 * Runs a build's tasks as Spark jobs, and feeds it from DataFrames. It keeps to the Java API that
 * Spark 3.5 and 4 share.
 *
 * <p>Uses {@code cluster} and {@code pipeline}, and the layers below.
 */
package io.kingpost.engine.spark;
