package io.kingpost;

import io.kingpost.index.format.Manifest;
import io.kingpost.update.Updater;
import java.util.List;

/**
 * Changes on their way to becoming the next snapshot. Each call sees those before it, and readers
 * see none before {@link #commit}. For one thread.
 *
 * <pre>{@code
 * try (Snapshot snapshot = Snapshot.open("index")) {
 *   Update update = snapshot.update();
 *   update.delete("ada", "grace");
 *   update.insert("ada", "edsger");
 *   update.commit();
 * }
 * }</pre>
 *
 * <p>The changes wait on the heap, and the commit repairs the index for all of them at once. If
 * that would cost more than a rebuild, or more than half of the snapshot's memory, the commit
 * rebuilds the index on all cores. A rebuild needs kingpost-jobs or kingpost.jar on the class path,
 * and a graph that fits half of the heap. To give an update up, drop it: nothing is written before
 * the commit.
 */
public final class Update {
  private final Updater updater;
  private boolean rebuilt;

  Update(Updater updater) {
    this.updater = updater;
  }

  /**
   * Inserts an edge, and any end of it that is new. Spaces around an id go.
   *
   * @return false if the edge is there already, or is a self-loop
   */
  public boolean insert(String source, String target) {
    return updater.insert(source, target);
  }

  /**
   * Deletes an edge, and any end of it that has no other.
   *
   * @return false if there is no such edge
   */
  public boolean delete(String source, String target) {
    return updater.delete(List.of(source, target)) > 0;
  }

  /**
   * Deletes all the edges of a vertex.
   *
   * @return false if there is no such vertex
   */
  public boolean deleteVertex(String id) {
    return updater.deleteVertices(List.of(id)) > 0;
  }

  /**
   * Publishes the changes, even if there are none, and ends the update.
   *
   * @return the number of the new snapshot
   * @throws KingpostException of kind CONFLICT if the snapshot that this update started from is no
   *     longer the newest, and of kind BAD_INPUT if the repair does not fit the memory and there
   *     can be no rebuild
   * @throws IllegalStateException if the update has ended
   */
  public long commit() {
    return published(updater.commit(null));
  }

  /**
   * As {@link #commit()}, unless a run of this id has published before; then nothing changes.
   *
   * @return the number of the snapshot that the run published, now or then
   */
  public long commit(String runId) {
    return published(updater.commit(runId));
  }

  private long published(Manifest manifest) {
    rebuilt = manifest.build().get("rebuilt") instanceof Boolean was && was;
    return manifest.snapshot();
  }

  /** Returns whether the commit rebuilt the index, which gives all communities new ids. */
  public boolean rebuilt() {
    return rebuilt;
  }
}
