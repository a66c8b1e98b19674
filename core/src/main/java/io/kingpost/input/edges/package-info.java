/**
 * The rules for ids, weights and bad lines, which every parser applies by handing its edges to
 * {@link io.kingpost.input.edges.Intake}.
 *
 * <p>Uses {@code input.files}, {@code input.text} and {@code graph}.
 */
package io.kingpost.input.edges;
