/**
 * Repairs trussness, forests and tree around a batch of changes, in memory, and records how the
 * result differs from the parent snapshot. Start at {@link io.kingpost.update.repair.Repair}.
 *
 * <p>Vertices and communities keep the parent's numbers, and new ones follow them. An edge is its
 * two ends packed as {@link io.kingpost.graph.Pairs} does, the lower number first. Nothing here is
 * safe to share among threads.
 *
 * <p>Uses {@code index} and {@code truss}, and the layers below.
 */
package io.kingpost.update.repair;
