package io.kingpost.input.table;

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
  private static final int SHOWN_PAIRS = 4;

  private final String input;
  private final List<String> names;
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
    columns = EdgeColumns.given(names, options, input);
    List<Integer> left =
        IntStream.range(0, names.size()).filter(i -> i != columns.weight()).boxed().toList();
    if (left.size() == 2 && isOpen()) {
      settle(left.get(0), left.get(1));
    }
  }

  private boolean isOpen() {
    return columns.source() < 0 || columns.target() < 0;
  }

  /** Returns how many more rows would help. */
  public int wantedRows() {
    return isOpen()
        ? Math.max(0, Math.min(MAX_ROWS, 100 + MAX_CELLS / Math.max(names.size(), 1)) - rows.size())
        : 0;
  }

  /**
   * Takes rows of one part.
   *
   * @param spread whether they are all of the part, or come from all over it
   */
  public void add(List<List<String>> sample, boolean spread) {
    partial |= !spread || sample.size() > wantedRows();
    sample.stream().limit(wantedRows()).forEach(cells -> rows.add(new Sample.Row(0, 0, 0, cells)));
  }

  /**
   * Returns the columns.
   *
   * @throws KingpostException if two pairs may be the ends, or none
   */
  public EdgeColumns columns() {
    return columns(
        (source, target) ->
            "--source-column %s --target-column %s"
                .formatted(Excerpt.forShell(source), Excerpt.forShell(target)));
  }

  /** As {@link #columns()}, with another way to tell the caller how to name two columns. */
  public EdgeColumns columns(BinaryOperator<String> setting) {
    if (isOpen()) {
      EndsRule rule = new EndsRule(names, new Sample(rows), columns, ordered, partial);
      List<ColumnPair> candidates = rule.candidates();
      if (candidates.size() != 1) {
        throw candidates.isEmpty()
            ? undecided("no two clearly draw", rule.guesses(), setting)
            : undecided("more than one pair may draw", candidates, setting);
      }
      settle(candidates.get(0).first().index(), candidates.get(0).second().index());
      rows.clear();
    }
    return columns;
  }

  private void settle(int first, int second) {
    boolean reversed =
        columns.source() == second
            || columns.target() == first
            || (columns.source() < 0
                && columns.target() < 0
                && ColumnNames.ofEnds(names).filter(ends -> ends[0] == second).isPresent());
    columns =
        new EdgeColumns(reversed ? second : first, reversed ? first : second, columns.weight());
  }

  private KingpostException undecided(
      String cause, List<ColumnPair> pairs, BinaryOperator<String> setting) {
    StringJoiner choices = new StringJoiner("; or ");
    choices.setEmptyValue(setting.apply("1", "2") + ", with the right positions");
    for (ColumnPair pair : pairs.subList(0, Math.min(pairs.size(), SHOWN_PAIRS))) {
      int a = pair.first().index();
      int b = pair.second().index();
      Stream<String> edges = rows.stream().map(row -> shown(row, a) + " - " + shown(row, b));
      String examples = String.join(", ", edges.distinct().limit(2).toList());
      choices.add(setting.apply(label(a), label(b)) + " (" + examples + ")");
    }
    return KingpostException.badInput(
        "%s: cannot tell which columns are the two ends of an edge, since %s on one set of ids. Give %s."
            .formatted(input, cause, choices));
  }

  private static String shown(Sample.Row row, int column) {
    return Excerpt.printable(row.cell(column), 24);
  }

  /** Returns a column's name if that finds it, and else its position. */
  private String label(int column) {
    String name = names.get(column);
    boolean usable =
        !name.startsWith("-")
            && Excerpt.printable(name, 80).equals(name)
            && EdgeColumns.matches(names, name).equals(List.of(column));
    return usable ? name : Integer.toString(column + 1);
  }
}
