package io.kingpost.input.table;

import static java.util.stream.Collectors.joining;

import io.kingpost.KingpostException;
import io.kingpost.input.Excerpt;
import io.kingpost.input.InputOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Chooses the columns once for all the parts of an export, from rows that the parts contribute. */
public final class ColumnChoice {
  private static final int MAX_ROWS = 4000;
  private static final int MAX_CELLS = 60_000;
  private static final int MAX_COLUMNS = 100;

  private final String input;
  final List<String> names;
  private final List<Integer> ends;
  private final boolean ordered;
  private final List<Sample.Row> rows = new ArrayList<>();
  private boolean partial;
  private EdgeColumns columns;

  /**
   * Begins a choice.
   *
   * @param input what to call the table in a message
   * @param names empty texts for a table with no header
   * @param ordered whether the first columns are likelier to be the ends than the others
   */
  public ColumnChoice(String input, List<String> names, InputOptions options, boolean ordered) {
    this.input = input;
    this.names = names;
    this.ordered = ordered;
    ends = ColumnNames.ofEnds(names);
    columns = EdgeColumns.given(names, options, input);
    int[] left = IntStream.range(0, names.size()).filter(i -> i != columns.weight()).toArray();
    if (left.length == 2 && columns.isOpen()) {
      settle(left[0], left[1]);
    }
  }

  /** Returns how many more rows would help. */
  public int wantedRows() {
    int most = Math.min(MAX_ROWS, 100 + MAX_CELLS / Math.max(names.size(), 1));
    return columns.isOpen() ? most - rows.size() : 0;
  }

  /** Takes rows of one part, which are {@code spread} if they are all of it or from all over it. */
  public void add(List<List<String>> sample, boolean spread) {
    partial |= !spread || sample.size() > wantedRows();
    sample.stream().limit(wantedRows()).forEach(cells -> rows.add(new Sample.Row(0, 0, 0, cells)));
  }

  /** Returns the columns. It refuses the table if two pairs may be the ends, or none. */
  public EdgeColumns columns() {
    String options = "--source-column %s --target-column %s";
    return columns((a, b) -> options.formatted(Excerpt.forShell(a), Excerpt.forShell(b)));
  }

  /** As {@link #columns()}, with another way to tell the caller how to name two columns. */
  public EdgeColumns columns(BinaryOperator<String> setting) {
    if (columns.isOpen()) {
      EndsRule rule = new EndsRule(pairs(), ends, ordered, partial);
      List<ColumnPair> left = rule.candidates();
      if (left.size() != 1) {
        String cause = left.isEmpty() ? "no two clearly draw" : "more than one pair may draw";
        throw KingpostException.badInput(
            "%s: cannot tell which columns are the two ends of an edge, since %s on one set of ids. Give %s."
                .formatted(input, cause, offer(left.isEmpty() ? rule.pairs : left, setting)));
      }
      settle(left.get(0).first().index, left.get(0).second().index);
    }
    return columns;
  }

  /** Pairs the columns that may hold ids: integers and texts, and those named or given as ends. */
  private List<ColumnPair> pairs() {
    int given = Math.max(columns.source(), columns.target());
    List<Series> found = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      Cell kind = i < MAX_COLUMNS || ends.contains(i) ? new Sample(rows).kind(i) : Cell.EMPTY;
      boolean named = ends.contains(i) && (kind != Cell.DATE || names.size() < 4);
      boolean index = ColumnNames.isRowNumber(names.get(i)) && !String.join("", names).isEmpty();
      boolean ids = named || kind == Cell.INTEGER || kind == Cell.TEXT;
      if (i == given || (ids && !index && i != columns.weight())) {
        found.add(new Series(new Sample(rows), i, names.get(i)));
      }
    }
    return found.stream()
        .flatMap(a -> found.stream().filter(b -> a.index < b.index).map(b -> ColumnPair.of(a, b)))
        .filter(pair -> given < 0 || pair.first().index == given || pair.second().index == given)
        .toList();
  }

  private void settle(int first, int second) {
    boolean byName = columns.source() < 0 && columns.target() < 0 && ends.indexOf(second) == 0;
    boolean swap = byName || columns.source() == second || columns.target() == first;
    columns = new EdgeColumns(swap ? second : first, swap ? first : second, columns.weight());
  }

  /** Returns how to choose each of the first pairs, with two of its edges. */
  private String offer(List<ColumnPair> pairs, BinaryOperator<String> setting) {
    StringJoiner choices = new StringJoiner("; or ");
    choices.setEmptyValue(setting.apply("1", "2") + ", with the right positions");
    for (ColumnPair pair : pairs.subList(0, Math.min(pairs.size(), 4))) {
      int a = pair.first().index;
      int b = pair.second().index;
      Stream<String> edges = rows.stream().map(row -> row.cell(a) + " - " + row.cell(b)).distinct();
      String shown = edges.limit(2).map(edge -> Excerpt.printable(edge, 50)).collect(joining(", "));
      choices.add(setting.apply(label(a), label(b)) + " (" + shown + ")");
    }
    return choices.toString();
  }

  /** Returns a column's name if that finds it, and else its position. */
  private String label(int column) {
    String name = names.get(column);
    boolean finds = EdgeColumns.matches(names, name).equals(List.of(column));
    boolean typable = !name.startsWith("-") && Excerpt.printable(name, 80).equals(name);
    return finds && typable ? name : Integer.toString(column + 1);
  }
}
