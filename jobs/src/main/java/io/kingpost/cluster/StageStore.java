package io.kingpost.cluster;

import java.io.Serializable;

/**
 * Holds what one stage leaves for later ones. It outlives any executor. Safe to share among
 * threads.
 */
public interface StageStore {
  /** Names a stored packet. */
  record Ref(String name, long bytes, long checksum) implements Serializable {}

  /** Stores a packet under a new name. Its arrays are not to be changed afterwards. */
  Ref put(Packet packet);

  /** Returns a stored packet, whose arrays the caller must not change. */
  Packet get(Ref ref);

  /** As {@link #get}, for a packet that is read round after round and so worth keeping close. */
  default Packet getOften(Ref ref) {
    return get(ref);
  }

  /** As {@link #getOften}, for a packet of one int array that the caller is going to change. */
  default int[] getToChange(Ref ref) {
    return getOften(ref).ints(0).clone();
  }

  /** Returns some entries, given ascending, of an int array of a packet that is read often. */
  default int[] select(Ref ref, int position, int[] entries) {
    return Packet.select(getOften(ref).ints(position), entries);
  }

  /** Frees a packet that no later task reads. */
  void delete(Ref ref);
}
