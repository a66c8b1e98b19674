package io.kingpost.input.vertices;

import io.kingpost.input.edges.RawId;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * Reads 12.0 as 12 in a list of vertices that can be read only once. From the first such id on,
 * rows wait until a text id or the end of the list shows whether all ids are integers.
 */
final class IntegerIds {
  private record Entry(List<String> row, String integer) {}

  private final Consumer<List<String>> rows;
  private final List<Entry> waiting = new ArrayList<>();
  private boolean allIntegers = true;

  /** Hands each row, whose first cell is its id, to {@code rows}, in order. */
  IntegerIds(Consumer<List<String>> rows) {
    this.rows = rows;
  }

  void add(List<String> row) {
    RawId raw = RawId.trimmed(row.get(0));
    allIntegers &= raw.isInteger() || raw.isMissing();
    boolean hasPoint = raw.isInteger() && raw.integerEnd() < raw.to;
    raw.to = raw.integerEnd();
    waiting.add(new Entry(new ArrayList<>(row), hasPoint ? raw.toString() : row.get(0)));
    if (!allIntegers || (!hasPoint && waiting.size() == 1)) {
      flush();
    }
  }

  /** Hands on the rows that wait. Call it at the end of the list. */
  void flush() {
    for (Entry entry : waiting) {
      if (allIntegers) {
        entry.row().set(0, entry.integer());
      }
      rows.accept(entry.row());
    }
    waiting.clear();
  }
}
