package io.kingpost.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import io.kingpost.cluster.Packet;
import io.kingpost.cluster.StageStore;
import io.kingpost.cluster.WatchedEngine;
import io.kingpost.engine.jvm.JvmEngine;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the driver handles, and how often the store is called, as edges and stripes grow. */
class DriverLoadTest {
  @TempDir Path folder;

  private Metered build(int edges, int stripes) throws IOException {
    Random random = new Random(edges);
    StringBuilder lines = new StringBuilder();
    for (int i = 0; i < edges; i++) {
      int source = random.nextInt(edges / 8);
      lines.append(source * 7919L % 100_003).append('\t');
      lines.append((source + 1 + random.nextInt(12)) * 7919L % 100_003).append('\n');
    }
    Metered engine = new Metered();
    Path input = Files.writeString(folder.resolve("edges.tsv"), lines);
    Builds.run(engine, input, folder.resolve(edges + "-" + stripes), Builds.stripes(stripes));
    return engine;
  }

  @Test
  void theDriverHoldsALittleForEachStripeAndNothingForEachEdge() throws IOException {
    for (int[] size : new int[][] {{4000, 4}, {4000, 32}, {64_000, 4}, {64_000, 32}}) {
      Metered engine = build(size[0], size[1]);
      int stripes = size[1];
      assertThat(engine.driver.reads + engine.driver.writes).isZero();
      assertThat(engine.mostBytes).isBetween(1L, 8000L + 1200L * stripes);
      // A block reads its two stripes, so only the reading of tasks grows with the square.
      assertThat(engine.mostWrites).isBetween(1L, 4L + 4L * stripes);
      assertThat(engine.mostReads).isBetween(1L, 2L * stripes * (stripes + 4));
    }
  }

  private static final class Counting implements StageStore {
    StageStore store;
    long reads;
    long writes;

    @Override
    public Ref put(Packet packet) {
      writes++;
      return store.put(packet);
    }

    @Override
    public Packet get(Ref ref) {
      reads++;
      return store.get(ref);
    }

    @Override
    public void delete(Ref ref) {
      store.delete(ref);
    }

    @Override
    public long freeBytes() {
      return store.freeBytes();
    }
  }

  /** Keeps the most, over the steps, of the bytes of closure and results, and of store calls. */
  private static final class Metered extends WatchedEngine {
    final Counting driver = new Counting();
    private final Counting tasks = new Counting();
    long mostBytes;
    long mostReads;
    long mostWrites;

    Metered() {
      super(new JvmEngine(1));
    }

    @Override
    public StageStore scratch() {
      driver.store = super.scratch();
      return driver;
    }

    private Site counted(Site site) {
      tasks.store = site.scratch();
      return new Site(tasks, site.workers(), site.shared(), site.progress());
    }

    @Override
    public <T> List<T> run(String name, int parts, Task<T> task) {
      return noted(
          List.of(task), super.run(name, parts, (part, site) -> task.run(part, counted(site))));
    }

    @Override
    public <T> List<T> shuffle(
        String name, int senders, Sender sender, int receivers, Consumer<T> consumer) {
      return noted(
          List.of(sender, consumer),
          super.shuffle(
              name,
              senders,
              (part, site, out) -> sender.send(part, counted(site), out),
              receivers,
              (part, packets, site) -> consumer.consume(part, packets, counted(site))));
    }

    private <T> List<T> noted(List<Object> closures, List<T> results) {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
        out.writeObject(closures);
        out.writeObject(new ArrayList<>(results));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      mostBytes = Math.max(mostBytes, bytes.size());
      mostReads = Math.max(mostReads, tasks.reads);
      mostWrites = Math.max(mostWrites, tasks.writes);
      tasks.reads = 0;
      tasks.writes = 0;
      return results;
    }
  }
}
