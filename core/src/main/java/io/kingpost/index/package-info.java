/**
 * An open snapshot: the base tables with their overlays laid on, within a memory budget. Start at
 * {@link io.kingpost.index.IndexReader}.
 *
 * <p>Uses {@code index.format}, {@code index.read} and {@code index.overlay}, and the layers below.
 */
package io.kingpost.index;
