package io.kingpost;

import io.kingpost.update.Updater;
import java.util.List;

/**
 * Changes on their way to becoming the next snapshot. Each is applied at once, in memory, with the
 * repair of trussness, forests and tree; readers see none before {@link #commit}. For one thread.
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
 * <p>It holds the lists of the vertices that it changes, within half of the snapshot's memory. A
 * change that needs more fails with a {@link KingpostException}, and the update cannot go on. To
 * give an update up, drop it: nothing is written before the commit.
 */
public final class Update {
  private final Updater updater;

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
   * Deletes all the edges of a vertex, which costs less than deleting them one by one.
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
   *     longer the newest
   */
  public long commit() {
    return updater.commit(null).snapshot();
  }

  /**
   * As {@link #commit()}, unless a run of this id has published before; then nothing changes.
   *
   * @return the number of the snapshot that the run published, now or then
   */
  public long commit(String runId) {
    return updater.commit(runId).snapshot();
  }
}
