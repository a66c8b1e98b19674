package io.kingpost.engine.spark;

import io.kingpost.cluster.Cluster;
import io.kingpost.cluster.ComponentFinder;
import io.kingpost.cluster.Packet;
import io.kingpost.cluster.ScratchFiles;
import io.kingpost.cluster.StageStore;
import io.kingpost.store.Stores;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.spark.HashPartitioner;
import org.apache.spark.SparkConf;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.LongAccumulator;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/**
 * Runs each step of a build as one Spark job. A job starts from scratch files and ends in them, so
 * no lineage grows over the rounds, nothing is cached, and a lost executor costs only its tasks.
 */
final class SparkCluster implements Cluster, AutoCloseable {
  private static final String JOB_DESCRIPTION = "spark.job.description";

  private final SparkSession session;
  private final JavaSparkContext spark;
  private final TaskSites sites;
  private final Resources resources;
  private final LongAccumulator shuffled;
  private final @Nullable String callersDescription;

  SparkCluster(SparkSession session, String scratchFolder, Stores stores) {
    this.session = session;
    spark = JavaSparkContext.fromSparkContext(session.sparkContext());
    sites = new TaskSites(scratchFolder, stores);
    resources = measure(spark);
    shuffled = spark.sc().longAccumulator();
    callersDescription = spark.getLocalProperty(JOB_DESCRIPTION);
  }

  /** Asks an executor what it has, since that can differ from what the settings ask for. */
  private static Resources measure(JavaSparkContext spark) {
    SparkConf conf = spark.getConf();
    int cpus = conf.getInt("spark.task.cpus", 1);
    if (spark.isLocal()) {
      Matcher threads = Pattern.compile("local\\[(\\d+)").matcher(spark.master());
      int cores =
          threads.lookingAt()
              ? Integer.parseInt(threads.group(1))
              : spark.master().equals("local") ? 1 : Runtime.getRuntime().availableProcessors();
      int slots = Math.max(1, cores / cpus);
      return new Resources(
          slots, Resources.shareOf(Runtime.getRuntime().maxMemory(), slots), slots, false);
    }
    long[] executor =
        spark
            .parallelize(List.of(0), 1)
            .map(any -> new long[] {Runtime.getRuntime().maxMemory(), executorCores()})
            .first();
    int cores = executor[1] > 0 ? (int) executor[1] : conf.getInt("spark.executor.cores", 1);
    long taskMemory = Resources.shareOf(executor[0], Math.max(1, cores / cpus));
    return new Resources(Math.max(1, spark.defaultParallelism() / cpus), taskMemory, 1, false);
  }

  /** A standalone executor takes its worker's cores, and only its command line says how many. */
  private static int executorCores() {
    Matcher cores =
        Pattern.compile(" --cores (\\d+)").matcher(System.getProperty("sun.java.command", ""));
    return cores.find() ? Integer.parseInt(cores.group(1)) : 0;
  }

  @Override
  public Resources resources() {
    return resources;
  }

  @Override
  public StageStore scratch() {
    return new ScratchFiles(sites.stores().of(sites.scratchFolder()), sites.scratchFolder(), null);
  }

  @Override
  public <T> List<T> run(String name, int parts, Task<T> task) {
    TaskSites sites = this.sites;
    int threads = threads(parts);
    return collect(
        name, parts(parts).map(part -> Wire.encodeResult(sites.run(part, threads, task))));
  }

  /** Makes the task that reads one partition's rows. */
  interface Reader<R, T> extends Serializable {
    Task<T> of(Iterator<R> rows);
  }

  /** Runs a task for each partition of an RDD, and returns their results in order. */
  <R, T> List<T> runOn(String name, JavaRDD<R> rows, Reader<R, T> reader) {
    TaskSites sites = this.sites;
    int threads = threads(rows.getNumPartitions());
    return collect(
        name,
        rows.mapPartitions(
            own ->
                List.of(
                        Wire.encodeResult(
                            sites.run(TaskContext.getPartitionId(), threads, reader.of(own))))
                    .iterator()));
  }

  SparkSession session() {
    return session;
  }

  @Override
  public <T> List<T> exchange(
      String name, int senders, Sender sender, int receivers, Receiver<T> receiver) {
    TaskSites sites = this.sites;
    LongAccumulator shuffled = this.shuffled;
    int senderThreads = threads(senders);
    int receiverThreads = threads(receivers);
    JavaPairRDD<Integer, byte[]> sent =
        parts(senders)
            .flatMapToPair(part -> sites.run(part, senderThreads, outboxOf(sender)).iterator());
    return collect(
        name,
        sent.partitionBy(new HashPartitioner(receivers))
            .mapPartitions(
                inbox -> {
                  List<Packet> packets = new ArrayList<>();
                  while (inbox.hasNext()) {
                    packets.add(Wire.packet(inbox.next()._2()));
                  }
                  shuffled.add(packets.stream().mapToLong(Packet::size).sum());
                  Task<T> task = (part, site) -> receiver.receive(part, packets, site);
                  T result = sites.run(TaskContext.getPartitionId(), receiverThreads, task);
                  return List.of(Wire.encodeResult(result)).iterator();
                }));
  }

  private static Task<List<Tuple2<Integer, byte[]>>> outboxOf(Sender sender) {
    return (part, site) -> {
      List<Tuple2<Integer, byte[]>> outbox = new ArrayList<>();
      sender.send(part, site, (to, packet) -> outbox.add(new Tuple2<>(to, Wire.encode(packet))));
      return outbox;
    };
  }

  @Override
  public long shuffledBytes() {
    return shuffled.value();
  }

  @Override
  public Optional<ComponentFinder> componentFinder() {
    return Optional.of(new GraphFramesComponents(session, this, sites));
  }

  private int threads(int parts) {
    return spark.getConf().getInt("spark.task.cpus", 1)
        * (parts == 1 ? resources.loneThreads() : 1);
  }

  /** Returns the numbers of the parts, each in a partition of its own. */
  JavaRDD<Integer> parts(int count) {
    return spark.parallelize(IntStream.range(0, count).boxed().toList(), count);
  }

  /** Runs a job whose partitions each give one encoded result. */
  <T> List<T> collect(String name, JavaRDD<byte[]> results) {
    spark.setJobDescription("kingpost: " + name);
    try {
      return Wire.results(results.collect());
    } finally {
      spark.setLocalProperty(JOB_DESCRIPTION, callersDescription);
    }
  }

  /** Has the executors drop their copies. One that gets no task here drops them when it ends. */
  @Override
  public void close() {
    TaskSites sites = this.sites;
    if (!Stores.isLocal(sites.scratchFolder()) && !spark.sc().isStopped()) {
      parts(2 * resources.slots()).foreach(part -> sites.deleteLocalCopies());
    }
  }
}
