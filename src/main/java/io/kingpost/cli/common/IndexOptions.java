package io.kingpost.cli.common;

import io.kingpost.KingpostException;
import io.kingpost.index.format.IndexFolder;
import io.kingpost.store.Stores;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** Where the index is, and how to reach it. Every command has these. */
public final class IndexOptions {
  private static final String HADOOP_PREFIX = "spark.hadoop.";

  @Option(
      names = "--index",
      required = true,
      paramLabel = "DIR",
      description = "The index: a local path or a Hadoop URI.")
  private String location = "";

  @Option(
      names = "--conf",
      paramLabel = "KEY=VALUE",
      description = "A setting for Spark or, as spark.hadoop.KEY=VALUE, for Hadoop. Repeatable.")
  private List<String> conf = new ArrayList<>();

  /** Picks these options out of a whole command's arguments. */
  public static IndexOptions among(String[] args) {
    IndexOptions index = new IndexOptions();
    Parsing.configure(new CommandLine(index)).setUnmatchedArgumentsAllowed(true).parseArgs(args);
    return index;
  }

  String location() {
    if (location.isBlank()) {
      throw KingpostException.badInput("--index is empty. Give the folder of the index.");
    }
    return location;
  }

  /** Returns the settings given with {@code --conf}; the last of a key wins. */
  public Map<String, String> conf() {
    Map<String, String> settings = new LinkedHashMap<>();
    for (String setting : conf) {
      int equals = setting.indexOf('=');
      // The value may be a secret, so the message leaves it out.
      if (equals < 0) {
        throw KingpostException.badInput("--conf takes KEY=VALUE, and one has no '='.");
      }
      String key = setting.substring(0, equals);
      if (!key.startsWith("spark.")) {
        throw KingpostException.badInput(
            "--conf "
                + key
                + " is no Spark setting. For Hadoop, write "
                + HADOOP_PREFIX
                + key
                + ".");
      }
      settings.put(key, setting.substring(equals + 1));
    }
    return settings;
  }

  /** Returns the stores, with Hadoop settings from spark-submit and from {@code --conf}. */
  public Stores stores() {
    Map<String, String> settings = new HashMap<>();
    for (String key : System.getProperties().stringPropertyNames()) {
      settings.put(key, System.getProperty(key, ""));
    }
    settings.putAll(conf());
    Map<String, String> hadoop = new HashMap<>();
    for (Map.Entry<String, String> setting : settings.entrySet()) {
      if (setting.getKey().startsWith(HADOOP_PREFIX)) {
        hadoop.put(setting.getKey().substring(HADOOP_PREFIX.length()), setting.getValue());
      }
    }
    return new Stores(hadoop);
  }

  public IndexFolder folder() {
    return new IndexFolder(location(), stores());
  }
}
