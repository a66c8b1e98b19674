package io.kingpost.input.table;

import io.kingpost.KingpostException;
import io.kingpost.input.Excerpt;
import io.kingpost.input.InputOptions;
import io.kingpost.input.edges.CellColumns;
import io.kingpost.input.files.InputPaths;
import io.kingpost.input.text.Encoding;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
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
    List<String> all = new ArrayList<>(names);
    List<String> constants = new ArrayList<>(Collections.nCopies(names.size(), ""));
    InputPaths.partitionColumns(path)
        .forEach(
            (name, value) -> {
              if (matches(names, name).isEmpty()) {
                all.add(name);
                constants.add(value);
              }
            });
    int[] found =
        options.cells().stream().mapToInt(cell -> find(all, cell, "the option", input)).toArray();
    return new CellColumns(
        Arrays.stream(found).map(column -> column < names.size() ? column : -1).toArray(),
        Arrays.stream(found)
            .mapToObj(column -> Encoding.utf8(constants.get(column)))
            .toArray(byte[][]::new));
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
  public static List<Integer> matches(List<String> names, String wanted) {
    if (isPosition(wanted) && Integer.parseInt(wanted) <= names.size()) {
      return List.of(Integer.parseInt(wanted) - 1);
    }
    // A header may begin with "#". Neo4j writes "weight:float" in CSV, "properties.weight" in JSON.
    Pattern loose =
        Pattern.compile(
            "(?iu)(#\\s*|properties\\.)?"
                + Pattern.quote(wanted.replaceFirst("^#", "").strip())
                + "(:.*)?");
    Predicate<String> test = names.contains(wanted) ? wanted::equals : loose.asMatchPredicate();
    return IntStream.range(0, names.size())
        .filter(i -> !names.get(i).isEmpty())
        .filter(i -> test.test(names.get(i)) || test.test(names.get(i).strip()))
        .boxed()
        .toList();
  }

  /** Says which columns these are, with their names if the table has any. */
  String describe(List<String> names) {
    String ends = "source " + describe(names, source) + ", target " + describe(names, target);
    return weight < 0 ? ends : ends + ", weight " + describe(names, weight);
  }

  private static String describe(List<String> names, int column) {
    String position = "column " + (column + 1);
    return names.isEmpty() ? position : Excerpt.of(names.get(column)) + " (" + position + ")";
  }

  static boolean isPosition(String text) {
    return text.matches("[1-9][0-9]{0,5}");
  }
}
