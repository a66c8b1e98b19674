package io.kingpost.engine.spark;

import io.kingpost.cluster.Cluster;
import io.kingpost.cluster.ComponentFinder;
import io.kingpost.cluster.Packet;
import io.kingpost.cluster.StageStore;
import io.kingpost.graph.Pairs;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.HashPartitioner;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.graphframes.GraphFrame;
import scala.Tuple2;

/** Finds connected components with GraphFrames, in a session of its own so that it can be tuned. */
record GraphFramesComponents(SparkSession callers, SparkCluster cluster, TaskSites sites)
    implements ComponentFinder {
  @Override
  public List<StageStore.Ref> label(int parts, Cluster.Task<long[]> pointers) {
    List<StageStore.Ref> stored =
        cluster.run(
            "point branches",
            parts,
            (part, site) -> site.scratch().put(Packet.of(pointers.run(part, site))));
    SparkSession session = callers.newSession();
    session
        .conf()
        .set("spark.sql.shuffle.partitions", Math.max(parts, cluster.resources().slots()));
    // GraphFrames looks for this among the SQL settings, but Spark 4 keeps conf().set from it.
    session
        .sessionState()
        .conf()
        .setConfString("spark.checkpoint.dir", sites.scratchFolder() + "/components");
    Dataset<Row> edges =
        session.createDataFrame(
            rows(cluster.parts(parts), stored, sites),
            StructType.fromDDL("src BIGINT, dst BIGINT"));
    Dataset<Row> components =
        GraphFrame.apply(edges.selectExpr("src AS id"), edges).connectedComponents().run();
    try {
      return cluster.collect(
          "label branches", store(components.select("id", "component").javaRDD(), parts, sites));
    } finally {
      components.unpersist();
      stored.forEach(cluster.scratch()::delete);
    }
  }

  private static JavaRDD<Row> rows(
      JavaRDD<Integer> parts, List<StageStore.Ref> stored, TaskSites sites) {
    return parts.flatMap(
        part -> {
          long[] targets =
              sites.run(part, 1, (same, site) -> site.scratch().get(stored.get(part)).longs(0));
          return IntStream.range(0, targets.length)
              .mapToObj(node -> RowFactory.create(Pairs.of(part, node), targets[node]))
              .iterator();
        });
  }

  private static JavaRDD<byte[]> store(JavaRDD<Row> components, int parts, TaskSites sites) {
    return components
        .mapToPair(
            row ->
                new Tuple2<>(
                    Pairs.first(row.getLong(0)), new long[] {row.getLong(0), row.getLong(1)}))
        .partitionBy(new HashPartitioner(parts))
        .mapPartitions(
            nodes -> {
              LongArrayList labels = new LongArrayList();
              while (nodes.hasNext()) {
                long[] labelled = nodes.next()._2();
                labels.size(Math.max(labels.size(), Pairs.second(labelled[0]) + 1));
                labels.set(Pairs.second(labelled[0]), labelled[1]);
              }
              StageStore.Ref ref =
                  sites.run(
                      TaskContext.getPartitionId(),
                      1,
                      (part, site) -> site.scratch().put(Packet.of(labels.toLongArray())));
              return List.of(Wire.encodeResult(ref)).iterator();
            });
  }
}
