package io.kingpost.engine.spark;

import io.kingpost.KingpostException;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.apache.spark.SparkConf;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** The session of a command, started on first use and stopped with the command. */
public final class OwnSession implements Supplier<SparkSession>, AutoCloseable {
  private static final Pattern LOCAL =
      Pattern.compile("local(\\[(\\*|[1-9]\\d{0,3})(\\s*,\\s*\\d+)?])?");

  private final @Nullable String master;
  private final Map<String, String> settings;
  private @Nullable SparkSession session;

  /** Whether the process had a session already, which is then not this one's to stop. */
  private boolean borrowed;

  /** Lays a master and settings over those that spark-submit gave. */
  public OwnSession(@Nullable String master, Map<String, String> settings) {
    if (master != null && (master.startsWith("local[") && !LOCAL.matcher(master).matches())) {
      throw KingpostException.badInput(
          "--master " + master + " is not valid. Write local[*] or local[4].");
    }
    this.master = master;
    this.settings = settings;
  }

  @Override
  public SparkSession get() {
    if (session == null) {
      SparkConf conf = new SparkConf();
      settings.forEach(conf::set);
      // spark-submit has put its master in the form that its deploy mode needs.
      conf.setIfMissing("spark.master", master == null ? "local[*]" : master);
      conf.setIfMissing("spark.app.name", "kingpost");
      if (LOCAL.matcher(conf.get("spark.master")).matches()) {
        // Nothing else needs to reach this driver, and its web pages would take a second to start.
        conf.setIfMissing("spark.driver.host", "127.0.0.1");
        conf.setIfMissing("spark.ui.enabled", "false");
      }
      ClassLoader loader = SparkSession.class.getClassLoader();
      if (loader.getResource("hive-site.xml") != null
          && loader.getResource("org/apache/spark/sql/hive/HiveExternalCatalog.class") != null) {
        // As in Spark's own shells, table:NAME then finds the tables of the cluster's metastore.
        conf.setIfMissing("spark.sql.catalogImplementation", "hive");
      }
      borrowed = SparkSession.getDefaultSession().isDefined();
      session = SparkSession.builder().config(conf).getOrCreate();
    }
    return session;
  }

  @Override
  public void close() {
    if (session != null && !borrowed) {
      session.stop();
    }
  }
}
