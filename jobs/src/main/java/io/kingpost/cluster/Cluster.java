package io.kingpost.cluster;

import io.kingpost.KingpostException;
import io.kingpost.parallel.Workers;
import io.kingpost.text.Sizes;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;

/**
 * Runs the tasks of one build. A task may run more than once, and in any process, so it changes
 * nothing but new scratch and data files. Its result is small, and serializable.
 */
public interface Cluster {
  /** One task for each part. */
  interface Task<T> extends Serializable {
    T run(int part, Site site);
  }

  /** The first half of an exchange. */
  interface Sender extends Serializable {
    void send(int part, Site site, Outbox outbox);
  }

  /** Takes packets for the receivers. A packet is not to be changed afterwards. */
  interface Outbox {
    void send(int receiver, Packet packet);
  }

  /** The second half of an exchange. Packets come in any order; it may empty their list. */
  interface Receiver<T> extends Serializable {
    T receive(int part, List<Packet> packets, Site site);
  }

  /** What a task has to work with. */
  record Site(StageStore scratch, Workers workers) {}

  /**
   * The size of a cluster.
   *
   * @param slots how many tasks run at a time
   * @param taskMemory the bytes that each of them may safely use
   * @param loneThreads how many slots, with their memory, a task takes over when it runs alone
   * @param onHeap whether the whole graph has to fit the heap of this process
   */
  record Resources(int slots, long taskMemory, int loneThreads, boolean onHeap)
      implements Serializable {
    private static final long RESERVE = 300 << 20;

    /** Returns the safe share of a heap for one of the tasks that run in it together. */
    public static long shareOf(long heap, int tasks) {
      return Math.max(heap / 2, heap - RESERVE) / 10 * 7 / tasks;
    }

    /** Returns the refusal of a graph that does not fit this process, given what it needs. */
    public static KingpostException tooLarge(String need) {
      return KingpostException.badInput(
          need
              + " with --engine jvm, which has "
              + Sizes.format(Runtime.getRuntime().maxMemory())
              + ". Raise -Xmx in KINGPOST_JAVA_OPTS, or use --engine spark.");
    }

    /** Returns a heap whose safe share is at least so many bytes. */
    public static long heapFor(long bytes) {
      // The collector keeps up to an eighth of -Xmx to itself.
      return (bytes / 7 * 10 + RESERVE) / 7 * 8;
    }
  }

  Resources resources();

  /** Returns the scratch space, as the driver sees it. */
  StageStore scratch();

  /** Runs the tasks, and returns their results in order. */
  <T> List<T> run(String name, int parts, Task<T> task);

  /** Runs the senders, and then gives each receiver what they sent to it. */
  <T> List<T> exchange(
      String name, int senders, Sender sender, int receivers, Receiver<T> receiver);

  /** Returns the size of all the packets exchanged so far. */
  long shuffledBytes();

  /** Returns the way to find connected components, if the engine has one. */
  default Optional<ComponentFinder> componentFinder() {
    return Optional.empty();
  }
}
