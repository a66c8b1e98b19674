package io.kingpost.store;

import io.kingpost.KingpostException;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Finds the store of a location, which is a local path or a Hadoop URI.
 *
 * @param hadoopSettings laid over Hadoop's own configuration; may hold secrets
 */
public record Stores(Map<String, String> hadoopSettings) implements Serializable {
  /** With no settings beyond Hadoop's own configuration. */
  public static final Stores DEFAULT = new Stores(Map.of());

  /** The setting by which a user states that an index has one writer at a time. */
  public static final String SINGLE_WRITER = "kingpost.single.writer";

  private static final Pattern PASSWORD = Pattern.compile("[^:/]+://[^/:@]*:(?!\\d*/)[^@]*@");
  private static final Pattern SCHEME = Pattern.compile("[A-Za-z][A-Za-z0-9+.-]+:/");
  private static final Pattern LOCAL_SCHEME = Pattern.compile("(?i)^file:(//(localhost)?)?(?=/)");

  public Stores {
    hadoopSettings = Map.copyOf(hadoopSettings);
  }

  /** Returns whether a location is on the local disk. */
  public static boolean isLocal(String location) {
    return !SCHEME.matcher(location).lookingAt() || LOCAL_SCHEME.matcher(location).lookingAt();
  }

  /** Returns a location in the form that means the same in every process. */
  public static String absolute(String location) {
    if (!isLocal(location)) {
      if (PASSWORD.matcher(location).lookingAt()) {
        throw KingpostException.badInput(
            "A location has a password in it, which messages and logs would show. Give it as a"
                + " Hadoop setting, or through a credential provider.");
      }
      return location.endsWith("/") ? location.substring(0, location.length() - 1) : location;
    }
    try {
      return Path.of(LOCAL_SCHEME.matcher(location).replaceFirst("")).toAbsolutePath().toString();
    } catch (java.nio.file.InvalidPathException e) {
      throw KingpostException.badInput(
          "'"
              + location
              + "' is not a usable path: "
              + e.getReason()
              + ". Check it and the locale.");
    }
  }

  /** Returns the store that holds a location. */
  public Store of(String location) {
    if (isLocal(location)) {
      return new ClassifyingStore(
          new LocalStore(Boolean.parseBoolean(hadoopSettings.get(SINGLE_WRITER))));
    }
    try {
      return new ClassifyingStore(HadoopStore.of(absolute(location) + "/", this));
    } catch (NoClassDefFoundError e) {
      throw KingpostException.badInput(
          location
              + " needs a class that is missing: "
              + e.getMessage()
              + ". Put the Hadoop client, the connector and its libraries on KINGPOST_CLASSPATH.");
    }
  }

  static KingpostException unsafe(String path, String why) {
    return KingpostException.badInput(
        "Cannot write to "
            + path
            + ": publishing must create a file only if it is absent, and "
            + why
            + ". Use another store or, if no two writers ever run at once, say so with hadoopSettings()"
            + " spark.hadoop."
            + SINGLE_WRITER
            + "=true.");
  }

  /** A task may run where HADOOP_CONF_DIR is not, so what is found there travels with it. */
  private Object writeReplace() {
    return new Stores(HadoopSettings.overSiteFiles(hadoopSettings));
  }

  /** Names the settings and never their values. */
  @Override
  public String toString() {
    return "Stores" + hadoopSettings.keySet();
  }

  /** Returns the failure for a file in an index's folder that cannot be written. */
  public static KingpostException unwritable(String path, IOException cause) {
    return new KingpostException(
        KingpostException.Kind.BAD_INPUT,
        "Cannot write "
            + path
            + ": "
            + cause
            + ". Nothing was published. Check index(), its permissions and the free space.",
        cause);
  }

  /** Returns the failure for a part of an index that cannot be read, and may well be sound. */
  public static KingpostException unreadable(String path, IOException cause) {
    if (Thread.currentThread().isInterrupted()) {
      return new KingpostException(
          KingpostException.Kind.TIMEOUT,
          "Reading " + path + " stopped, because the thread was interrupted.",
          cause);
    }
    String advice =
        cause instanceof StoreFailure
            ? "This may pass: check the store, and try again."
            : "Check index() and its permissions.";
    return new KingpostException(
        KingpostException.Kind.BAD_INDEX,
        "Cannot read " + path + ": " + cause + ". " + advice,
        cause);
  }
}
