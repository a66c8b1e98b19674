package io.kingpost.input.files;

import io.kingpost.KingpostException;
import io.kingpost.input.Excerpt;
import io.kingpost.input.FormatException;
import io.kingpost.input.PathFilter;
import io.kingpost.store.Store;
import io.kingpost.store.Stores;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Turns files, folders and globs into files. */
public final class InputPaths {
  /** What an input begins with to name a table in Spark's catalog. */
  public static final String TABLE_PREFIX = "table:";

  /** The input that stands for standard input. */
  public static final String STANDARD_INPUT = "-";

  /** Also ends a walk that goes round in links. */
  private static final int MAX_FOLDER_DEPTH = 32;

  /**
   * What an input stands for.
   *
   * @param files in the order of their paths
   * @param member what follows the "!" in an input such as {@code graph.zip!edges.csv}
   */
  public record Found(List<Store.Entry> files, @Nullable String member) {}

  private final Stores stores;
  private final PathFilter filter;
  private final Consumer<String> notes;
  private final TableLogs logs;

  /** Finds the files that a filter accepts, and gives {@code notes} a line for others left out. */
  public InputPaths(Stores stores, PathFilter filter, Consumer<String> notes) {
    this.stores = stores;
    this.filter = filter;
    this.notes = notes;
    logs = new TableLogs(stores);
  }

  /** Returns the files of an input: at least one, unless the filter refuses them all. */
  public Found resolve(String input) {
    if (input.isEmpty()) {
      throw KingpostException.badInput("'' is not a file. Give a file's path.");
    }
    String path = input.equals(STANDARD_INPUT) ? "standard input" : Stores.absolute(input);
    try {
      return find(input.equals(STANDARD_INPUT) ? StandardInput.path() : path);
    } catch (IOException e) {
      throw InputFile.failure(path, e);
    }
  }

  private Found find(String path) throws IOException {
    Store store = stores.of(Glob.literalPrefix(path) + "/");
    Optional<Store.Entry> literal = store.find(path);
    for (int mark = path.indexOf('!');
        mark > 0 && literal.isEmpty();
        mark = path.indexOf('!', mark + 1)) {
      Optional<Store.Entry> archive =
          store.find(path.substring(0, mark)).filter(entry -> !entry.folder());
      if (archive.isPresent()) {
        return new Found(List.of(archive.get()), path.substring(mark + 1));
      }
    }
    List<Store.Entry> matches =
        literal.isPresent() ? List.of(literal.get()) : Glob.matches(store, path);
    String named = literal.isPresent() ? path : Glob.literalPrefix(path);
    if (matches.isEmpty()) {
      throw KingpostException.badInput(
          named.equals(path)
              ? path + " does not exist. Check the path."
              : "No file matches " + path + ". Check the pattern.");
    }
    Map<String, Store.Entry> files = new TreeMap<>();
    for (Store.Entry match : matches) {
      collect(store, match, 0, files);
    }
    files
        .keySet()
        .removeIf(
            file -> file.startsWith(named) && NonData.isOfAnIndex(file.substring(named.length())));
    if (files.isEmpty()) {
      throw KingpostException.badInput(
          path + " holds no data files. Names that begin with . or _ are passed over.");
    }
    List<Store.Entry> kept =
        NonData.withoutCompanions(committed(path, files.values()), Store.Entry::path, notes);
    return new Found(kept.stream().filter(file -> filter.test(file.path())).toList(), null);
  }

  private List<Store.Entry> committed(String path, Collection<Store.Entry> files)
      throws IOException {
    List<Store.Entry> kept = new ArrayList<>();
    for (Store.Entry file : files) {
      if (logs.isUncommitted(file)) {
        notes.accept(
            Excerpt.printable(file.path(), 1000)
                + ": passed over, as _spark_metadata does not list it");
      } else {
        kept.add(file);
      }
    }
    if (kept.isEmpty()) {
      throw KingpostException.badInput(
          path
              + " belongs to a streaming query whose _spark_metadata has committed none of it. Give the query's whole folder, once it has committed a batch.");
    }
    return kept;
  }

  /** Returns the refusal of inputs whose files the filter has all refused. */
  public static KingpostException noneAccepted(List<String> inputs) {
    return KingpostException.badInput(
        "No partition folder of "
            + Excerpt.printable(String.join(", ", inputs), 1000)
            + " lies in the window.");
  }

  /** Returns the columns that folders such as {@code day=2026-03-01} give a file; null is empty. */
  public static Map<String, String> partitionColumns(String path) {
    Map<String, String> columns = new LinkedHashMap<>();
    for (String folder : path.substring(0, path.lastIndexOf('/') + 1).split("/", -1)) {
      int equals = folder.indexOf('=');
      if (equals > 0) {
        String value = folder.substring(equals + 1);
        columns.put(
            unescape(folder.substring(0, equals)),
            value.equals("__HIVE_DEFAULT_PARTITION__") ? "" : unescape(value));
      }
    }
    return columns;
  }

  private static String unescape(String name) {
    return URLDecoder.decode(
        name.replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B"), StandardCharsets.UTF_8);
  }

  private static void collect(
      Store store, Store.Entry entry, int depth, Map<String, Store.Entry> files)
      throws IOException {
    if (!entry.folder()) {
      files.put(entry.path(), entry);
      return;
    }
    if (depth == MAX_FOLDER_DEPTH) {
      throw new FormatException(
          "its folders nest deeper than the limit of " + depth + ". Look for a loop of links.");
    }
    for (Store.Entry child : store.list(entry.path())) {
      if (!NonData.isNamed(child.name())) {
        collect(store, child, depth + 1, files);
      }
    }
  }
}
