package io.kingpost.engine.jvm;

import static java.util.Objects.requireNonNull;

import io.kingpost.cluster.Packet;
import io.kingpost.cluster.StageStore;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;

/** Scratch space on the heap, for tasks that all run in this process. */
final class MemoryScratch implements StageStore {
  private final Map<String, Packet> packets = new ConcurrentHashMap<>();
  private final AtomicLong names = new AtomicLong();

  @Override
  public Ref put(Packet packet) {
    Ref ref = new Ref(Long.toString(names.incrementAndGet()), packet.size(), 0);
    packets.put(ref.name(), packet);
    return ref;
  }

  @Override
  public Packet get(Ref ref) {
    return requireNonNull(packets.get(ref.name()), "A packet was read after its deletion");
  }

  @Override
  public void delete(Ref ref) {
    packets.remove(ref.name());
  }
}
