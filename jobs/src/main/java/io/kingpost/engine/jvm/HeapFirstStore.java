package io.kingpost.engine.jvm;

import static java.util.Objects.requireNonNull;

import io.kingpost.cluster.Packet;
import io.kingpost.cluster.StageStore;
import java.util.HashMap;
import java.util.Map;

/**
 * Scratch space for tasks that all run in this process: the heap up to a budget, and then files.
 */
final class HeapFirstStore implements StageStore {
  private static final String ON_HEAP = "heap-";

  private final StageStore files;
  private final Map<Ref, Packet> packets = new HashMap<>();
  private long room;
  private boolean filesOnly;
  private long names;

  HeapFirstStore(long budget, StageStore files) {
    this.files = files;
    room = budget;
  }

  @Override
  public Ref put(Packet packet) {
    synchronized (this) {
      if (!filesOnly && packet.size() <= room) {
        Ref ref = new Ref(ON_HEAP + names++, packet.size(), 0);
        packets.put(ref, packet);
        room -= ref.bytes();
        return ref;
      }
    }
    return files.put(packet);
  }

  @Override
  public Packet get(Ref ref) {
    if (!ref.name().startsWith(ON_HEAP)) {
      return files.get(ref);
    }
    synchronized (this) {
      return requireNonNull(packets.get(ref), "A packet was read after its deletion");
    }
  }

  @Override
  public synchronized void delete(Ref ref) {
    if (!ref.name().startsWith(ON_HEAP)) {
      files.delete(ref);
    } else if (packets.remove(ref) != null) {
      room += ref.bytes();
    }
  }

  @Override
  public synchronized long freeBytes() {
    long onDisk = files.freeBytes();
    return filesOnly ? onDisk : onDisk + Math.min(room, Long.MAX_VALUE - onDisk);
  }

  @Override
  public synchronized void keepInFiles() {
    filesOnly = true;
  }
}
