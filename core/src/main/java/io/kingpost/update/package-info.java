/**
 * Applies changes to a snapshot in memory, repairs trussness, forests and tree around them, and
 * publishes the difference as overlays. Start at {@link io.kingpost.update.Updater}.
 *
 * <p>Vertices and communities keep the parent snapshot's numbers, and new ones follow them. An edge
 * is its two ends packed as {@link io.kingpost.graph.Pairs} does, the lower number first. Nothing
 * here is safe to share among threads.
 *
 * <p>Uses {@code search.maxtruss}, {@code index} and {@code input}, and the layers below.
 */
package io.kingpost.update;
