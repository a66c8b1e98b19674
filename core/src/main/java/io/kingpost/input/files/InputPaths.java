package io.kingpost.input.files;

import io.kingpost.KingpostException;
import io.kingpost.input.FormatException;
import io.kingpost.store.Store;
import io.kingpost.store.Stores;
import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Collectors;

/** Turns a file, a folder or a glob into files. */
public final class InputPaths {
  /** What an input begins with to name a table in Spark's catalog. */
  public static final String TABLE_PREFIX = "table:";

  /** Also ends a walk that goes round in links. */
  private static final int MAX_FOLDER_DEPTH = 32;

  private InputPaths() {}

  /** Returns the files that an input stands for, at least one, in the order of their paths. */
  public static List<Store.Entry> resolve(String input, Stores stores) {
    if (input.isEmpty() || input.equals("-")) {
      throw KingpostException.badInput(
          "'" + input + "' is not a file, and standard input cannot be read. Give a file's path.");
    }
    String path = Stores.absolute(input);
    Store store = stores.of(literalPrefix(path) + "/");
    Map<String, Store.Entry> files = new TreeMap<>();
    try {
      Optional<Store.Entry> literal = store.find(path);
      List<Store.Entry> matches = literal.isPresent() ? List.of(literal.get()) : glob(store, path);
      if (matches.isEmpty()) {
        throw KingpostException.badInput(
            firstWildcard(input) < 0
                ? path + " does not exist. Check the path."
                : "No file matches " + path + ". Check the pattern.");
      }
      for (Store.Entry match : matches) {
        collect(store, match, 0, files);
      }
    } catch (IOException e) {
      throw InputFile.failure(path, e);
    }
    if (files.isEmpty()) {
      throw KingpostException.badInput(
          path + " holds no data files. Names that begin with . or _ are passed over.");
    }
    return withoutCompanions(List.copyOf(files.values()), Store.Entry::path);
  }

  /** Leaves out the files about a graph that KONECT and Graphalytics put beside its edges. */
  static <T> List<T> withoutCompanions(List<T> files, Function<T, String> path) {
    Set<String> paths = files.stream().map(path).collect(Collectors.toSet());
    List<T> kept = new ArrayList<>();
    for (T file : files) {
      String own = path.apply(file);
      String konect = own.replaceFirst("(^|/)(?:meta|ent|rel)\\.([^./]++)[^/]*+$", "$1out.$2");
      String edges = konect.equals(own) ? own.replaceFirst("\\.(v|properties)$", ".e") : konect;
      if (edges.equals(own) || !paths.contains(edges)) {
        kept.add(file);
      }
    }
    return kept;
  }

  /** The folder of a Delta or Hudi table also holds the files of rows that were deleted. */
  public static void refuseLoggedTable(String input, Stores stores) {
    String path = Stores.absolute(input);
    try {
      Store store = stores.of(literalPrefix(path) + "/");
      boolean folder = store.find(path).filter(Store.Entry::folder).isPresent();
      if (folder
          && (store.find(path + "/_delta_log").isPresent()
              || store.find(path + "/.hoodie").isPresent())) {
        throw new FormatException(
            "it is a Delta or Hudi table, whose files hold old rows too. Give it as table:NAME.");
      }
    } catch (IOException e) {
      throw InputFile.failure(path, e);
    }
  }

  /** Returns whether a name in a folder or archive is of a hidden file, a marker or a read-me. */
  static boolean isPassedOver(String name) {
    String lower = name.toLowerCase(Locale.ROOT);
    int dot = lower.indexOf('.');
    String stem = dot < 0 ? lower : lower.substring(0, dot);
    return dot == 0
        || (name.startsWith("_") && !name.contains("="))
        || name.endsWith("_$folder$")
        || name.endsWith("._COPYING_")
        || List.of("readme", "license", "licence").contains(stem)
        || List.of("thumbs.db", "desktop.ini").contains(lower);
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
      if (!isPassedOver(child.name())) {
        collect(store, child, depth + 1, files);
      }
    }
  }

  private static List<Store.Entry> glob(Store store, String pattern) throws IOException {
    if (firstWildcard(pattern) < 0) {
      return List.of();
    }
    String prefix = literalPrefix(pattern);
    List<Store.Entry> matches = List.of(new Store.Entry(prefix, true, 0, 0));
    for (String part : pattern.substring(prefix.length() + 1).split("/+", -1)) {
      List<Store.Entry> deeper = new ArrayList<>();
      for (Store.Entry match : matches) {
        if (match.folder()) {
          deeper.addAll(children(store, match.path(), part));
        }
      }
      matches = deeper;
    }
    return matches;
  }

  private static List<Store.Entry> children(Store store, String folder, String part)
      throws IOException {
    Optional<Store.Entry> literal = store.find(folder + "/" + part);
    if (literal.isPresent() || firstWildcard(part) < 0) {
      return literal.stream().toList();
    }
    PathMatcher matcher;
    try {
      matcher = FileSystems.getDefault().getPathMatcher("glob:" + part);
    } catch (PatternSyntaxException e) {
      throw new FormatException(
          "it does not exist, and is not a valid pattern: " + e.getDescription() + ".");
    }
    boolean hiddenToo = part.startsWith(".") || part.startsWith("_");
    return store.list(folder.isEmpty() ? "/" : folder).stream()
        .filter(child -> hiddenToo || !isPassedOver(child.name()))
        .filter(child -> matcher.matches(Path.of(child.name())))
        .toList();
  }

  /** Returns the folders of a path that come before any wildcard, or all of a path without one. */
  private static String literalPrefix(String path) {
    int wildcard = firstWildcard(path);
    return wildcard < 0 ? path : path.substring(0, path.lastIndexOf('/', wildcard));
  }

  private static int firstWildcard(String path) {
    int authority = path.startsWith("/") ? -1 : path.indexOf("://");
    int start = authority < 0 ? 0 : path.indexOf('/', authority + 3);
    for (int i = start; i >= 0 && i < path.length(); i++) {
      if ("*?[{".indexOf(path.charAt(i)) >= 0) {
        return i;
      }
    }
    return -1;
  }
}
