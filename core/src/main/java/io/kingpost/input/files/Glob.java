package io.kingpost.input.files;

import io.kingpost.input.FormatException;
import io.kingpost.store.Store;
import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.PatternSyntaxException;
import java.util.stream.IntStream;

/**
 * Matches patterns as Hadoop and the shell do: {@code *}, {@code ?}, {@code [a-c]}, {@code [^a]} or
 * {@code [!a]}, {@code {a,b/c}} and backslash escapes. A name that exists is taken literally.
 */
final class Glob {
  private Glob() {}

  /** Returns the folders of a path that come before any wildcard, or all of a path without one. */
  static String literalPrefix(String path) {
    int authority = path.startsWith("/") ? -1 : path.indexOf("://");
    int start = authority < 0 ? 0 : path.indexOf('/', authority + 3);
    for (int i = start; i >= 0 && i < path.length(); i++) {
      if ("*?[{\\".indexOf(path.charAt(i)) >= 0) {
        return path.substring(0, path.lastIndexOf('/', i));
      }
    }
    return path;
  }

  /** Returns the files and folders that a pattern matches. */
  static List<Store.Entry> matches(Store store, String pattern) throws IOException {
    List<Store.Entry> found = new ArrayList<>();
    String prefix = literalPrefix(pattern);
    if (!prefix.equals(pattern)) {
      walk(store, new Store.Entry(prefix, true, 0, 0), pattern.substring(prefix.length()), found);
    }
    return found;
  }

  private static void walk(Store store, Store.Entry at, String pattern, List<Store.Entry> found)
      throws IOException {
    String rest = pattern.replaceFirst("^/+", "");
    if (rest.isEmpty()) {
      found.add(at);
      return;
    } else if (!at.folder()) {
      return;
    }
    String part = rest.split("/", 2)[0];
    Optional<Store.Entry> literal = store.find(at.path() + "/" + part);
    List<String> alternatives = literal.isPresent() ? List.of() : alternatives(rest, part.length());
    for (String alternative : alternatives) {
      walk(store, at, alternative, found);
    }
    if (alternatives.isEmpty()) {
      for (Store.Entry child :
          literal.isPresent() ? List.of(literal.get()) : children(store, at, part)) {
        walk(store, child, rest.substring(part.length()), found);
      }
    }
  }

  /** Expands the first braces, if they open before a position. They may nest and hold slashes. */
  private static List<String> alternatives(String pattern, int before) {
    List<Integer> cuts = new ArrayList<>();
    int depth = 0;
    for (int i = 0; i < pattern.length() && (depth > 0 || i < before); i++) {
      char c = pattern.charAt(i);
      depth += c == '{' ? 1 : 0;
      if (c == '\\') {
        i++;
      } else if (depth == 1 && "{,}".indexOf(c) >= 0) {
        cuts.add(i);
      }
      if (c == '}' && depth > 0 && --depth == 0) {
        String head = pattern.substring(0, cuts.get(0));
        String tail = pattern.substring(i + 1);
        return IntStream.range(1, cuts.size())
            .mapToObj(k -> head + pattern.substring(cuts.get(k - 1) + 1, cuts.get(k)) + tail)
            .toList();
      }
    }
    return List.of();
  }

  private static List<Store.Entry> children(Store store, Store.Entry folder, String part)
      throws IOException {
    PathMatcher matcher;
    try {
      // Java negates a set only by "!", and takes "^" for a member.
      matcher =
          FileSystems.getDefault()
              .getPathMatcher("glob:" + part.replaceAll("(?<!\\\\)\\[\\^", "[!"));
    } catch (PatternSyntaxException e) {
      throw new FormatException(
          "it does not exist, and is not a valid pattern: " + e.getDescription() + ".");
    }
    boolean hiddenToo = part.startsWith(".") || part.startsWith("_");
    return store.list(folder.path().isEmpty() ? "/" : folder.path()).stream()
        .filter(child -> hiddenToo || !NonData.isNamed(child.name()))
        .filter(child -> matcher.matches(Path.of(child.name())))
        .toList();
  }
}
