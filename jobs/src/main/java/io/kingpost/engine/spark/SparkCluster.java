package io.kingpost.engine.spark;

import io.kingpost.cluster.Cluster;
import io.kingpost.cluster.Packet;
import io.kingpost.cluster.Resources;
import io.kingpost.cluster.ScratchFiles;
import io.kingpost.cluster.Spool;
import io.kingpost.cluster.StageStore;
import io.kingpost.cluster.StepMeter;
import io.kingpost.store.Stores;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.apache.spark.HashPartitioner;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.LongAccumulator;
import org.apache.spark.util.TaskCompletionListener;
import scala.Tuple2;

/**
 * Runs each step of a build as one Spark job. A job starts from scratch files and ends in them, so
 * no lineage grows over the rounds, nothing is cached, and a lost executor costs only its tasks.
 */
final class SparkCluster implements Cluster, AutoCloseable {
  static final String JOB_DESCRIPTION = "spark.job.description";

  private final SparkSession session;
  private final JavaSparkContext spark;
  private final TaskSites sites;
  private final DriverScratch scratch;
  private final StepMeter meter;
  private final OptionalInt slots;
  private final LongAccumulator shuffled;

  SparkCluster(
      SparkSession session,
      OptionalInt slots,
      String scratchFolder,
      Stores stores,
      StepMeter meter) {
    this.session = session;
    this.meter = meter;
    this.slots = slots;
    spark = JavaSparkContext.fromSparkContext(session.sparkContext());
    int cpus = spark.getConf().getInt("spark.task.cpus", 1);
    sites = new TaskSites(scratchFolder, stores, Executors.measure(spark), cpus);
    scratch = new DriverScratch(new ScratchFiles(stores.of(scratchFolder), scratchFolder, null));
    shuffled = spark.sc().longAccumulator();
  }

  @Override
  public Resources resources() {
    return sites.resources().withSlots(slots);
  }

  @Override
  public StageStore scratch() {
    return scratch;
  }

  @Override
  public StepMeter meter() {
    return meter;
  }

  @Override
  public Sites sites() {
    return sites;
  }

  @Override
  public <T> List<T> run(String name, int parts, Task<T> task) {
    TaskSites sites = this.sites;
    return collect(
        name,
        parts(parts).map(part -> Wire.encodeResult(sites.run(part, parts, task))),
        meter.start(name, parts, 0));
  }

  /** Makes the task that reads one partition's rows. */
  interface Reader<R, T> extends Serializable {
    Task<T> of(Iterator<R> rows);
  }

  <R, T> List<T> runOn(String name, JavaRDD<R> rows, Reader<R, T> reader) {
    return runOn(this, name, rows, reader);
  }

  SparkSession session() {
    return session;
  }

  /** Runs a task of a cluster for each partition of an RDD, and returns their results in order. */
  static <R, T> List<T> runOn(Cluster cluster, String name, JavaRDD<R> rows, Reader<R, T> reader) {
    Sites sites = cluster.sites();
    int parts = rows.getNumPartitions();
    JavaRDD<byte[]> results =
        rows.mapPartitions(
            own -> {
              T result = sites.run(TaskContext.getPartitionId(), parts, reader.of(own));
              return List.of(Wire.encodeResult(result)).iterator();
            });
    return collect(name, results, cluster.meter().start(name, parts, 0));
  }

  @Override
  public <T> List<T> shuffle(
      String name, int senders, Sender sender, int receivers, Consumer<T> consumer) {
    TaskSites sites = this.sites;
    LongAccumulator shuffled = this.shuffled;
    JavaRDD<byte[]> results =
        parts(senders)
            .flatMapToPair(part -> sites.run(part, senders, sending(sender, receivers, sites)))
            .partitionBy(new HashPartitioner(receivers))
            .mapPartitions(
                inbox -> {
                  Iterator<Packet> packets = Wire.packets(inbox, shuffled);
                  Task<T> task = (part, site) -> consumer.consume(part, packets, site);
                  T result = sites.run(TaskContext.getPartitionId(), receivers, task);
                  return List.of(Wire.encodeResult(result)).iterator();
                });
    return collect(name, results, meter.start(name, senders, receivers));
  }

  /** Spark pulls what a task sends, so the packets wait in a spool until the sender is done. */
  private static Task<Iterator<Tuple2<Integer, byte[]>>> sending(
      Sender sender, int receivers, TaskSites sites) {
    return (part, site) -> {
      Spool spool =
          new Spool(
              receivers, sites.resources().taskMemory() / 8, TaskSites.localFolder().toPath());
      TaskContext.get().addTaskCompletionListener((TaskCompletionListener) task -> spool.close());
      sender.send(part, site, spool);
      return Wire.records(spool, receivers);
    };
  }

  @Override
  public long shuffledBytes() {
    return shuffled.value();
  }

  /** Returns the numbers of the parts, each in a partition of its own. */
  private JavaRDD<Integer> parts(int count) {
    return spark.parallelize(IntStream.range(0, count).boxed().toList(), count);
  }

  /** Runs a step's job, whose last tasks each give one encoded result, and ends the step. */
  private static <T> List<T> collect(String name, JavaRDD<byte[]> results, StepMeter.Step step) {
    JavaSparkContext spark = JavaSparkContext.fromSparkContext(results.context());
    String callersDescription = spark.getLocalProperty(JOB_DESCRIPTION);
    String description = "kingpost: " + name;
    try (step) {
      TaskCounter counter = new TaskCounter(description, step);
      spark.sc().addSparkListener(counter);
      spark.setJobDescription(description);
      try {
        return Wire.results(results.collect());
      } finally {
        spark.setLocalProperty(JOB_DESCRIPTION, callersDescription);
        spark.sc().removeSparkListener(counter);
      }
    }
  }

  /** Has the executors free what they kept. One that gets no task here frees it when it ends. */
  @Override
  public void close() {
    scratch.close();
    TaskSites sites = this.sites;
    if (spark.isLocal()) {
      sites.forget();
    } else if (!spark.sc().isStopped()) {
      parts(2 * spark.defaultParallelism()).foreach(part -> sites.forget());
    }
  }
}
