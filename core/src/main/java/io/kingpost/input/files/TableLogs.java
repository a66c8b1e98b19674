package io.kingpost.input.files;

import io.kingpost.KingpostException;
import io.kingpost.input.Excerpt;
import io.kingpost.input.text.Encoding;
import io.kingpost.input.text.Lines;
import io.kingpost.store.Store;
import io.kingpost.store.Stores;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Guards against folders in which a log, and not the listing, says which files count. Their other
 * files hold rows that were deleted or never committed. The log may be in any folder above a file.
 */
public final class TableLogs {
  private static final Pattern ADDED =
      Pattern.compile("\"path\":\"[^\"]*/([^\"/]++)\"(?!.*\"action\":\"delete\")");

  private final Stores stores;
  private final Set<String> checked = new HashSet<>();
  private final Map<String, Optional<Set<String>>> committed = new HashMap<>();

  /** Remembers what it finds in each folder. */
  public TableLogs(Stores stores) {
    this.stores = stores;
  }

  /** Refuses a Parquet or ORC file that belongs to a Delta, Hudi or Iceberg table. */
  public void refuseFileOfTable(String file) {
    Store store = stores.of(file);
    for (String folder = parent(file);
        folder != null && checked.add(folder);
        folder = parent(folder)) {
      String kind = null;
      if (exists(store, folder + "/_delta_log")) {
        kind = "Delta";
      } else if (exists(store, folder + "/.hoodie")) {
        kind = "Hudi";
      } else if (list(store, folder + "/metadata").stream()
          .anyMatch(entry -> entry.name().matches(".*\\.metadata\\.json(\\.gz)?"))) {
        kind = "Iceberg";
      }
      if (kind != null) {
        throw KingpostException.badInput(
            Excerpt.printable(folder, 1000)
                + " holds a table of "
                + kind
                + ", whose files have deleted rows too. Give it as table:NAME with --engine spark, or export it.");
      }
    }
  }

  /** Returns whether a file is one that a streaming query of Spark's wrote and did not commit. */
  boolean isUncommitted(Store.Entry file) throws IOException {
    if (!file.name().startsWith("part-")) {
      return false;
    }
    Store store = stores.of(file.path());
    for (String folder = parent(file.path()); folder != null; folder = parent(folder)) {
      if (!committed.containsKey(folder)) {
        committed.put(folder, readSinkLog(store, folder + "/_spark_metadata"));
      }
      Optional<Set<String>> names = committed.getOrDefault(folder, Optional.empty());
      if (names.isPresent()) {
        return !names.get().contains(file.name());
      }
    }
    return false;
  }

  /**
   * The log has a file for each batch, with a line of JSON for each of its uniquely named files.
   */
  private static Optional<Set<String>> readSinkLog(Store store, String log) throws IOException {
    if (!exists(store, log)) {
      return Optional.empty();
    }
    Set<String> names = new HashSet<>();
    for (Store.Entry batch : store.list(log)) {
      if (batch.name().matches("\\d+(\\.compact)?")) {
        try (InputStream in = store.read(batch.path(), 0)) {
          for (Lines lines = new Lines(in, 0, Long.MAX_VALUE); lines.next(); ) {
            ADDED
                .matcher(Encoding.utf8(lines.bytes, lines.from, lines.to))
                .results()
                .forEach(path -> names.add(path.group(1)));
          }
        }
      }
    }
    return Optional.of(names);
  }

  private static @Nullable String parent(String path) {
    int slash = path.lastIndexOf('/');
    return slash <= 0 || "/:".indexOf(path.charAt(slash - 1)) >= 0
        ? null
        : path.substring(0, slash);
  }

  /** A user may be allowed to read the data and not the folders above it. */
  private static boolean exists(Store store, String path) {
    try {
      return store.find(path).isPresent();
    } catch (IOException e) {
      return false;
    }
  }

  private static List<Store.Entry> list(Store store, String folder) {
    try {
      return store.list(folder);
    } catch (IOException e) {
      return List.of();
    }
  }
}
