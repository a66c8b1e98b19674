/**
 * Runs the stages of a build in order, and publishes the result. Start at {@link
 * io.kingpost.pipeline.IndexBuild}. Uses the packages below it, {@code cluster} and core, and knows
 * no engine.
 */
package io.kingpost.pipeline;
