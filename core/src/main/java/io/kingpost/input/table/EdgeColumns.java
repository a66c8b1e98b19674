package io.kingpost.input.table;

import io.kingpost.KingpostException;
import io.kingpost.input.Excerpt;
import io.kingpost.input.InputOptions;
import io.kingpost.input.edges.CellColumns;
import io.kingpost.input.files.InputPaths;
import io.kingpost.input.text.Encoding;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which columns of a table hold an edge, counted from 0.
 *
 * @param weight -1 unless weights are read
 */
public record EdgeColumns(int source, int target, int weight) implements Serializable {
  /**
   * Returns the columns that the options give, with -1 for each that they leave open.
   *
   * @param names empty texts for a table with no header
   * @param input what to call the table in a message
   */
  public static EdgeColumns given(List<String> names, InputOptions options, String input) {
    int source = find(names, options.sourceColumn(), "--source-column", input);
    int target = find(names, options.targetColumn(), "--target-column", input);
    int weight = find(names, options.weightColumn(), "--weight-column", input);
    boolean oneEnd = source >= 0 && source == target && options.cells().isEmpty();
    if (oneEnd || (weight >= 0 && (weight == source || weight == target))) {
      throw KingpostException.badInput(
          "%s: column %s is given two roles. Give --source-column, --target-column and --weight-column different columns."
              .formatted(input, 1 + (oneEnd ? source : weight)));
    }
    return new EdgeColumns(source, target, weight);
  }

  /** Finds the cells that the options ask for, among a file's columns or its partition folders. */
  public static CellColumns cells(
      List<String> names, InputOptions options, String path, String input) {
    Map<String, String> folders = InputPaths.partitionColumns(path);
    folders.keySet().removeIf(name -> !matches(names, name).isEmpty());
    List<String> all = Stream.concat(names.stream(), folders.keySet().stream()).toList();
    int[] columns = new int[options.cells().size()];
    byte[][] constants = new byte[columns.length][];
    for (int i = 0; i < columns.length; i++) {
      int column = find(all, options.cells().get(i), "the option", input);
      columns[i] = column < names.size() ? column : -1;
      constants[i] = Encoding.utf8(folders.getOrDefault(all.get(column), ""));
    }
    return new CellColumns(columns, constants);
  }

  /** Returns the column that an option names, or -1 if it is not given. */
  public static int find(List<String> names, @Nullable String wanted, String option, String input) {
    List<Integer> matches = wanted == null ? List.of(-1) : matches(names, wanted);
    if (matches.size() == 1) {
      return matches.get(0);
    }
    List<String> known = names.stream().filter(name -> !name.isEmpty()).toList();
    String count = matches.isEmpty() ? "no" : "more than one";
    String other =
        known.isEmpty() ? "give --header, since none was found" : "one of " + Excerpt.of(known);
    throw KingpostException.badInput(
        "%s has %s column %s. Give %s a position from 1 to %s, or %s."
            .formatted(
                input, count, Excerpt.of(String.valueOf(wanted)), option, names.size(), other));
  }

  /** Returns the columns that a position from 1 or a name stands for. An exact name comes first. */
  static List<Integer> matches(List<String> names, String wanted) {
    if (isPosition(wanted) && Integer.parseInt(wanted) <= names.size()) {
      return List.of(Integer.parseInt(wanted) - 1);
    }
    // A header may begin with "#". Neo4j writes "weight:float" in CSV, "properties.weight" in JSON.
    String bare = Pattern.quote(wanted.replaceFirst("^#", "").strip());
    String loose = "(?iu)\\s*(#\\s*|properties\\.)?" + bare + "(:.*|\\s*)";
    String pattern = names.contains(wanted) ? Pattern.quote(wanted) : loose;
    IntPredicate fits = i -> !names.get(i).isEmpty() && names.get(i).matches(pattern);
    return IntStream.range(0, names.size()).filter(fits).boxed().toList();
  }

  /** Returns whether one of some options names one of these cells, other than by its position. */
  static boolean namesAny(List<String> cells, List<String> wanted) {
    return wanted.stream().anyMatch(name -> !isPosition(name) && !matches(cells, name).isEmpty());
  }

  static boolean isPosition(String text) {
    return text.matches("[1-9][0-9]{0,5}");
  }

  boolean isOpen() {
    return source < 0 || target < 0;
  }

  /** Says which columns these are, with their names if the table has any. */
  public String describe(List<String> names) {
    IntFunction<String> place = i -> "column " + (i + 1);
    IntFunction<String> column =
        names.isEmpty() ? place : i -> Excerpt.of(names.get(i)) + " (" + place.apply(i) + ")";
    String ends = "source " + column.apply(source) + ", target " + column.apply(target);
    return weight < 0 ? ends : ends + ", weight " + column.apply(weight);
  }
}
