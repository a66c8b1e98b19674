package io.kingpost.engine.spark;

import io.kingpost.cluster.Resources;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;

/** Finds out how many executors a build can count on, and how large they are. */
final class Executors {
  /** The heap that Spark keeps for itself. */
  private static final long RESERVE = 300 << 20;

  /** What dynamic allocation is taken to bring when it has no upper limit. */
  private static final int SLOTS_WITHOUT_LIMIT = 64;

  private Executors() {}

  /** Asks an executor what it has, since that can differ from what the settings ask for. */
  static Resources measure(JavaSparkContext spark) {
    SparkConf conf = spark.getConf();
    int cpus = conf.getInt("spark.task.cpus", 1);
    if (spark.isLocal()) {
      Matcher threads = Pattern.compile("local\\[(\\d+)").matcher(spark.master());
      int cores =
          threads.lookingAt()
              ? Integer.parseInt(threads.group(1))
              : spark.master().equals("local") ? 1 : Runtime.getRuntime().availableProcessors();
      int slots = Math.max(1, cores / cpus);
      return new Resources(slots, taskMemory(Runtime.getRuntime().maxMemory(), slots), slots);
    }
    long[] executor =
        spark
            .parallelize(List.of(0), 1)
            .map(any -> new long[] {Runtime.getRuntime().maxMemory(), ownCores()})
            .first();
    int cores = executor[1] > 0 ? (int) executor[1] : conf.getInt("spark.executor.cores", 1);
    int each = Math.max(1, cores / cpus);
    int slots = expectedSlots(conf, each, spark.defaultParallelism() / cpus);
    return new Resources(slots, taskMemory(executor[0], each), each);
  }

  private static long taskMemory(long heap, int tasks) {
    return Resources.shareOf(Math.max(heap / 2, heap - RESERVE), tasks);
  }

  /** Counts the executors that the settings will bring, unless more slots are there already. */
  static int expectedSlots(SparkConf conf, int slotsEach, int slotsNow) {
    long coming = (long) slotsEach * conf.getInt("spark.executor.instances", 1);
    if (conf.getBoolean("spark.dynamicAllocation.enabled", false)) {
      int most = conf.getInt("spark.dynamicAllocation.maxExecutors", Integer.MAX_VALUE);
      coming =
          most == Integer.MAX_VALUE
              ? Math.max(coming, SLOTS_WITHOUT_LIMIT)
              : (long) slotsEach * most;
    }
    long cores = conf.getInt("spark.cores.max", Integer.MAX_VALUE);
    long allowed = Math.min(coming, cores / conf.getInt("spark.task.cpus", 1));
    return (int) Math.max(Math.max(slotsEach, slotsNow), allowed);
  }

  /** A standalone executor takes its worker's cores, and only its command line says how many. */
  private static int ownCores() {
    Matcher cores =
        Pattern.compile(" --cores (\\d+)").matcher(System.getProperty("sun.java.command", ""));
    return cores.find() ? Integer.parseInt(cores.group(1)) : 0;
  }
}
