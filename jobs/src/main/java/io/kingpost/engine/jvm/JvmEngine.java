package io.kingpost.engine.jvm;

import io.kingpost.KingpostException;
import io.kingpost.cluster.Cluster;
import io.kingpost.cluster.Engine;
import io.kingpost.cluster.Packet;
import io.kingpost.cluster.StageStore;
import io.kingpost.parallel.Workers;
import io.kingpost.store.Stores;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.stream.Stream;

/** Runs a build on the threads of this process, with all its data on the heap. */
public final class JvmEngine implements Engine, AutoCloseable {
  private final Workers workers;

  public JvmEngine(int threads) {
    if (threads < 1 || threads > 4096) {
      throw KingpostException.badInput("--threads must be from 1 to 4096, not " + threads + ".");
    }
    workers = new Workers(threads);
  }

  @Override
  public String name() {
    return "jvm";
  }

  @Override
  public <T> T run(String scratchFolder, Stores stores, Function<Cluster, T> build) {
    try {
      return build.apply(new Threads());
    } catch (OutOfMemoryError e) {
      throw Cluster.Resources.tooLarge("This graph needs more heap");
    }
  }

  @Override
  public void close() {
    workers.close();
  }

  private final class Threads implements Cluster {
    private final StageStore scratch = new MemoryScratch();
    private final AtomicLong shuffled = new AtomicLong();

    @Override
    public Resources resources() {
      int threads = workers.count();
      return new Resources(
          threads, Resources.shareOf(Runtime.getRuntime().maxMemory(), threads), threads, true);
    }

    @Override
    public StageStore scratch() {
      return scratch;
    }

    @Override
    public <T> List<T> run(String name, int parts, Task<T> task) {
      if (parts == 1) {
        return List.of(task.run(0, new Site(scratch, workers)));
      }
      List<T> results = new ArrayList<>(Collections.nCopies(parts, null));
      workers.forRanges(
          parts,
          1,
          (worker, part, end) ->
              results.set(part, task.run(part, new Site(scratch, new Workers(1)))));
      return results;
    }

    @Override
    public <T> List<T> exchange(
        String name, int senders, Sender sender, int receivers, Receiver<T> receiver) {
      List<List<Packet>> inboxes =
          Stream.<List<Packet>>generate(ArrayList::new).limit(receivers).toList();
      Outbox outbox =
          (to, packet) -> {
            shuffled.addAndGet(packet.size());
            synchronized (inboxes) {
              inboxes.get(to).add(packet);
            }
          };
      run(
          name,
          senders,
          (part, site) -> {
            sender.send(part, site, outbox);
            return part;
          });
      return run(
          name,
          receivers,
          (part, site) -> {
            T result = receiver.receive(part, inboxes.get(part), site);
            inboxes.get(part).clear();
            return result;
          });
    }

    @Override
    public long shuffledBytes() {
      return shuffled.get();
    }
  }
}
