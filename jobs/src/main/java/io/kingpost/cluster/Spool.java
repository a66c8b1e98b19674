package io.kingpost.cluster;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Packets that wait for their receivers: on the heap up to a budget, and then in temporary files.
 * Threads may send at the same time, and afterwards each may take the packets of its own receivers.
 */
public final class Spool implements Cluster.Outbox, AutoCloseable {
  /** Each file is for a range of receivers, so that the disk comes free while they write. */
  private static final int FILES = 8;

  private final List<Queue<Supplier<Packet>>> inboxes;
  private final Map<Long, SpoolFile> files = new HashMap<>();
  private final Path folder;
  private long room;
  private long bytes;

  /** Creates a spool whose files, if it needs any, go into a folder on this machine. */
  public Spool(int receivers, long budget, Path folder) {
    inboxes = Stream.<Queue<Supplier<Packet>>>generate(ArrayDeque::new).limit(receivers).toList();
    this.folder = folder;
    room = budget;
  }

  @Override
  public void send(int receiver, Packet packet) {
    Supplier<Packet> waiting = fitsHeap(packet) ? () -> packet : file(receiver).add(packet);
    synchronized (this) {
      inboxes.get(receiver).add(waiting);
      bytes += packet.size();
    }
  }

  private synchronized boolean fitsHeap(Packet packet) {
    boolean fits = packet.size() <= room;
    room -= fits ? packet.size() : 0;
    return fits;
  }

  private synchronized SpoolFile file(int receiver) {
    return files.computeIfAbsent(
        (long) receiver * FILES / inboxes.size(), any -> new SpoolFile(folder));
  }

  /** Returns the size of all that was sent. */
  public synchronized long bytes() {
    return bytes;
  }

  /** Hands over one receiver's packets, and lets go of each. */
  public Iterator<Packet> take(int receiver) {
    Queue<Supplier<Packet>> inbox = inboxes.get(receiver);
    return Stream.generate(inbox::remove).limit(inbox.size()).map(Supplier::get).iterator();
  }

  @Override
  public synchronized void close() {
    files.values().forEach(SpoolFile::close);
  }
}
