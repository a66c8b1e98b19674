package io.kingpost.input.table;

import io.kingpost.KingpostException;
import io.kingpost.input.Excerpt;
import io.kingpost.input.InputOptions;
import io.kingpost.input.text.Numbers;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What the values in a table's first rows say about which columns are the ends.
 *
 * @param name what to call the table in a message
 */
record ColumnEvidence(Sample data, String name) {
  private static final Pattern UNIX_TIME = Pattern.compile("1\\d{9}(\\d{3})?");
  private static final Pattern YEAR = Pattern.compile("((19|20)\\d\\d)?");

  /** With no names to go by, the ends are the first two columns that could hold ids. */
  EdgeColumns choose(InputOptions wanted) {
    int source = position(wanted.sourceColumn(), "--source-column");
    int target = position(wanted.targetColumn(), "--target-column");
    int weight = position(wanted.weightColumn(), "--weight-column");
    List<Integer> usable = new ArrayList<>();
    for (int column = 0; column < data.width() && usable.size() < 3; column++) {
      Cell kind = data.kind(column);
      boolean taken = column == source || column == target || column == weight;
      if (!taken && (kind == Cell.INTEGER || kind == Cell.TEXT || data.width() == 2)) {
        usable.add(column);
      }
    }
    if (source < 0 && target < 0 && usable.size() == 3) {
      dropNonIds(usable);
    }
    if (usable.size() < (source < 0 ? 1 : 0) + (target < 0 ? 1 : 0)) {
      usable = new ArrayList<>(List.of(0, 1));
      usable.removeAll(List.of(source, target));
    }
    source = source < 0 ? usable.remove(0) : source;
    return EdgeColumns.checked(source, target < 0 ? usable.get(0) : target, weight, name);
  }

  /** Of three columns, drops one that numbers the rows or only says how the other two relate. */
  private void dropNonIds(List<Integer> usable) {
    int first = usable.get(0);
    int second = usable.get(1);
    int third = usable.get(2);
    boolean firstStandsApart = !overlap(first, second);
    boolean text = data.kind(second) == Cell.TEXT && data.kind(third) == Cell.TEXT;
    if (text && data.kind(first) == Cell.INTEGER && overlap(second, third)) {
      usable.remove(0);
    } else if (data.size() >= 3
        && firstStandsApart
        && data.kind(second) == Cell.TEXT
        && overlap(first, third)) {
      usable.remove(1);
    } else if (isSerial(first, second)
        || isKey(first, second, third)
        || (data.size() >= 3
            && allMatch(first, UNIX_TIME)
            && values(second).stream().noneMatch(UNIX_TIME.asMatchPredicate()))
        || (data.size() >= 3
            && overlap(second, third)
            && ((data.countsRows(first) && hasRepeats(second))
                || (data.kind(first) == Cell.TEXT
                    && data.kind(second) == Cell.INTEGER
                    && firstStandsApart)))) {
      throw KingpostException.badInput(
          name
              + ": column "
              + (first + 1)
              + " may be an index, a time or a tag, and the next two the vertices. Give --source-column and"
              + " --target-column, as positions from 1.");
    }
  }

  /** Returns whether a column rises over many rows, and not with the next as along a path. */
  boolean isSerial(int column, int next) {
    return data.size() >= 20 && ascends(column) && !ascends(next);
  }

  /**
   * Returns whether a column never repeats, while two others repeat and share their values as ends
   * do. A shuffled or filtered table has such an index.
   */
  boolean isKey(int column, int a, int b) {
    return !hasRepeats(column) && hasRepeats(a) && hasRepeats(b) && shared(a, b) > 5;
  }

  private boolean allMatch(int column, Pattern pattern) {
    return values(column).stream().allMatch(pattern.asMatchPredicate());
  }

  private boolean hasRepeats(int column) {
    return values(column).size() < data.size();
  }

  /** Returns whether two columns share more than one value, as the two ends of edges do. */
  private boolean overlap(int a, int b) {
    return shared(a, b) > (data.size() > 3 ? 1 : 0);
  }

  private int shared(int a, int b) {
    Set<String> shared = values(a);
    shared.retainAll(values(b));
    return shared.size();
  }

  private Set<String> values(int column) {
    Set<String> values = new HashSet<>();
    for (Sample.Row row : data.rows()) {
      values.add(row.cell(column));
    }
    return values;
  }

  private int position(@Nullable String wanted, String option) {
    int column = wanted == null ? -1 : EdgeColumns.position(wanted);
    if (wanted != null && (column < 0 || data.countOfWidth(column + 1, Integer.MAX_VALUE) == 0)) {
      throw KingpostException.badInput(
          name
              + " has no column "
              + Excerpt.of(wanted)
              + ", and no header was found. Give "
              + option
              + " a position from 1 to "
              + data.width()
              + ", or give --header.");
    }
    return column;
  }

  /** Columns that were chosen only for their place must hold what two ends would. */
  void refuseUnlikeEnds(List<String> names, InputOptions options, EdgeColumns columns) {
    if (options.sourceColumn() != null
        || options.targetColumn() != null
        || EdgeColumns.byStem(names).isPresent()) {
      return;
    }
    Cell kind = data.kind(columns.source());
    boolean doubtful =
        kind != data.kind(columns.target()) || kind == Cell.DATE || kind == Cell.FRACTION;
    if (!doubtful && !overlap(columns.source(), columns.target())) {
      for (int other = columns.target() + 1; other < Math.min(names.size(), 8); other++) {
        doubtful |= overlap(columns.source(), other) || overlap(columns.target(), other);
      }
    }
    if (doubtful
        || (data.size() >= 6 && ascends(columns.source()))
        || isKey(columns.source(), columns.target(), columns.target() + 1)) {
      throw EdgeColumns.open(names, name);
    }
  }

  /** Returns whether each number in a column is above the last, as a database's keys are. */
  private boolean ascends(int column) {
    double last = Double.NEGATIVE_INFINITY;
    for (Sample.Row row : data.rows()) {
      double value = Numbers.decimal(row.cell(column));
      if (Double.isNaN(value) || value <= last) {
        return false;
      }
      last = value;
    }
    return true;
  }

  /** Returns whether the ends hold dates or years. */
  boolean holdTimes(EdgeColumns columns) {
    return data.kind(columns.source()) == Cell.DATE
        || (allMatch(columns.source(), YEAR) && allMatch(columns.target(), YEAR));
  }
}
