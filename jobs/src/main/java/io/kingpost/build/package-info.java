/**
 * The stages that turn edges into an index; start at {@link io.kingpost.build.IndexBuild}. They run
 * on any {@link io.kingpost.cluster.Cluster}, call core's kernels, and know no Spark.
 */
package io.kingpost.build;
