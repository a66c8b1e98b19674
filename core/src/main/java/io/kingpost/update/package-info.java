/**
 * Collects changes to a snapshot and publishes them as the next one: as overlays if the repair is
 * cheap, and else through a rebuild. Start at {@link io.kingpost.update.Updater}. Nothing here is
 * safe to share among threads.
 *
 * <p>Uses {@code update.repair}, {@code search.maxtruss}, {@code index} and {@code input}, and the
 * layers below.
 */
package io.kingpost.update;
