package io.kingpost.frames;

import io.kingpost.KingpostException;
import io.kingpost.store.Stores;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.spark.SparkFiles;
import org.apache.spark.sql.SparkSession;
import scala.Tuple2;

/** What a build needs to know from the caller's session, which it only reads. */
final class Sessions {
  private Sessions() {}

  static void requireContext(SparkSession session) {
    try {
      if (session.sparkContext().isStopped()) {
        throw KingpostException.badInput(
            "The session's SparkContext is stopped. Start a new session.");
      }
    } catch (UnsupportedOperationException e) {
      throw new KingpostException(
          KingpostException.Kind.BAD_INPUT,
          "This session has no SparkContext, as under Spark Connect, and a build runs tasks of its own."
              + " Use a classic session, or save the edges and run kingpost build on them.",
          e);
    }
  }

  /** Returns the stores as Spark sees them: with the settings that it lays over Hadoop's own. */
  static Stores stores(SparkSession session) {
    Configuration plain = new Configuration();
    Map<String, String> settings = new HashMap<>();
    for (Map.Entry<String, String> setting : session.sparkContext().hadoopConfiguration()) {
      if (!setting.getValue().equals(plain.getRaw(setting.getKey()))) {
        settings.put(setting.getKey(), setting.getValue());
      }
    }
    scala.collection.Iterator<Tuple2<String, String>> own = session.conf().getAll().iterator();
    while (own.hasNext()) {
      Tuple2<String, String> setting = own.next();
      if (setting._1().startsWith("fs.")) {
        settings.put(setting._1(), setting._2());
      }
    }
    return new Stores(settings);
  }

  /** A path with no scheme is on Spark's default file system, which need not be the local disk. */
  static String qualify(SparkSession session, String location) {
    try {
      Path path = new Path(location);
      if (path.toUri().getScheme() != null) {
        return location;
      }
      return path.getFileSystem(session.sparkContext().hadoopConfiguration())
          .makeQualified(path)
          .toString();
    } catch (IOException | IllegalArgumentException e) {
      throw new KingpostException(
          KingpostException.Kind.BAD_INPUT,
          "'" + location + "' is not a usable path: " + e.getMessage(),
          e);
    }
  }

  /** Returns a new folder among those that Spark deletes when it stops. */
  static String temporaryFolder(SparkSession session) {
    if (!session.sparkContext().isLocal()) {
      throw KingpostException.badInput(
          "On a cluster the index needs a place that every executor reaches. Give it with index(path).");
    }
    return SparkFiles.get("kingpost-" + UUID.randomUUID());
  }
}
