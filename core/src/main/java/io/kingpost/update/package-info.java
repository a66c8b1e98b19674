/**
 * Applies changes to a snapshot in memory, repairs trussness, forests and tree around them, and
 * publishes the difference as overlays. Start at {@link io.kingpost.update.Updater}.
 *
 * <p>Vertices and communities keep the parent snapshot's numbers, and new ones follow them. An edge
 * is its two ends packed as {@link io.kingpost.kernel.Pairs} does, the lower number first. Nothing
 * here is safe to share among threads.
 */
package io.kingpost.update;
