package io.kingpost.cluster;

import io.kingpost.parallel.Workers;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.DoubleConsumer;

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

  /** A receiver that holds one packet at a time. */
  interface Consumer<T> extends Serializable {
    T consume(int part, Iterator<Packet> packets, Site site);
  }

  /**
   * What a task has to work with.
   *
   * @param shared what the tasks of this process read in common
   * @param progress takes the share of a long task that is done
   */
  record Site(StageStore scratch, Workers workers, SharedValues shared, DoubleConsumer progress) {}

  /** Gives a site to a task that a library starts, as Spark does for the parts of a DataFrame. */
  interface Sites extends Serializable {
    <T> T run(int part, int parts, Task<T> task);
  }

  Resources resources();

  /** Returns the scratch space, as the driver sees it. */
  StageStore scratch();

  Sites sites();

  StepMeter meter();

  /** Runs the tasks, and returns their results in order. */
  <T> List<T> run(String name, int parts, Task<T> task);

  /** Runs one task, which has the cores and the memory of a whole executor. */
  default <T> T runAlone(String name, Task<T> task) {
    return run(name, 1, task).get(0);
  }

  /** Runs the senders, and then streams to each receiver what they sent to it. */
  <T> List<T> shuffle(String name, int senders, Sender sender, int receivers, Consumer<T> consumer);

  /** As {@link #shuffle}, for receivers that need all their packets at once. */
  default <T> List<T> exchange(
      String name, int senders, Sender sender, int receivers, Receiver<T> receiver) {
    return shuffle(
        name,
        senders,
        sender,
        receivers,
        (part, inbox, site) -> {
          List<Packet> packets = new ArrayList<>();
          inbox.forEachRemaining(packets::add);
          return receiver.receive(part, packets, site);
        });
  }

  /** Returns the size of all the packets exchanged so far. */
  long shuffledBytes();
}
