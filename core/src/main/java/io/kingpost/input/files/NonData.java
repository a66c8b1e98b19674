package io.kingpost.input.files;

import io.kingpost.input.Excerpt;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Knows the files in a folder or an archive that hold no edges. */
final class NonData {
  /** The files of a Kingpost index, which may lie inside its own input. */
  private static final Pattern OF_AN_INDEX =
      Pattern.compile(
          "/(manifests/00\\d{8}\\.json$|published/00\\d{8}$|(data|scratch)/\\d++-\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12})");

  /** For each kind of file that describes a graph, its name and that of the edges beside it. */
  private static final List<Map.Entry<Pattern, String>> COMPANIONS =
      List.of(
          Map.entry(Pattern.compile("/(?:meta|ent|rel)\\.([^./]++)[^/]*+$"), "/out.$1"),
          Map.entry(Pattern.compile("\\.(v|properties)$"), ".e"),
          Map.entry(
              Pattern.compile("(?<!\\p{L})(?:nodes|vertices|gprops)(\\.[\\w.]++)$"), "edges$1"),
          Map.entry(Pattern.compile("(?<!\\p{L})nodes(\\.[\\w.]++)$"), "links$1"));

  private NonData() {}

  /** Returns whether a name is that of a hidden file, a marker or a read-me. */
  static boolean isNamed(String name) {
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

  /** As {@link #isNamed}, for any part of a path in an archive. */
  static boolean isInPath(String path) {
    return Arrays.stream(path.split("/"))
        .anyMatch(part -> !part.matches("\\.\\.?") && isNamed(part));
  }

  /** Returns whether a path, from the folder that the user named, leads into an index. */
  static boolean isOfAnIndex(String below) {
    return OF_AN_INDEX.matcher(below).find();
  }

  /** Leaves out the files about a graph, such as nodes.csv, that lie beside its edges. */
  static <T> List<T> withoutCompanions(
      List<T> files, Function<T, String> path, Consumer<String> notes) {
    Set<String> paths =
        files.stream()
            .map(file -> path.apply(file).toLowerCase(Locale.ROOT))
            .collect(Collectors.toSet());
    List<T> kept = new ArrayList<>();
    for (T file : files) {
      String own = path.apply(file).toLowerCase(Locale.ROOT);
      if (COMPANIONS.stream()
          .map(kind -> kind.getKey().matcher(own).replaceFirst(kind.getValue()))
          .anyMatch(edges -> !edges.equals(own) && paths.contains(edges))) {
        notes.accept(
            Excerpt.printable(path.apply(file).replace("!/", "!"), 1000)
                + ": passed over, as it lies beside a file of edges");
      } else {
        kept.add(file);
      }
    }
    return kept;
  }
}
