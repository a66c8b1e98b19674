package io.kingpost.cluster;

import java.io.Serializable;

/**
 * Holds what one stage leaves for later ones. It outlives any executor. Safe to share among
 * threads.
 */
public interface StageStore {
  /** Names a stored packet. */
  record Ref(String name, long bytes, long checksum) implements Serializable {
    /** Stands in where there is nothing to store. It can be deleted, but not read. */
    public static final Ref NONE = new Ref("", 0, 0);
  }

  /** Stores a packet under a new name. Its arrays are not to be changed afterwards. */
  Ref put(Packet packet);

  /** Returns a stored packet, whose arrays the caller must not change. */
  Packet get(Ref ref);

  /** As {@link #get}, for a packet that is read round after round and so worth keeping close. */
  default Packet getOften(Ref ref) {
    return get(ref);
  }

  /** Frees a packet that no later task reads. */
  void delete(Ref ref);

  /** Returns how much more it can hold, as far as that is known. */
  long freeBytes();

  /** Makes every packet from now on a file in the scratch folder, where it outlives the process. */
  default void keepInFiles() {}
}
