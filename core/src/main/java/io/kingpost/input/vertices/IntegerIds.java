package io.kingpost.input.vertices;

import io.kingpost.input.edges.RawId;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;

/**
 * Reads 12.0 as 12 in a list of vertices that can be read only once. From the first such id on,
 * entries wait until a text id or the end of the list shows whether all ids are integers.
 */
final class IntegerIds {
  private record Entry(String id, String integer, String name) {}

  private final BiConsumer<String, String> entries;
  private final List<Entry> waiting = new ArrayList<>();
  private boolean allIntegers = true;

  /** Hands each id and its name to {@code entries}, in order. */
  IntegerIds(BiConsumer<String, String> entries) {
    this.entries = entries;
  }

  void add(String id, String name) {
    RawId raw = RawId.trimmed(id);
    allIntegers &= raw.isInteger() || raw.isMissing();
    boolean hasPoint = raw.isInteger() && raw.integerEnd() < raw.to;
    raw.to = raw.integerEnd();
    waiting.add(new Entry(id, hasPoint ? raw.toString() : id, name));
    if (!allIntegers || (!hasPoint && waiting.size() == 1)) {
      flush();
    }
  }

  /** Hands on the entries that wait. Call it at the end of the list. */
  void flush() {
    waiting.forEach(entry -> entries.accept(allIntegers ? entry.integer : entry.id, entry.name));
    waiting.clear();
  }
}
