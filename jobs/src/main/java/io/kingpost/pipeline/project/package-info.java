/**
 * Makes a build's edges from a table of events: keeps the rows of a time window, and then either
 * joins entities that share a value, which is a <i>projection</i>, or adds up each pair's weights.
 *
 * <p>Uses {@code pipeline.ingest} and {@code pipeline.plan}, and the layers below.
 */
package io.kingpost.pipeline.project;
