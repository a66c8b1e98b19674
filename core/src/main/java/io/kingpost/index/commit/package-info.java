/**
 * Changes the set of snapshots: writes and publishes a new one, and expires old ones.
 *
 * <p>Uses {@code index}, and the layers below.
 */
package io.kingpost.index.commit;
