package io.kingpost.cluster;

import io.kingpost.store.Stores;
import java.util.List;
import java.util.function.Function;

/** An engine whose steps and tasks a test can watch or harm. */
public class WatchedEngine implements Engine, Cluster {
  private final Engine engine;
  private Cluster cluster;
  protected String scratchFolder;

  public WatchedEngine(Engine engine) {
    this.engine = engine;
  }

  protected void beforeStep(String name) {}

  /** Returns what to run in place of a task. It must not refer to this object, if on Spark. */
  protected <T> Task<T> around(Task<T> task) {
    return task;
  }

  @Override
  public <T> T run(String scratchFolder, Stores stores, Function<Cluster, T> build) {
    this.scratchFolder = scratchFolder;
    return engine.run(
        scratchFolder,
        stores,
        inner -> {
          cluster = inner;
          inner.scratch().keepInFiles();
          return build.apply(this);
        });
  }

  @Override
  public <T> List<T> run(String name, int parts, Task<T> task) {
    beforeStep(name);
    return cluster.run(name, parts, around(task));
  }

  @Override
  public <T> List<T> shuffle(
      String name, int senders, Sender sender, int receivers, Consumer<T> consumer) {
    beforeStep(name);
    return cluster.shuffle(
        name, senders, aroundSender(sender), receivers, aroundConsumer(consumer));
  }

  protected Sender aroundSender(Sender sender) {
    return sender;
  }

  protected <T> Consumer<T> aroundConsumer(Consumer<T> consumer) {
    return consumer;
  }

  @Override
  public String name() {
    return engine.name();
  }

  @Override
  public StepMeter meter() {
    return engine.meter();
  }

  @Override
  public Resources resources() {
    return cluster.resources();
  }

  @Override
  public StageStore scratch() {
    return cluster.scratch();
  }

  @Override
  public Sites sites() {
    return cluster.sites();
  }

  @Override
  public long shuffledBytes() {
    return cluster.shuffledBytes();
  }
}
