package io.kingpost.engine.spark;

import io.kingpost.KingpostException;
import io.kingpost.cluster.Cluster;
import io.kingpost.cluster.Engine;
import io.kingpost.cluster.StepMeter;
import io.kingpost.store.Stores;
import java.io.UncheckedIOException;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.spark.sql.SparkSession;

/** Runs builds as Spark jobs. It changes no setting of the session and leaves nothing cached. */
public final class SparkEngine implements Engine {
  private final Supplier<SparkSession> session;
  private final OptionalInt slots;
  private final StepMeter meter = new StepMeter();

  /** Takes a way to get the session, which is called only when there is work to do. */
  public SparkEngine(Supplier<SparkSession> session) {
    this(session, OptionalInt.empty());
  }

  /** Plans for so many slots, if a number is given, whatever the cluster has. */
  public SparkEngine(Supplier<SparkSession> session, OptionalInt slots) {
    this.session = session;
    this.slots = slots;
  }

  @Override
  public String name() {
    return "spark";
  }

  @Override
  public StepMeter meter() {
    return meter;
  }

  @Override
  public <T> T run(String scratchFolder, Stores stores, Function<Cluster, T> build) {
    try (SparkCluster cluster =
        new SparkCluster(session.get(), slots, scratchFolder, stores, meter)) {
      return build.apply(cluster);
    } catch (Exception e) {
      // Spark throws its checked exception undeclared, with the task's own as a cause.
      for (Throwable cause = e; cause != null; cause = cause.getCause()) {
        if (cause instanceof KingpostException known) {
          throw known;
        }
        if (cause instanceof UncheckedIOException known) {
          throw known;
        }
      }
      throw e;
    }
  }
}
